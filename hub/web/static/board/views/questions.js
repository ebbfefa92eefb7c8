// What the board asks the officer, one thing at a time: whether a crew is out, and where a crew is working.

import { openAssign } from "../command/assign.js";
import { cameOut, firstIn, isEmergency, perCrew, wellInside } from "../crews.js";
import { button, h } from "../../common/dom.js";
import { openWhoIsOut, outButton } from "../panels/crew-out.js";
import { elapsed, kioskName, listed, shortName } from "../../common/words.js";

// After this long the crew may be anywhere, so the question says how old it is.
const FRESH_MS = 60_000;

/** The questions that this screen has put aside. Each is asked again the next time that its crew goes in. */
const putAside = new Set();

const questionsOf = perCrew((crew, board) => {
  const inside = crew.company ? wellInside(board, crew.members) : [];
  const question = (kind, members, at) =>
    members.length > 0 && {
      kind,
      crew: crew.company,
      members,
      at: at(members),
      key: `${kind} ${at(members)} ${crew.key}`,
    };
  return [
    question(
      "out",
      inside.filter((member) => member.passport_out),
      ([first]) => first.passport_out.at,
    ),
    // A chief who walks in alone supervises, and is assigned to nothing.
    question(
      "where",
      inside.filter((member) => !member.place && !member.passport_out && !member.stays_outside),
      firstIn,
    ),
  ].filter(Boolean);
});

/** An evacuation asks about every crew on its own screen. */
export function questions(board, screen) {
  if (screen.readOnly || !board.live || board.incident.evacuation) return [];
  const [all, calm] = [[], !isEmergency(board)];
  for (const crew of board.crews.values())
    for (const one of questionsOf(crew, board))
      if ((calm || one.kind === "out") && !putAside.has(one.key)) all.push(one);
  return all;
}

/** Whether a crew is out comes first, and then the oldest. */
export const firstOf = (all) =>
  all.reduce((a, b) => (((a.kind === "where") - (b.kind === "where") || a.at - b.at) <= 0 ? a : b), all[0]);

/** `alarms` are those that the question stands for, and `later` is how many questions wait behind it. */
export function questionLine(board, screen, question, alarms, later) {
  const alike = () => questions(board, screen).filter(({ kind }) => kind === "where");
  const aside = () => (question.kind === "where" ? alike() : [question]).forEach(({ key }) => putAside.add(key));
  const [words, ...buttons] = (question.kind === "out" ? isOut : where)(board, question, aside);
  const marked = alarms.map((alarm, index) =>
    h(
      "b",
      { "data-alarm": alarm.key },
      index === 0 && (cameOut(board, question.members).length ? "▲ Left behind? " : "▲ "),
    ),
  );
  return h(
    "div.question",
    { role: "group", "aria-label": "Question" },
    h(
      "p",
      { class: alarms.length > 0 && "warning" },
      h("span", null, marked, words, later > 0 && h("small", null, ` +${later} more`)),
    ),
    h("div.answers", null, buttons),
  );
}

function isOut(board, { crew, members }, aside) {
  const names = listed(members.map((member) => h("b", null, shortName(board, member))));
  const all = ["", "", " both"][members.length] ?? " all";
  const { at, kiosk } = members[0].passport_out;
  const notAll = ({ seen }) => {
    aside();
    openWhoIsOut(board, crew, members, seen);
  };
  return [
    [
      h("b", null, `${crew}'s passport`),
      " came out",
      h("span.at", null, ` at ${kioskName(board, kiosk)}`),
      () => (board.now - at < FRESH_MS ? "" : `, ${elapsed(board, at)} ago`),
      members.length === 1 ? ". Is " : ". Are ",
      names,
      `${all} out?`,
    ],
    // This way round, so that a glove that misses Silence marks nobody out.
    outButton(board, members),
    button(".main.lesser", { "data-means": crew, onpress: notAll }, members.length === 1 ? "No" : "Not all"),
  ];
}

const where = (board, { crew }, aside) => [
  [h("b", null, crew), " went in with no assignment. Where is it working?"],
  button(".main.primary", { "data-means": crew, onpress: () => openAssign(board, crew) }, "Assign"),
  button(".main.lesser", { "data-means": crew, onpress: aside }, "Later"),
];
