// The strip is for danger: worst first, one entry for a crew, and room by level. Its height never changes.

import { allAccounted, isEmergency, stillInWhileDefensive } from "../crews.js";
import { button, h, memo } from "../../common/dom.js";
import { openAlarms } from "../panels/alarms.js";
import { change } from "../screen.js";
import { order } from "../send.js";
import { aboutMember } from "../state.js";
import { SIGNS, alarmLabel, counted, duration, exactTime, hasLabel, kioskName, shortName } from "../../common/words.js";
import { labelOf, pressable } from "./parts.js";
import { firstOf, questionLine, questions } from "./questions.js";

const MOST_NAMED = 60;
const MOST_SMALL_TILES = 4;
const MOST_NOTICE_TILES = 2;

/** A silenced warning is on its crew's tile, until it sounds again. */
const tucked = (board, { level, silenced, crew, sounds_at: at }) =>
  level === "warning" && silenced && board.crews.has(crew) && (at === null || at > board.now + 1000);

export function alarmStrip(board, screen) {
  const dangers = board.worstFirst.filter((alarm) => !alarm.reminder);
  const loud = dangers.filter((alarm) => !tucked(board, alarm));
  const waiting = questions(board, screen);
  const first = firstOf(waiting);
  const asked = first && hasRoom(first, loud) ? first : null;
  const shared = asked && loud[0]?.level === "emergency";
  // Beside an emergency a narrow screen drops the question, so there it stands for no alarm.
  const isAsked = ({ kind, crew }) => !shared && asked?.kind === "out" && kind === "left_behind" && crew === asked.crew;
  const shown = loud.filter((alarm) => !isAsked(alarm));
  const [silenced, exposed] = [dangers.length - loud.length, exposure(board)];
  const inputs = [board.worstFirst, board.regrouped, board.live || board.now, screen.readOnly, screen.login];
  const bare = asked && !shown.length && !silenced;
  return [
    !bare &&
      memo("tiles", [...inputs, silenced, exposed, asked], () =>
        pressable(
          screen,
          ".tiles",
          { class: asked && (shared ? "shared" : "aside"), onpress: () => openAlarms(board) },
          asked && !shared
            ? lesserTiles(board, entries(shown), { crowded: true })
            : tiles(board, screen, shown, exposed),
          silenced > 0 && h("span.alarm.silenced", { key: "silenced" }, h("strong", null, `▲ ${silenced} silenced`)),
        ),
      ),
    asked &&
      memo(
        "question",
        [...inputs, asked, waiting.length, silenced],
        () => questionLine(board, screen, asked, loud.filter(isAsked), waiting.length - 1),
        board.now,
      ),
    !screen.readOnly && silence(board, screen),
    h(
      "p.unseen",
      { key: "said", role: "alert" },
      board.live ? dangers[0] && labelOf(board, dangers[0]) : "The hub is not heard",
    ),
  ];
}

/** Where a crew is working waits for any warning. Whether it is out waits only if two emergencies need the strip. */
function hasRoom(question, alarms) {
  if (question.kind === "where") return alarms.every((alarm) => alarm.level === "notice");
  return alarms.every((alarm) => alarm.level !== "emergency" || alarm.kind === alarms[0].kind);
}

/** A danger that raises no alarm, and beside which "No alarms" would read as all clear. */
function exposure(board) {
  if (!isEmergency(board)) return stillInWhileDefensive(board);
  if (!board.incident.evacuation || allAccounted(board)) return false;
  return board.inside.size ? `▲ Ordered out: ${board.inside.size} still inside` : "▲ Not everyone is accounted for";
}

/** An emergency is an entry for each kind, so that all the missing are named together. */
function entries(alarms) {
  const groups = new Map();
  for (const alarm of alarms) {
    const key = alarm.level === "warning" && alarm.crew ? ` ${alarm.crew}` : alarm.kind;
    if (!groups.has(key)) groups.set(key, []);
    groups.get(key).push(alarm);
  }
  return [...groups.values()];
}

function tiles(board, screen, alarms, exposed) {
  const groups = entries(alarms);
  const urgent = groups.length > 0 && groups[0][0].level !== "notice";
  let first = groups.length > 0 && !(exposed && !urgent) && board.live && tile(board, groups.shift(), "full");
  if (!board.live) first = notLive(board, screen);
  else if (exposed && !urgent) first = h("span.alarm.full.warning", { key: "exposed" }, h("strong", null, exposed));
  if (!first)
    return h(
      "span.alarm.none",
      { key: "none" },
      board.worstFirst.some((one) => !one.reminder) ? "No new alarms" : "No alarms",
    );
  if (screen.readOnly) return [first, groups.map((some) => tile(board, some, "full"))];
  const worst = alarms[0]?.level;
  return [first, groups.length > 0 && h("span.rest", { key: "rest" }, lesserTiles(board, groups, { worst }))];
}

/** Another emergency is large too. Notices give way first: to a few words, and then to their number. */
function lesserTiles(board, groups, { worst, crowded }) {
  if (!groups.length) return null;
  const second = groups[0][0].level === "emergency" || (groups.length === 1 && groups[0][0].level === worst);
  const others = groups.slice(second ? 1 : 0);
  const isMinor = ([{ level }]) => level === "notice" && worst !== "notice";
  const [notices, small] = [others.filter(isMinor), others.filter((alarms) => !isMinor(alarms))];
  const unnamed = small.length > MOST_SMALL_TILES ? small.splice(MOST_SMALL_TILES - 1) : [];
  const tallied = crowded || worst === "emergency" || small.length > 0 || notices.length > MOST_NOTICE_TILES;
  const tally = (alarms, words) =>
    h("span.alarm.number", { class: alarms[0].level }, h("strong", null, `${SIGNS[alarms[0].level]} ${words}`));
  return [
    second && tile(board, groups[0], "second"),
    small.length > 0 &&
      h(
        "span.lesser",
        { key: "lesser" },
        // For a phone, when there is no room for their words.
        h("strong.total", { class: small[0][0].level }, `${SIGNS[small[0][0].level]} ${small.length + unnamed.length}`),
        small.map((alarms) => tile(board, alarms, "small")),
        unnamed.length > 0 && tally(unnamed[0], `${unnamed.length} more`),
      ),
    notices.length > 0 &&
      h(
        "span.notices",
        { key: "notices" },
        tallied
          ? tally(notices.flat(), counted(notices.flat().length, "notice"))
          : notices.map((alarms) => tile(board, alarms, "brief")),
      ),
  ];
}

function notLive(board, screen) {
  const advice =
    screen.login === null
      ? "This screen has been signed out. Reload it to sign in."
      : `Roster as of ${exactTime(board, board.now - board.silentFor)}. Use radio and paper.`;
  return h(
    "span.alarm.full.stale",
    { key: "stale" },
    h("strong", null, `✕ NOT LIVE for ${duration(board.silentFor)}`),
    " ",
    h("span.advice", null, advice),
  );
}

/** One kind of alarm, or one crew's. `size` is "full", "second", "small", or "brief" for one that names nobody. */
function tile(board, alarms, size) {
  const [first] = alarms;
  const large = size === "full" || size === "second";
  const marked = (alarm, words) => h("span", { key: alarm.key, "data-alarm": alarm.key }, words);
  const label = `${alarmLabel(first)}${alarms.length > 1 ? ` (${alarms.length})` : ""}`;
  const names = () =>
    alarms.slice(0, MOST_NAMED).map((alarm, index) => [index > 0 && ", ", marked(alarm, subject(board, alarm))]);
  const ofCrew = first.level === "warning" && first.crew;
  let words;
  let detail = large && first.advice;
  if (alarms.length === 1 && (large || first.subject === null))
    words = marked(first, large || !hasLabel(first) ? first.title : label);
  else if (ofCrew) words = [`${first.crew} · `, crewWords(board, alarms, marked)];
  else if (size === "brief") words = marked(first, label);
  else if (size === "second") [words, detail] = [label, names()];
  else words = [`${label}: `, names()];
  return h(
    "span.alarm",
    { key: ofCrew || first.kind, class: `${first.level} ${size}` },
    h("strong", null, `${SIGNS[first.level]} `, words),
    " ",
    detail && h("span.advice", null, detail),
  );
}

/** As in "Overdue: Whitlock, Nadar · Low air". */
function crewWords(board, alarms, marked) {
  return alarms.map((alarm, index) => {
    const [again, named] = [alarm.kind === alarms[index - 1]?.kind, aboutMember(alarm)];
    const label = again ? ", " : `${index ? " · " : ""}${labelOf(board, alarm)}${named ? ": " : ""}`;
    return [label, marked(alarm, named && subject(board, alarm))];
  });
}

function subject(board, alarm) {
  if (alarm.kind.startsWith("kiosk_")) return kioskName(board, alarm.subject);
  if (!aboutMember(alarm)) return alarm.subject;
  const member = board.members.get(alarm.subject);
  if (member) return shortName(board, member);
  return board.maydays.get(alarm.subject)?.name ?? alarm.subject;
}

function silence(board, screen) {
  const { silence_ms: silenceMs } = board.incident;
  // The board's clock moves in whole seconds, and an alarm raised within this one is already sounding.
  const soon = board.now + 1000;
  const cause = board.worstFirst.find((alarm) => alarm.sounds_at !== null && alarm.sounds_at <= soon);
  const noisy = board.live ? Boolean(cause) : board.now >= screen.quietUntil;
  const again = board.live
    ? Math.min(...board.worstFirst.map((alarm) => alarm.sounds_at ?? Infinity))
    : screen.quietUntil;
  const onpress = ({ seen }) =>
    board.live ? order("Silence", "silence", seen) : change({ quietUntil: board.now + silenceMs });
  // A reminder is not in the strip, and a chime must never be a mystery.
  const note = noisy
    ? board.live && cause.reminder && alarmLabel(cause)
    : Number.isFinite(again) && `sounds in ${duration(again - board.now)}`;
  return memo("silence", [noisy, note, silenceMs], () =>
    button(".main.silence", { disabled: !noisy, onpress }, "Silence", " ", note && h("small", null, note)),
  );
}
