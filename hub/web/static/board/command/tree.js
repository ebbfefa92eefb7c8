// Reads the organization out of the stream's `command`. Without one there is no tree, and every answer is empty.

import { byName } from "../state.js";
import { shortName } from "../../common/words.js";

export const KINDS = {
  branch: { words: "Branch", tier: 1 },
  division: { words: "Division", tier: 2 },
  group: { words: "Group", tier: 2 },
  strike_team: { words: "Strike team", tier: 3 },
  task_force: { words: "Task force", tier: 3 },
};

const OFFICERS = new Map([
  ["Staging", "staging"],
  ["Rehab", "rehab"],
  ["Operations", "operations"],
]);

// Units and companies can be called anything, "constructor" included.
const own = (table, key) => (table && Object.hasOwn(table, key) ? table[key] : null);

export const unitOf = (board, name) => own(board.command?.units, name);

export const taskOf = (board, company) => own(board.command?.tasks, company);

/** The company that a team was split from. */
export const parentOf = (board, company) => own(board.command?.teams, company);

export const kindWords = (board, kind) => (kind === "division" ? board.command.division_word : KINDS[kind].words);

/** From the top of the tree down to this assignment. */
export function chain(board, name) {
  const under = unitOf(board, name)?.under;
  return under ? [...chain(board, under), name] : [name];
}

/** Each unit straight after the one that it reports to. */
export function byTree(board, a, b) {
  const [one, other] = [chain(board, a), chain(board, b)];
  const fork = one.findIndex((name, depth) => name !== other[depth]);
  return fork < 0 || fork === other.length ? one.length - other.length : byName(one[fork], other[fork]);
}

export const allUnits = (board) => Object.keys(board.command.units).sort((a, b) => byTree(board, a, b));

export const companiesAt = (board, assignment) =>
  [...board.crews.keys()].filter((company) => company && board.assignmentOf({ company }) === assignment).sort(byName);

/** Everyone whose company works in this unit, or in one beneath it. */
export const membersUnder = (board, name) =>
  [...board.crews.values()]
    .filter((crew) => chain(board, board.assignmentOf(crew)).includes(name))
    .flatMap((crew) => crew.members);

export const supervisorOf = (board, assignment) =>
  unitOf(board, assignment)?.supervisor ?? board.command?.filled?.[OFFICERS.get(assignment)] ?? null;

/** As the radio would say it. */
export const leaderName = (board, person) =>
  person && (board.members.has(person.id) ? shortName(board, board.members.get(person.id)) : person.name);
