// One company as a resource: its teams, its status and its release.

import { UNASSIGNED } from "../crews.js";
import { h } from "../../common/dom.js";
import { openAddCompany } from "../panels/arrivals.js";
import { choices, confirm } from "../panels/parts.js";
import { order } from "../send.js";
import { heading } from "../views/parts.js";
import { companyAndPlace, dotted, fullName, fullNames } from "../../common/words.js";
import { commandPanel } from "./panel-parts.js";
import { startRehab } from "./rehab-member.js";
import { openSplit, rejoin } from "./teams.js";
import { parentOf, taskOf } from "./tree.js";

export const STATUSES = {
  en_route: "En route",
  available: "Available",
  assigned: "Assigned",
  in_transition: "In transition",
  out_of_service: "Out of service",
  released: "Released",
};
const RELEASE = "They leave the board and later roll calls. Their own tag brings them back.";

export const setStatus = (company, status, seen) =>
  order(`${company}: ${STATUSES[status].toLowerCase()}`, "set_status", seen, { company, status });

/** Its assignment, and how its members stand. */
export function doing(board, company) {
  const members = board.crews.get(company)?.members ?? [];
  const count = (words, wanted) => members.some(wanted) && `${members.filter(wanted).length} ${words}`;
  return dotted(
    board.assignmentOf({ company }) ?? UNASSIGNED,
    taskOf(board, company),
    count("inside", (member) => member.inside),
    count("resting", (member) => member.rehab === "resting"),
    count("held", (member) => member.rehab === "held"),
  );
}

export function openCompany(board, company) {
  commandPanel(board, company, (ics) => {
    const status = ics.companies.find(({ name }) => name === company)?.status ?? "released";
    return board.crews.has(company) ? onScene(board, company, status) : away(company, status);
  });
}

function onScene(board, company, now) {
  const { members } = board.crews.get(company);
  const inside = members.some((member) => member.inside);
  const onceOut = inside && "once all are out";
  const parent = parentOf(board, company);
  const status = (one, note, barred) => ({
    label: STATUSES[one],
    note: barred || note,
    disabled: Boolean(barred) && one !== now,
    "aria-pressed": String(one === now),
    send: ({ seen }) => setStatus(company, one, seen),
  });
  return [
    choices([
      parent
        ? { label: "Rejoin", note: parent, send: ({ seen }) => rejoin(company, parent, seen) }
        : {
            label: "Split off a team",
            note: "to work apart",
            disabled: members.length < 2,
            onpress: () => openSplit(board, company),
          },
      {
        label: "Start rehab",
        note: onceOut || "the rest clock, for all",
        disabled: inside,
        send: ({ seen }) => startRehab(company, { company }, seen),
      },
      {
        label: "Release…",
        note: onceOut || "from the incident",
        disabled: inside,
        onpress: ({ seen }) => confirmRelease(board, company, members, seen),
      },
    ]),
    heading("Status"),
    choices([
      status("available", "ends its assignment", onceOut),
      status("assigned", "at work", !board.assignmentOf({ company }) && "needs an assignment"),
      status("in_transition", "moving between jobs"),
      status("out_of_service", "ends its assignment", onceOut),
    ]),
    h("p.lead", null, doing(board, company)),
    h("p", null, fullNames(board, members)),
  ];
}

const away = (company, status) => [
  h("p.lead", null, `${STATUSES[status]}. Not on scene, and in no roll call.`),
  choices([
    {
      label: "Check in",
      note: "from its riding list",
      send: ({ seen }) => order(`${company} checked in`, "check_in", seen, { company }),
    },
    { label: "By head count", note: "for mutual aid", onpress: () => openAddCompany(company) },
    status === "en_route"
      ? {
          label: "Turn it back",
          note: "released before it arrives",
          send: ({ seen }) => order(`${company} released`, "release", seen, { company }),
        }
      : { label: "En route", note: "called back", send: ({ seen }) => setStatus(company, "en_route", seen) },
  ]),
];

function confirmRelease(board, company, members, seen) {
  confirm(
    `Release ${company}?`,
    ["Only if each of them has been seen or heard outside.", RELEASE],
    `Release ${fullNames(board, members)}`,
    () => order(`${company} released`, "release", seen, { company }),
  );
}

export function confirmReleaseMember(board, member, seen) {
  const name = fullName(board, member);
  confirm(`Release ${name}?`, [dotted(member.rank, companyAndPlace(board, member)), RELEASE], `Release ${name}`, () =>
    order(`${name} released`, "release", seen, { member: member.id }),
  );
}
