// The panels of a mayday: who is calling, what they said, and clearing it.

import { everyone } from "../crews.js";
import { button } from "../../common/dom.js";
import { change, finishPanel, openPanel, screen } from "../screen.js";
import { order } from "../send.js";
import { callerName, companyAndPlace, dotted, fullName } from "../../common/words.js";
import {
  absentees,
  actions,
  choices,
  confirm,
  fetched,
  field,
  form,
  leads,
  memberChoice,
  searchable,
  sender,
  submit,
} from "./parts.js";

const DETAILS = {
  what: [
    "What is wrong?",
    ["Lost", "Trapped", "Low on air", "Out of air", "Injured", "Fell through", "Collapse", "Entangled"],
  ],
  location: [
    "Where are they?",
    ["Basement", "First floor", "Second floor", "Third floor", "Attic", "Roof", "Stairwell", "Not known"],
  ],
  air: ["How much air?", ["Over half", "Half", "A quarter", "Low-air alarm", "Out of air"]],
  needs: ["What do they need?", ["Air", "A hose line", "A ladder", "Extrication", "Light", "EMS"]],
};

export function openDetail(board, mayday, detail) {
  const [question, usual] = DETAILS[detail];
  const name = callerName(board, mayday);
  const enter = (words, seen) =>
    order(`Mayday, ${name}: ${words}`, "describe_mayday", seen, { member: mayday.member, [detail]: words });
  const body = () => [
    choices(usual.map((words) => ({ label: words, send: ({ seen }) => enter(words, seen) }))),
    form(
      field("In their words", "words", { required: true, maxlength: 500, value: mayday[detail] }),
      submit("Record", ({ seen, fields }) => enter(fields.words, seen)),
    ),
  ];
  openPanel(`${name}: ${question}`, body, { subject: `mayday ${mayday.declared_at} ${detail}` });
}

export function openWho(board, mayday) {
  const named = board.members.has(mayday.member);
  const question = named ? `Who is calling, if not ${callerName(board, mayday)}?` : "Who is calling?";
  const choice = (member) => ({
    ...memberChoice(board, member),
    onpress: ({ seen }) => (named ? confirmOther : confirmWho)(board, mayday, member, seen),
  });
  const onScene = everyone(board).filter((member) => !board.maydays.has(member.id));
  onScene.sort((a, b) => board.isMissing(b) - board.isMissing(a) || b.inside - a.inside);
  // Whoever is calling may never have tagged in.
  const fromRoster = () =>
    openPanel(
      question,
      fetched("/board/roster", (roster) => searchable(absentees(board, roster).map(choice))),
    );
  openPanel(
    question,
    searchable([
      ...onScene.map(choice),
      { label: "Not on the board", note: "choose from the roster", onpress: fromRoster },
    ]),
  );
}

function confirmWho(board, mayday, member, seen) {
  const name = fullName(board, member);
  confirm(`Is the mayday from ${name}?`, dotted(member.rank, companyAndPlace(board, member)), `It is ${name}`, () => {
    change({ mayday: member.id });
    order(`The mayday is ${name}`, "describe_mayday", seen, { member: mayday.member, who: member.id });
  });
}

/** The first name keeps its mayday until it is cleared by name, which this leads on to. */
function confirmOther(board, mayday, member, seen) {
  const [name, wrong] = [fullName(board, member), callerName(board, mayday)];
  const detail = [
    dotted(member.rank, companyAndPlace(board, member)),
    `The clock and details carry over. The mayday for ${wrong} stands until you clear it.`,
  ];
  confirm(`Is the mayday from ${name}, and not ${wrong}?`, detail, `It is ${name}`, async () => {
    if (!(await order(`The mayday is ${name}`, "describe_mayday", seen, { member: mayday.member, who: member.id })))
      return;
    // The officer may have gone on to something else meanwhile.
    if (screen.view !== "mayday" || screen.panel) return;
    change({ mayday: member.id });
    openPanel(`Clear the mayday for ${wrong}?`, () => [
      leads([`The mayday is now for ${name}.`, notTheCaller(wrong)]),
      actions(
        button(".main", { onpress: finishPanel }, "Keep both"),
        clearing(".main.primary", mayday, wrong, "was not the caller", seen, "mistake"),
      ),
    ]);
  });
}

const notTheCaller = (name) =>
  `Only if ${name} was named by mistake. It does not take them out. A PAR falls due afterward.`;

const OUTCOMES = {
  rescued_by_rit: "Brought out by the RIT",
  rescued_by_crew: "Brought out by others",
  self_evacuated: "Got out on their own",
  no_rescue_needed: "No rescue was needed",
};

const clear = (mayday, name, seen, outcome) =>
  order(`Mayday cleared for ${name}`, "clear_mayday", seen, { member: mayday.member, outcome });

const clearing = (classes, mayday, name, why, seen, outcome) =>
  sender(classes, `${name} ${why}`, () => clear(mayday, name, seen, outcome));

export function confirmClear(board, mayday, seen) {
  const name = callerName(board, mayday);
  const member = board.members.get(mayday.member);
  // A corrected name leaves two maydays on one clock.
  const twin = [...board.maydays.values()].find(
    (other) => other.member !== mayday.member && other.declared_at === mayday.declared_at,
  );
  const detail = [
    member ? dotted(member.rank, companyAndPlace(board, member)) : "▲ This caller was never named.",
    "Only when the caller themselves is safe. Someone else coming out is not enough. A PAR falls due afterward.",
    twin && `▲ The same call is also open for ${callerName(board, twin)}. If ${name} did not make it, say so below.`,
  ];
  openPanel(`Clear the mayday for ${name}?`, () => [
    leads(detail),
    choices(
      Object.entries(OUTCOMES).map(([outcome, label]) => ({
        label,
        note: `clears it for ${name}`,
        send: () => clear(mayday, name, seen, outcome),
      })),
    ),
    actions(
      button(".main", { onpress: finishPanel }, "Cancel"),
      twin && clearing(".main", mayday, name, "was not the caller", seen, "mistake"),
      clearing(".main.primary", mayday, name, "is safe", seen),
    ),
  ]);
}
