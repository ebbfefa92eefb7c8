// Choosing and deploying a rapid intervention team.

import { doing } from "../command/company.js";
import { RIT, byAssignment, companiesOnScene } from "../crews.js";
import { h } from "../../common/dom.js";
import { openPanel } from "../screen.js";
import { order } from "../send.js";
import { heading } from "../views/parts.js";
import { fullNames } from "../../common/words.js";
import { choices, confirm } from "./parts.js";

export const teamsAt = (board, to) =>
  byAssignment(board)
    .filter(({ assignment }) => assignment === to)
    .map(({ crew }) => crew);

export const isUnready = (member) => member.inside || member.rehab !== null;

/** Who in a team is not fresh and outside. */
function cautions(board, members) {
  const which = (state, test) => members.some(test) && `▲ ${state}: ${fullNames(board, members.filter(test))}`;
  return [
    which("Already inside", (member) => member.inside),
    which("Held in rehab", (member) => member.rehab === "held"),
    which("Resting", (member) => member.rehab === "resting"),
  ];
}

export const whoGoesIn = (riders) =>
  riders.every((member) => member.stays_outside) ? riders : riders.filter((member) => !member.stays_outside);

export function confirmDeploy(board, company, mayday, seen) {
  const entering = whoGoesIn(board.crews.get(company)?.members ?? []);
  confirm(
    `Deploy ${company} as the RIT?`,
    [`This puts inside: ${fullNames(board, entering)}.`, ...cautions(board, entering)],
    `Deploy ${company}`,
    () => deploy(company, mayday, seen),
  );
}

export const deploy = (company, mayday, seen) =>
  order(`${company} deployed as RIT`, "deploy_rit", seen, { company, mayday: mayday?.member });

export const standBy = (company, seen) => order(`${company} assigned to RIT`, "assign", seen, { company, to: RIT });

/** The companies that are wholly outside, the readiest first. */
export function freeCompanies(board) {
  const readiness = (company) => {
    const { members } = board.crews.get(company);
    if (board.assignmentOf({ company }) === RIT) return 0;
    if (members.some(isUnready) || members.every((member) => member.stays_outside)) return 3;
    return board.assignmentOf({ company }) === "Staging" ? 1 : 2;
  };
  return companiesOnScene(board)
    .filter((company) => readiness(company) === 0 || !board.crews.get(company).members.some((member) => member.inside))
    .sort((a, b) => readiness(a) - readiness(b));
}

export const NONE_FREE = "No whole company is outside. Check one in, under Add or correct.";

export function chooseTeam(board, mayday) {
  const free = freeCompanies(board);
  const offer = (verb, act) =>
    choices(
      free.map((company) => ({
        key: company,
        label: `${verb} ${company}`,
        note: doing(board, company),
        ...act(company),
      })),
    );
  openPanel("Rapid intervention team", () =>
    free.length
      ? [
          heading("Send in now"),
          offer("Deploy", (company) => ({ onpress: ({ seen }) => confirmDeploy(board, company, mayday, seen) })),
          heading("Have ready"),
          offer("Stand by", (company) => ({ send: ({ seen }) => standBy(company, seen) })),
        ]
      : h("p.empty", null, NONE_FREE),
  );
}
