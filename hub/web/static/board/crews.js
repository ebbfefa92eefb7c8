// Crews and members, grouped and sorted for the views.

import { byTree } from "./command/tree.js";
import { byName } from "./state.js";

export const RIT = "RIT";
export const RIT_DEPLOYED = "RIT deployed";
export const UNASSIGNED = "Unassigned";

// Those at work come first. Any assignment not named here is work.
const RANKS = new Map([
  [RIT_DEPLOYED, -1],
  [UNASSIGNED, 1],
  [RIT, 2],
  ["Rehab", 3],
  ["Staging", 4],
]);

let sorted = {};

/** Each crew with its assignment. Going in or coming out never changes a crew's place, so a tap sorts nothing. */
export function byAssignment(board) {
  const { regrouped, incident, command } = board;
  if (sorted.incident !== incident || sorted.command !== command || sorted.regrouped !== regrouped)
    sorted = { incident, command, regrouped, crews: sort(board) };
  if (sorted.mustered === board.mustered) return sorted.crews;
  sorted.mustered = board.mustered;
  sorted.crews = sorted.crews.map((listed) => {
    const crew = board.crews.get(listed.crew.key);
    return crew === listed.crew ? listed : { ...listed, crew };
  });
  return sorted.crews;
}

/** Wraps `derive`, so that it runs once for each version of a crew. A tap then costs one crew's work. */
export function perCrew(derive) {
  const known = new WeakMap();
  return (crew, ...rest) => known.get(crew) ?? known.set(crew, derive(crew, ...rest)).get(crew);
}

function sort(board) {
  const all = [...board.crews.values()].map((crew) => {
    const assignment = board.assignmentOf(crew) ?? UNASSIGNED;
    return { crew, assignment, rank: RANKS.get(assignment) ?? 0, support: crew.members[0].stays_outside };
  });
  return all.sort(
    (a, b) =>
      a.rank - b.rank ||
      (a.assignment === b.assignment ? 0 : byTree(board, a.assignment, b.assignment)) ||
      !a.crew.company - !b.crew.company ||
      a.support - b.support ||
      byName(a.crew.key, b.crew.key),
  );
}

const onTheRadio = perCrew(({ crew, assignment }) =>
  crew.company
    ? [{ ...crew, assignment, source: crew }]
    : crew.members.map((one) => ({ key: ` ${one.id}`, company: null, members: [one], assignment, source: crew })),
);

/** Those who answer together on the radio. People with no company are no crew, and answer one by one. */
export const radioCrews = (board) => byAssignment(board).flatMap((listed) => onTheRadio(listed));

export const companiesOnScene = (board) => [...board.crews.keys()].filter(Boolean).sort(byName);

// A crew goes in together, so ties are common, and the collator would be most of the cost.
const byId = (a, b) => a.id.length - b.id.length || (a.id < b.id ? -1 : 1);

export const longestInsideFirst = (a, b) => b.inside - a.inside || a.since - b.since || byId(a, b);

/** For any list that may be cut short. */
export const troubleFirst = (board, members) => [...members].sort((a, b) => board.inTrouble(b) - board.inTrouble(a));

/** When the first of them went in. */
export const firstIn = (members) => Math.min(...members.map((member) => member.since));

/** Those of a crew who have come out since these went in. The radio counts them with the rest. */
export function cameOut(board, members) {
  const [{ company }, since] = [members[0], firstIn(members)];
  const mates = board.crews.get(company)?.members ?? [];
  return mates.filter((mate) => !mate.inside && !board.inTrouble(mate) && mate.since !== null && mate.since >= since);
}

/** Whom a crew's "out" can speak for. */
export const wellInside = (board, members) => members.filter((member) => member.inside && !board.inTrouble(member));

export const everyone = (board) => byAssignment(board).flatMap(({ crew }) => crew.members);

/** How many an open roll call waits for. A mayday with no name yet is one more. */
export function unaccounted(board, call) {
  let count = [...board.maydays.keys()].filter((id) => !board.members.has(id)).length;
  for (const member of board.members.values()) if (member[call] === "waiting" || member[call] === "heard") count++;
  return count;
}

/** Only the hub can say so, and only while it is heard. */
export const allAccounted = (board) => board.live && (board.incident.evacuation?.all_accounted_as_of ?? null) !== null;

export const isEmergency = (board) => Boolean(board.incident.evacuation) || board.maydays.size + board.missing.size > 0;

/** Words for a defensive fire that still has people in it, or false. */
export const stillInWhileDefensive = ({ incident: { strategy }, inside }) =>
  ["defensive", "transition"].includes(strategy) &&
  inside.size > 0 &&
  `▲ ${strategy === "defensive" ? "Defensive" : "Going defensive"}: ${inside.size} still in the hot zone`;
