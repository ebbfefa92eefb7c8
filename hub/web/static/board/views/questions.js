// What the board asks the officer, one thing at a time: whether a crew is out, and where a crew is working.

import { openAssign } from "../command/assign.js";
import { cameOut, firstIn, isEmergency, perCrew, wellInside } from "../crews.js";
import { button, h } from "../../shared/dom.js";
import { openWhoIsOut, outButton } from "../panels/crew-out.js";
import { kioskName, listed, shortName } from "../../shared/words.js";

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

/** Whether a crew is out comes first, and then the oldest. An evacuation asks about every crew on its own screen. */
export function questions(board, screen) {
  if (screen.readOnly || !board.live || board.incident.evacuation) return [];
  const all = [];
  for (const crew of board.crews.values()) all.push(...questionsOf(crew, board));
  return all
    .filter(({ key, kind }) => !putAside.has(key) && (kind === "out" || !isEmergency(board)))
    .sort((a, b) => (a.kind === "where") - (b.kind === "where") || a.at - b.at);
}

/** `alarms` are those that the question stands for. */
export function questionLine(board, question, alarms, later) {
  const aside = () => [question, ...(question.kind === "where" ? later : [])].forEach(({ key }) => putAside.add(key));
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
      h("span", null, marked, words, later.length > 0 && h("small", null, ` +${later.length} more`)),
    ),
    h("div.answers", null, buttons),
  );
}

function isOut(board, { crew, members }, aside) {
  const names = listed(members.map((member) => h("b", null, shortName(board, member))));
  const all = ["", "", " both"][members.length] ?? " all";
  const notAll = ({ seen }) => {
    aside();
    openWhoIsOut(board, crew, members, seen);
  };
  return [
    [
      h("b", null, `${crew}'s passport`),
      " came out",
      h("span.at", null, ` at ${kioskName(board, members[0].passport_out.kiosk)}`),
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
