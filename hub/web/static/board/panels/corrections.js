// Add or correct: everything that the officer can put right, and the entries that can be undone.

import { everyone } from "../crews.js";
import { h } from "../../common/dom.js";
import { openPanel } from "../screen.js";
import { order } from "../send.js";
import { heading } from "../views/parts.js";
import { dotted, fullName, fullNames, timeOfDay } from "../../common/words.js";
import { openAddCompany, openAddPerson, openCheckIn } from "./arrivals.js";
import { canReplace, identity, markIn, markingOut, moving, openSeat, striking } from "./member.js";
import { tagNaming } from "./name-tag.js";
import { absentees, choices, confirm, fetched, leads, memberChoice, searchable } from "./parts.js";

export function openCorrections(board) {
  const choice = (member) => ({
    ...memberChoice(board, member),
    // The list was fixed when it opened, so the confirmation starts from how they stand now.
    onpress: ({ seen }) => openCorrection(board, board.members.get(member.id) ?? member, seen),
  });
  const likeliestFirst = (a, b) =>
    board.inTrouble(b) - board.inTrouble(a) || b.unnamed - a.unnamed || b.inside - a.inside;
  const people = searchable(everyone(board).sort(likeliestFirst).map(choice));
  const undoable = board.latest
    .filter((line) => line.undo)
    .reverse()
    .map((line) => ({
      key: line.position,
      label: `Undo: ${line.text}`,
      note: dotted(timeOfDay(board, line.at), line.by),
      onpress: ({ seen }) => confirmUndo(board, line, seen),
    }));
  const body = () => [
    choices([
      { label: "Someone with no tag", note: "by name", onpress: () => openAddPerson(board) },
      { label: "Mutual-aid company", note: "by name and head count", onpress: () => openAddCompany() },
      { label: "Check in", note: "from the roster, outside", onpress: () => openCheckIn(board) },
      { label: "Mark in", note: "went in without tapping", onpress: () => openMarkIn(board) },
    ]),
    h(
      "div.corrections",
      null,
      h("div.stack", null, heading("Mark out, move, swap or name"), people()),
      h(
        "div.stack",
        null,
        heading("Undo"),
        undoable.length ? choices(undoable) : h("p.empty", null, "No recent entry can be undone."),
      ),
    ),
  ];
  openPanel("Add or correct", body, { root: true });
}

/** The confirmation of every correction at once: each button says the name, and what it will say of them. */
function openCorrection(board, member, seen) {
  const name = fullName(board, member);
  const named = ({ yes, detail, send }, allowed) => ({ label: yes, note: detail, disabled: !allowed, send });
  const verdicts = [
    named(markingOut(board, member, seen), member.inside || board.alarmsOf(member).length > 0),
    {
      label: `${name} is inside`,
      note: "They went in without tapping.",
      disabled: member.inside,
      send: () => markIn(board, member, seen),
    },
    {
      label: "Someone else",
      note: "is riding in this seat, and keeps its clock.",
      disabled: !canReplace(board, member),
      onpress: () => openSeat(board, member, seen),
    },
    named(striking(board, member, seen), member.can_strike),
  ];
  const naming = member.unnamed && tagNaming(board, member, { brisk: true });
  const companies = moving(board, member, seen);
  const about = identity(board, member);
  openPanel(name, () => [
    leads(about),
    h("div.verdicts", null, choices(verdicts)),
    naming && naming(),
    heading("With which company?"),
    companies(),
  ]);
}

function openMarkIn(board) {
  const choice = (member) => ({ ...memberChoice(board, member), send: ({ seen }) => markIn(board, member, seen) });
  openPanel(
    "Mark in: who?",
    fetched("/board/roster", (roster) =>
      searchable([...everyone(board).filter((member) => !member.inside), ...absentees(board, roster)].map(choice)),
    ),
  );
}

function confirmUndo(board, line, seen) {
  const names = fullNames(board, line.members.map((id) => board.members.get(id)).filter(Boolean));
  confirm(
    "Undo this entry?",
    [
      `${timeOfDay(board, line.at)} · ${line.text}`,
      names && `▲ This may change where the board shows ${names}.`,
      "The record keeps both the entry and the undoing.",
    ],
    `Undo: ${line.text}`,
    () => order(`Undo: ${line.text}`, "undo", seen, { position: line.position }),
  );
}
