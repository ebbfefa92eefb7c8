// An evacuation: those in trouble, then each crew still inside, longest first. With no evacuation, those in trouble
// are shown over the working view.

import { allAccounted, cameOut, firstIn, perCrew, radioCrews, unaccounted, wellInside } from "../crews.js";
import { PLACE_UNKNOWN } from "../divisions.js";
import { button, h, memo } from "../../common/dom.js";
import { looks } from "../fit.js";
import { outButton } from "../panels/crew-out.js";
import { openCrew } from "../panels/crew.js";
import { openMember } from "../panels/member.js";
import { openEndEvacuation, openShort } from "../panels/roll-call.js";
import { held, steady } from "../../common/press.js";
import { byName } from "../state.js";
import {
  dotted,
  elapsed,
  exactTime,
  fullName,
  kioskName,
  lastMove,
  lastReport,
  listed,
  shortName,
} from "../../common/words.js";
import { entryPoints } from "./entry-points.js";
import { flagOf, heading, pane, pressable, surnames } from "./parts.js";
import { rit } from "./rit.js";
import { answerRow, heldUp } from "./roll-call.js";
import { cardsWhenScrolling, rowsOfCards, trouble } from "./trouble.js";
import { working } from "./working.js";

// Time for an order to reach a kiosk, and for its next report to come back.
const CONFIRM_MS = 3000;
// Beneath this many rows there is more room for the crews outside than in the rail.
const FEW_ROWS = 4.5;

export function emergency(board, screen) {
  if (!board.incident.evacuation) return working(board, screen, { withTrouble: true });
  const crews = radioCrews(board).map((crew) => halves(crew, board));
  const inside = crews.map((crew) => crew.inside).filter(Boolean);
  const outside = crews.map((crew) => crew.outside).filter(Boolean);
  const lost = trouble(board, screen);
  const empty = !lost && !inside.length;
  const answers = answering(board, screen, outside);
  const few = held(`few ${board.incident.evacuation.position}`, inside.length + rowsOfCards(board) <= FEW_ROWS);
  const beneath = few && !empty && answers;
  const counts = [board.maydays.size + board.missing.size, inside.length, empty ? outside.length : 0, beneath ? 1 : 0];
  return h(
    "div.view.emergency-view",
    {
      key: "emergency",
      ...looks("two tight three brief least loose", `two three ${cardsWhenScrolling(board)}`, counts),
    },
    h(
      "div.column",
      null,
      lost,
      pane(
        ".sought.fitted",
        "Not accounted for",
        empty ? [nobodyInside(board), answers] : stillInside(board, screen, inside),
        !allAccounted(board) && accounted(board, crews),
      ),
      beneath && pane(".outside", "The crews outside", answers),
    ),
    h(
      "div.column",
      null,
      !allAccounted(board) && [rit(board, screen), signals(board)],
      empty || beneath || !answers
        ? pane(".rail", "Entry points", entryPoints(board, screen))
        : pane(".rail.outside", "The crews outside", answers),
      !screen.readOnly &&
        button(
          ".end",
          {
            key: "end",
            class: allAccounted(board) && "primary",
            onpress: ({ seen }) => openEndEvacuation(board, seen),
          },
          "End evacuation…",
        ),
    ),
  );
}

/** Those of a crew who are still inside, and those outside if any has yet to answer. */
const halves = perCrew((crew, board) => {
  const members = wellInside(board, crew.members);
  const rest = crew.members.filter((member) => !members.includes(member));
  const toAnswer = rest.filter((member) => member.evacuation === "waiting" && !board.inTrouble(member)).length;
  const note = members.length > 0 && `${members.length} inside`;
  return {
    name: crew.company ?? shortName(board, crew.members[0]),
    whole: crew.members.every((member) => member.evacuation === "accounted" && !board.inTrouble(member)),
    inside: members.length > 0 && { ...crew, members, all: crew.members, since: firstIn(members) },
    outside: toAnswer > 0 && {
      ...crew,
      members: rest,
      toAnswer,
      othersInside: crew.members.some((member) => member.inside),
      note,
    },
  };
});

/** While the officer works down a list, a crew that has left it leaves a gap of its own size, so the next stays put. */
function rows(board, screen, list, crews, row) {
  const items = crews.map((crew) => ({ key: crew.key, crew }));
  return steady(`${list} ${board.incident.evacuation.position}`, items, (item) => ({ ...item, gone: true })).map(
    ({ key, crew, gone }) =>
      h(
        "div.slot",
        { key, class: gone && "gap" },
        memo(key, [crew, screen.readOnly], () => row(crew), board.now),
      ),
  );
}

function stillInside(board, screen, crews) {
  crews.sort((a, b) => a.since - b.since);
  return rows(board, screen, "inside", crews, (crew) => insideRow(board, screen, crew));
}

function insideRow(board, screen, { key, company, members, all, since }) {
  const title = company ?? fullName(board, members[0]);
  const places = [...new Set(members.map((member) => member.place ?? PLACE_UNKNOWN))];
  return h(
    "div.crew-row.inside",
    { role: "group", "aria-label": title, "data-heads": members.length },
    pressable(
      screen,
      ".who",
      { onpress: () => (company ? openCrew(board, key) : openMember(board, members[0].id)) },
      h("strong", null, title),
      " ",
      h(
        "small",
        null,
        places.join(", "),
        h("span.time", null, " · in ", () => elapsed(board, since)),
      ),
      " ",
      surnames(board, members),
      " ",
      evidence(board, company, members, all),
    ),
    screen.readOnly
      ? h("p.verdict", null, `${members.length} in`)
      : h(
          "div.answers",
          null,
          button(".main.lesser", { onpress: () => openShort(board, title, all) }, "Short"),
          outButton(board, members),
        ),
  );
}

/** The one thing most worth knowing before the crew is marked out. */
function evidence(board, company, members, all) {
  const names = (some) => listed(some.map((member) => shortName(board, member)));
  const ago = (at) => [", ", () => elapsed(board, at), " ago"];
  const line = (tone, ...words) => h("span.evidence", { class: tone }, words);
  const lost = all.filter((member) => board.inTrouble(member));
  if (lost.length) return line("lost", "◆ Without ", names(lost));
  const flag = flagOf(board, company, all);
  if (flag?.level === "warning") return line("flag warning", flag.words);
  const passport = members.find((member) => member.passport_out)?.passport_out;
  if (passport) return line("flag", `Passport out at ${kioskName(board, passport.kiosk)}`, ago(passport.at));
  const out = cameOut(board, members);
  if (out.length) return line(null, names(out), " out", ago(Math.max(...out.map((member) => member.since))));
  const heard = members.find((member) => member.evacuation === "heard" && member.contact_at > member.since);
  if (heard) return line(null, "Heard, not out", ago(heard.contact_at), heard.location && ` · ${heard.location}`);
  return line(null, dotted(lastMove(board, members[0]), lastReport(board, members[0])));
}

/** Whole crews come before the drivers of those still inside. */
function answering(board, screen, crews) {
  if (!crews.length) return null;
  crews.sort((a, b) => a.othersInside - b.othersInside);
  return [
    heading("Outside", `${crews.reduce((sum, crew) => sum + crew.toAnswer, 0)} to answer`),
    rows(board, screen, "outside", crews, (crew) => answerRow(board, screen, crew, "evacuation")),
  ];
}

/** Green only while every door is heard: at a silent one, any of them may have gone back in. */
function accounted(board, crews) {
  const names = crews.filter((crew) => crew.whole).map((crew) => crew.name);
  if (!names.length) return null;
  const unheard = [...board.kiosks.values()].filter(({ status, behind }) => status === "silent" || behind);
  const doors = unheard.map((kiosk) => kiosk.name).sort(byName);
  return h(
    "p.accounted-for",
    { key: "accounted", class: !doors.length && "good" },
    doors.length ? `Accounted for, unless they went back in at ${doors.join(" or ")}: ` : "✓ Accounted for: ",
    names.sort(byName).join(", "),
  );
}

/** At which doors the signal is sounding, and to which someone must be sent. A kiosk that is put away has no door. */
function signals(board) {
  const doors = [...board.kiosks.values()].filter(({ status }) => ["live", "silent", "dropped"].includes(status));
  const justOrdered = board.now - board.incident.evacuation.ordered_at < CONFIRM_MS;
  const stateOf = ({ signal, status, deaf }) => {
    if (!board.live) return "quiet";
    return signal === "sounding" ? signal : justOrdered && status === "live" && !deaf ? "asked" : "quiet";
  };
  const line = (state, draw) => {
    const names = doors.filter((door) => stateOf(door) === state).map((door) => door.name);
    return names.length > 0 && draw(listed(names.sort(byName)));
  };
  const why = board.live ? ". No signal is sounding there." : ". The signal cannot be checked.";
  return h(
    "div.signals",
    { key: "signals" },
    !doors.length && h("p.warning", null, h("b", null, "▲ No kiosk is in service"), ". Signal by radio and air horn."),
    line("quiet", (names) => h("p.warning", null, h("b", null, "▲ Send someone to ", names), why)),
    line("asked", (names) => h("p", null, "Waiting to hear from ", h("b", null, names))),
    line("sounding", (names) => h("p", null, "Signal sounding at ", h("b", null, names))),
  );
}

function nobodyInside(board) {
  if (allAccounted(board)) {
    const asOf = exactTime(board, board.incident.evacuation.all_accounted_as_of);
    return h(
      "div.outcome.good",
      { key: "outcome" },
      h("strong", null, `✓ All ${board.members.size} accounted for`),
      h("p", null, `as of ${asOf}`),
    );
  }
  const waiting = unaccounted(board, "evacuation");
  return h(
    "div.outcome",
    { key: "outcome", class: waiting > 0 && "asking" },
    h("strong", null, waiting ? `▲ ${waiting} still to answer` : "▲ Not confirmed"),
    h(
      "p",
      null,
      waiting ? "Nobody is tagged in, but some go in untagged. Call each crew that has not answered." : heldUp(board),
    ),
  );
}
