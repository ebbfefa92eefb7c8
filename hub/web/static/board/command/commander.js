// Establishing command, its mode and details, and unified command.

import { everyone } from "../crews.js";
import { h } from "../../common/dom.js";
import { absentees, actions, choices, confirm, fetched, field, form, searchable } from "../panels/parts.js";
import { openPanel } from "../screen.js";
import { order } from "../send.js";
import { heading } from "../views/parts.js";
import { dotted, elapsed, fullName } from "../../common/words.js";
import { commandPanel, commit, filledIn } from "./panel-parts.js";
import { leaderChoices, leaders, notInCommand } from "./people.js";
import { openTransfer } from "./transfer.js";

const MODES = { investigating: "Investigating", fast_attack: "Fast attack", stationary: "Stationary" };

export const modeWords = (mode) => MODES[mode] ?? "No mode set";

const details = ({ address, number, accountability, report }) => [
  field("Address", "address", { maxlength: 500, value: address }),
  field("Dispatch number", "number", { value: number }),
  field("Accountability location", "accountability", { maxlength: 500, value: accountability }),
  h(
    "div.whole-line",
    null,
    field("First report", "report", {
      maxlength: 500,
      value: report,
      placeholder: "Unit, building, conditions, action, strategy, hazards",
    }),
  ),
];

export function openEstablish(board) {
  const act = (member) => ({ onpress: () => openNaming(board, member) });
  openPanel(
    "Who takes command?",
    // The first to arrive may not have tapped anything yet.
    fetched("/board/roster", (roster) =>
      searchable([everyone(board), absentees(board, roster)].flatMap((some) => leaderChoices(board, some, act))),
    ),
  );
}

function openNaming(board, member) {
  const name = fullName(board, member);
  const establish = (mode) =>
    commit(MODES[mode], ({ seen, fields }) =>
      order(`${name} takes command`, "establish_command", seen, { ...filledIn(fields), commander: member.id, mode }),
    );
  openPanel(`${name} takes command`, () =>
    form(
      field("Name, which never changes", "name", { required: true, "data-focus": true, placeholder: "Chestnut" }),
      details(board.command ?? {}),
      h("div.whole-line", null, heading("Establish command, in this mode"), actions(Object.keys(MODES).map(establish))),
    ),
  );
}

export function openDetails(board) {
  commandPanel(board, board.command.name, (ics) => [
    choices([
      ...Object.entries(MODES).map(([mode, label]) => ({
        label,
        note: mode === ics.mode ? `for ${elapsed(board, ics.mode_since)}` : "set the mode",
        "aria-pressed": String(mode === ics.mode),
        send: ({ seen }) => order(`Command mode: ${label}`, "describe_command", seen, { mode }),
      })),
      { label: "Transfer command", note: "with a briefing", onpress: () => openTransfer(board) },
    ]),
    form(
      details(ics),
      actions(commit("Record", ({ seen, fields }) => order("Details", "describe_command", seen, filledIn(fields)))),
    ),
  ]);
}

export function openUnified(board) {
  const add = () =>
    openPanel(
      "Who joins the command?",
      leaders(board, (member) => ({ onpress: () => openAgency(board, member) }), notInCommand(board)),
    );
  const body = () => {
    const { commanders } = board.command;
    return [
      h("p.lead", null, "Each agency names one commander, and they share one plan."),
      choices([{ label: "Add a commander", note: "for another agency", onpress: add }]),
      heading("In command"),
      choices(
        commanders.map(({ id, name, agency }) => ({
          key: id,
          label: name,
          note: dotted(agency, commanders.length > 1 ? "press to stand down" : "the only commander"),
          disabled: commanders.length === 1,
          onpress: ({ seen }) =>
            confirm(`Does ${name} leave the command?`, "They stay on scene.", `${name} stands down`, () =>
              order(`${name} stood down`, "remove_commander", seen, { member: id }),
            ),
        })),
      ),
    ];
  };
  openPanel("Unified command", body, { stays: true });
}

function openAgency(board, member) {
  const name = fullName(board, member);
  const add = (agency, seen) =>
    order(`${name} in command for ${agency}`, "add_commander", seen, { member: member.id, agency });
  openPanel(`${name}: for which agency?`, () => [
    choices(
      ["EMS", "Police", "Public works", "Utility"].map((label) => ({ label, send: ({ seen }) => add(label, seen) })),
    ),
    form(
      field("Another agency", "agency", { required: true }),
      commit("Add", ({ seen, fields }) => add(fields.agency, seen)),
    ),
  ]);
}
