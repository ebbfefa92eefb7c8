// Choosing people: one to lead, or several to work together.

import { everyone } from "../crews.js";
import { choices, memberChoice, searchable } from "../panels/parts.js";
import { change, openPanel } from "../screen.js";
import { dotted } from "../../common/words.js";

const SENIORITY = [/chief/i, /captain/i, /lieutenant/i, /./, /^/];

const seniority = ({ rank }) => SENIORITY.findIndex((pattern) => pattern.test(rank));

/** Officers first, though anyone can lead. `act(member)` gives the choice its `onpress` or `send`. */
export const leaderChoices = (board, members, act) =>
  members
    .filter((member) => !member.unnamed && !board.inTrouble(member))
    .sort((a, b) => seniority(a) - seniority(b))
    .map((member) => {
      const choice = memberChoice(board, member);
      return { ...choice, note: dotted(member.rank, choice.note), ...act(member) };
    });

export const leaders = (board, act, wanted = () => true) =>
  searchable(leaderChoices(board, everyone(board).filter(wanted), act));

export function openWhoLeads(board, question, holder, fill, vacate) {
  const list = leaders(board, fill);
  openPanel(question, () => [
    holder && choices([{ label: "Leave vacant", note: `${holder.name} stands down`, ...vacate }]),
    list(),
  ]);
}

/** Returns the set of those chosen, and a function that draws the list. */
export function picker(board, members) {
  const chosen = new Set();
  const listed = members.map((member) => [member, memberChoice(board, member)]);
  const toggle = (member) => {
    if (!chosen.delete(member)) chosen.add(member);
    change();
  };
  const list = searchable(() =>
    listed.map(([member, choice]) => ({
      ...choice,
      "aria-pressed": String(chosen.has(member)),
      onpress: () => toggle(member),
    })),
  );
  return [chosen, list];
}

export const notInCommand = (board) => (member) => !board.command.commanders.some(({ id }) => id === member.id);
