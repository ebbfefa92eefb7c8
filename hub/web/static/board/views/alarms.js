// Every alarm, worst first, with room given by level. The strip never changes height, so it moves nothing.

import { button, h, memo } from "../../shared/dom.js";
import { openAlarms } from "../panels/alarms.js";
import { change } from "../screen.js";
import { order } from "../send.js";
import { sounding } from "../sound.js";
import { aboutMember } from "../state.js";
import { SIGNS, alarmLabel, counted, duration, exactTime, hasLabel, kioskName, shortName } from "../../shared/words.js";
import { pressable } from "./parts.js";

const MOST_NAMED = 60;
const MOST_SMALL_TILES = 4;
const MOST_NOTICE_TILES = 2;

export function alarmStrip(board, screen) {
  const [worst] = board.worstFirst;
  const inputs = [board.worstFirst, board.regrouped, board.live || board.now, screen.readOnly, screen.login];
  return [
    memo("tiles", inputs, () =>
      pressable(screen, ".tiles", { onpress: () => openAlarms(board) }, tiles(board, screen)),
    ),
    !screen.readOnly && silence(board, screen),
    h("p.unseen", { role: "alert" }, board.live ? worst && alarmLabel(worst) : "The hub is not heard"),
  ];
}

function tiles(board, screen) {
  const kinds = new Map();
  for (const alarm of board.worstFirst) {
    if (!kinds.has(alarm.kind)) kinds.set(alarm.kind, []);
    kinds.get(alarm.kind).push(alarm);
  }
  const groups = [...kinds.values()];
  const first = board.live ? groups.length > 0 && tile(board, groups.shift(), "full") : notLive(board, screen);
  if (!first) return h("span.alarm.none", { key: "none" }, "No alarms");
  if (screen.readOnly) return [first, groups.map((alarms) => tile(board, alarms, "full"))];
  return [first, groups.length > 0 && h("span.rest", { key: "rest" }, lesserTiles(board, groups))];
}

/** Another emergency is large too. Notices give way first: to a few words, and then to their number. */
function lesserTiles(board, groups) {
  const worst = board.worstFirst[0].level;
  const second = groups[0][0].level === "emergency" || (groups.length === 1 && groups[0][0].level === worst);
  const others = groups.slice(second ? 1 : 0);
  const isMinor = ([{ level }]) => level === "notice" && worst !== "notice";
  const [notices, small] = [others.filter(isMinor), others.filter((alarms) => !isMinor(alarms))];
  const unnamed = small.length > MOST_SMALL_TILES ? small.splice(MOST_SMALL_TILES - 1).flat() : [];
  const crowded = worst === "emergency" || small.length > 0 || notices.length > MOST_NOTICE_TILES;
  const tally = (alarms, words) =>
    h("span.alarm.number", { class: alarms[0].level }, h("strong", null, `${SIGNS[alarms[0].level]} ${words}`));
  return [
    second && tile(board, groups[0], "second"),
    small.length > 0 &&
      h(
        "span.lesser",
        { key: "lesser" },
        small.map((alarms) => tile(board, alarms, "small")),
        unnamed.length > 0 && tally(unnamed, `${unnamed.length} more`),
      ),
    notices.length > 0 &&
      h(
        "span.notices",
        { key: "notices" },
        crowded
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

/** One kind of alarm. `size` is "full", "second", "small", or "brief" for one that names nobody. */
function tile(board, alarms, size) {
  const [first] = alarms;
  const large = size === "full" || size === "second";
  const marked = (alarm, words) => h("span", { key: alarm.key, "data-alarm": alarm.key }, words);
  const label = `${alarmLabel(first)}${alarms.length > 1 ? ` (${alarms.length})` : ""}`;
  const names = () =>
    alarms.slice(0, MOST_NAMED).map((alarm, index) => [index > 0 && ", ", marked(alarm, subject(board, alarm))]);
  let words;
  let detail = large && first.advice;
  if (alarms.length === 1 && (large || first.subject === null))
    words = marked(first, large || !hasLabel(first) ? first.title : label);
  else if (size === "brief") words = marked(first, label);
  else if (size === "second") [words, detail] = [label, names()];
  else words = [`${label}: `, names()];
  return h(
    "span.alarm",
    { key: first.kind, class: `${first.level} ${size}` },
    h("strong", null, `${SIGNS[first.level]} `, words),
    " ",
    detail && h("span.advice", null, detail),
  );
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
  const noisy = board.live
    ? sounding(board, soon, "emergency") || sounding(board, soon, "warning")
    : board.now >= screen.quietUntil;
  const again = board.live
    ? Math.min(...board.worstFirst.map((alarm) => alarm.sounds_at ?? Infinity))
    : screen.quietUntil;
  const onpress = ({ seen }) =>
    board.live ? order("Silence", "silence", seen) : change({ quietUntil: board.now + silenceMs });
  return button(
    ".main.silence",
    { disabled: !noisy, onpress },
    "Silence",
    " ",
    !noisy && Number.isFinite(again) && h("small", null, `sounds in ${duration(again - board.now)}`),
  );
}
