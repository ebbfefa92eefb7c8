// An evacuation, or someone missing without one: who is not accounted for, longest inside first.

import { allAccounted, longestInsideFirst, perCrew, radioCrews, unaccounted } from "../crews.js";
import { button, h, memo } from "../../shared/dom.js";
import { confirmFound, confirmOut, declareMaydayFor, openMember } from "../panels/member.js";
import { openEndEvacuation } from "../panels/roll-call.js";
import { steady } from "../../shared/press.js";
import { show } from "../screen.js";
import {
  callerName,
  clockSetting,
  crewMates,
  dotted,
  duration,
  elapsed,
  exactTime,
  fullName,
  lastContact,
  lastMove,
  lastReport,
  posting,
  shortName,
} from "../../shared/words.js";
import { heading, marks, pane, pressable } from "./parts.js";
import { rit } from "./rit.js";
import { crewLine, heldUp } from "./roll-call.js";

const MOST_LARGE = 3;
const MOST_ROOMY = 6;

export function emergency(board, screen) {
  const { evacuation } = board.incident;
  const members = [...board.members.values()].filter((member) => !board.maydays.has(member.id));
  const missing = members.filter((member) => board.isMissing(member)).sort(longestInsideFirst);
  const inside = evacuation
    ? members.filter((member) => member.inside && !board.isMissing(member)).sort(longestInsideFirst)
    : [];
  const count = board.maydays.size + missing.length + inside.length;
  const large = count <= MOST_LARGE;
  const cards = (classes, title, some, card) =>
    some.length > 0 &&
    h(`div${classes}`, { key: title }, heading(`${title}: ${some.length}`), h("div.cards", null, some.map(card)));
  const card = (member) =>
    memo(
      member.id,
      [board.crewOf(member), large, screen.readOnly, clockSetting(board)],
      () => memberCard(board, screen, member, large),
      board.now,
    );
  return h(
    "div.view.emergency-view",
    { key: "emergency" },
    pane(
      large ? ".sought.large" : count > MOST_ROOMY ? ".sought.tight" : ".sought",
      "Not accounted for",
      cards(".maydays", "Mayday", [...board.maydays.values()], (mayday) => maydayCard(board, screen, mayday)),
      cards(".missing", "Missing", missing, card),
      cards("", "Still inside", inside, card),
      count === 0 && evacuation && nobodyInside(board),
    ),
    pane(
      ".rail",
      "The other crews",
      evacuation &&
        !screen.readOnly &&
        button(
          ".end",
          { class: allAccounted(board) && "primary", onpress: ({ seen }) => openEndEvacuation(board, seen) },
          "End evacuation…",
        ),
      !allAccounted(board) && rit(board, screen),
      evacuation ? outside(board, screen) : othersInside(board),
    ),
  );
}

function memberCard(board, screen, member, large) {
  const missing = board.isMissing(member);
  const state = missing
    ? "◆ MISSING"
    : () =>
        dotted(
          member.rescuing && "RIT",
          member.evacuation === "heard" && "Heard, not out",
          member.missing_at !== null && `missing in ${duration(member.missing_at - board.now)}`,
        );
  const act = (label, onpress) => button(".main", { onpress: ({ seen }) => onpress(board, member, seen) }, label);
  return h(
    "div.card",
    { ...marks(member), class: missing && "lost" },
    pressable(
      screen,
      ".facts",
      { onpress: () => openMember(board, member.id) },
      h("strong.title", null, fullName(board, member)),
      h("span.split", null, h("span", null, posting(board, member)), " ", h("b", null, state)),
      h(
        "span",
        null,
        lastMove(board, member),
        member.since !== null && [", ", h("b", null, () => elapsed(board, member.since)), " ago"],
        member.doubt && " · exit in doubt",
      ),
      h("span", null, () => lastContact(board, member)),
      report(board, member),
      h("span", null, crewMates(board, member)),
    ),
    large &&
      !screen.readOnly &&
      h(
        "div.acts",
        null,
        button(
          ".main",
          { "data-means": member.id, onpress: ({ seen }) => declareMaydayFor(board, member, seen) },
          "Mayday",
        ),
        missing && act("Found", confirmFound),
        act("Seen out", confirmOut),
      ),
  );
}

const report = (board, member) => member.reported_at !== null && h("span", null, lastReport(board, member));

function maydayCard(board, screen, mayday) {
  const member = board.members.get(mayday.member);
  return h(
    "div.card.lost",
    member ? marks(member) : { key: mayday.member },
    pressable(
      screen,
      ".facts",
      { onpress: () => show("mayday", { mayday: mayday.member }) },
      h("strong.title", null, callerName(board, mayday)),
      h(
        "span.split",
        null,
        h("span", null, member && posting(board, member)),
        " ",
        h("b", null, `◆ MAYDAY ${elapsed(board, mayday.declared_at)}`),
      ),
      h(
        "span",
        null,
        dotted(mayday.what, mayday.location, mayday.air, mayday.needs) || "What and where are not yet known",
      ),
      member && [
        h("span", null, dotted(lastMove(board, member), lastContact(board, member))),
        report(board, member),
        h("span", null, crewMates(board, member)),
      ],
    ),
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
    { key: "outcome" },
    h("strong", null, waiting ? `▲ ${waiting} still to answer` : "▲ Not confirmed"),
    h(
      "p",
      null,
      waiting ? "Nobody is tagged in, but some go in untagged. Call each crew that has not answered." : heldUp(board),
    ),
  );
}

function othersInside(board) {
  const crews = radioCrews(board).flatMap(({ key, company, assignment, members }) => {
    const inside = members.filter((member) => member.inside && !board.inTrouble(member));
    const names = inside.map((member, index) => [
      index > 0 && ", ",
      h("span", marks(member), shortName(board, member)),
    ]);
    const title = h("b", null, dotted(company ?? "No company", assignment));
    return inside.length ? [h("li", { key }, h("span", null, title, h("br"), names))] : [];
  });
  return crews.length > 0 && [heading("Others inside"), h("ol.lines", null, crews)];
}

const thoseOut = perCrew((crew, board) => {
  const members = crew.members.filter((member) => !member.inside && !board.inTrouble(member));
  const away = crew.members.length - members.length;
  const waiting = members.filter((member) => member.evacuation === "waiting").length;
  return { ...crew, members, waiting, rank: waiting ? 0 : away ? 1 : 2, note: away > 0 && `${away} not out` };
});

function outside(board, screen) {
  const crews = radioCrews(board)
    .map((crew) => thoseOut(crew, board))
    .filter((crew) => crew.members.length);
  const waiting = crews.reduce((count, crew) => count + crew.waiting, 0);
  return [
    heading("Outside", waiting > 0 && `${waiting} to answer`),
    steady(
      "outside",
      crews.sort((a, b) => a.rank - b.rank),
    ).map((crew) => memo(crew.key, [crew.source, screen.readOnly], () => crewLine(board, screen, crew, "evacuation"))),
  ];
}
