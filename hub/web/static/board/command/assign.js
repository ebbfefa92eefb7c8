// Assigning a company. Places run down and tasks across, so that one press gives both.

import { RIT, UNASSIGNED, companiesOnScene } from "../crews.js";
import { h } from "../../common/dom.js";
import { choices, field, form, searchable } from "../panels/parts.js";
import { openPanel } from "../screen.js";
import { order } from "../send.js";
import { byName } from "../state.js";
import { heading } from "../views/parts.js";
import { dotted } from "../../common/words.js";
import { doing, openCompany } from "./company.js";
import { commit, filledIn, suggestions } from "./panel-parts.js";
import { allUnits, leaderName, supervisorOf, taskOf, unitOf } from "./tree.js";

const assign = (company, { to, task }, seen) =>
  order(`${company} assigned to ${dotted(to, task)}`, "assign", seen, { company, to, task });

export function openAssign(board, company) {
  const body = assignChoices(board, company);
  openPanel(`Assign ${company}`, () => body, { wide: true });
}

export function assignChoices(board, company) {
  const { floors, sides, exposures, places: others, functions, tasks, standby } = board.command.usual_names;
  const now = { to: board.assignmentOf({ company }), task: taskOf(board, company) };
  const inUse = allUnits(board)
    .filter((name) => unitOf(board, name).kind !== "branch")
    .sort(byName);
  const places = [...new Set([...inUse, ...floors, ...others, ...sides, ...exposures])];
  const place = (to) => ({
    label: to,
    note: leaderName(board, supervisorOf(board, to)),
    "aria-pressed": String(to === now.to),
    send: ({ seen }) => assign(company, { to }, seen),
  });
  const cell = (to, task) => ({
    label: task,
    note: to,
    "aria-pressed": String(to === now.to && task === now.task),
    send: ({ seen }) => assign(company, { to, task }, seen),
  });
  return [
    h(
      "div.five-up",
      null,
      choices([
        ...standby.map(place),
        { label: "Another", note: "place or task", onpress: () => openAnother(board, company, now, places) },
        { label: "More", note: "teams, status, release", onpress: () => openCompany(board, company) },
      ]),
    ),
    h(
      "div.worksheet",
      null,
      places.map((to) => choices([{ ...place(to), key: "" }, ...tasks.map((task) => cell(to, task))])),
    ),
    heading("By function"),
    choices(functions.filter((name) => !places.includes(name)).map(place)),
  ];
}

function openAnother(board, company, now, places) {
  const known = [...new Set([...allUnits(board), ...places, board.command.top])];
  openPanel(`Assign ${company}`, () =>
    form(
      field("Place or function", "to", { required: true, value: now.to, list: "places", "data-focus": true }),
      field("Task", "task", { value: now.task, list: "tasks" }),
      suggestions("places", known),
      suggestions("tasks", board.command.usual_names.tasks),
      commit("Assign", ({ seen, fields }) => assign(company, filledIn(fields), seen)),
    ),
  );
}

export const companyChoice = (board, company) => ({
  label: company,
  note: doing(board, company),
  onpress: () => openAssign(board, company),
});

/** The companies that could be sent to `to`, the readiest first. */
export function sendable(board, { to, task }, except) {
  const readiness = (company) => {
    const { members } = board.crews.get(company);
    if (members.some((member) => member.inside || member.rehab)) return 4;
    const assignment = board.assignmentOf({ company }) ?? UNASSIGNED;
    if (assignment === RIT || members.every((member) => member.stays_outside)) return 3;
    const rank = ["Staging", UNASSIGNED].indexOf(assignment);
    return rank < 0 ? 2 : rank;
  };
  return searchable(
    companiesOnScene(board)
      .filter((company) => (except ? company !== except : board.assignmentOf({ company }) !== to))
      .sort((a, b) => readiness(a) - readiness(b))
      .map((company) => ({
        label: company,
        note: doing(board, company),
        send: ({ seen }) => assign(company, { to, task }, seen),
      })),
  );
}

export const openSendHere = (board, to) => openPanel(`Send which company to ${to}?`, sendable(board, { to }));
