// The rapid intervention team: who stands by, who has gone in, and the button that sends them.

import { RIT, byAssignment, companiesOnScene } from "../crews.js";
import { button, h } from "../../shared/dom.js";
import { choices, confirm } from "../panels/parts.js";
import { openPanel } from "../screen.js";
import { order } from "../send.js";
import { fullNames } from "../../shared/words.js";
import { heading } from "./parts.js";

/** With a `mayday`, sending the team also times that step of its checklist. */
export function rit(board, screen, mayday) {
  const teams = byAssignment(board).filter(({ assignment }) => assignment === RIT || assignment === "RIT deployed");
  const line = (key, title, detail, action) =>
    h(
      "div.crew-line.rit",
      { key },
      h("div.who", null, h("strong", null, title), h("p", null, detail)),
      !screen.readOnly && action,
    );
  return h(
    "div",
    { key: "rit" },
    heading("RIT"),
    teams.map(({ crew, assignment }) =>
      assignment === RIT
        ? line(
            crew.key,
            crew.company,
            readiness(crew.members),
            button(
              ".main.alert",
              { onpress: ({ seen }) => confirmDeploy(board, crew.company, mayday, seen) },
              "Deploy",
            ),
          )
        : line(crew.key, crew.company, `Deployed · ${crew.members.filter((member) => member.inside).length} inside`),
    ),
    !teams.some(({ assignment }) => assignment === RIT) &&
      line(
        " none",
        "▲ None standing by",
        "",
        button(".main.lesser", { onpress: () => chooseTeam(board, mayday) }, "Choose…"),
      ),
  );
}

function readiness(members) {
  const unready = members.filter((member) => member.inside || member.rehab).length;
  return unready ? h("b", null, `▲ ${unready} of ${members.length} not ready`) : "Standing by";
}

/** Who in a team is not fresh and outside. */
function cautions(board, members) {
  const which = (state, test) => members.some(test) && `▲ ${state}: ${fullNames(board, members.filter(test))}`;
  return [
    which("Already inside", (member) => member.inside),
    which("Held in rehab", (member) => member.rehab === "held"),
    which("Resting", (member) => member.rehab === "resting"),
  ];
}

function confirmDeploy(board, company, mayday, seen) {
  const riders = board.crews.get(company)?.members ?? [];
  const entering = riders.every((member) => member.stays_outside) ? riders : riders.filter((one) => !one.stays_outside);
  confirm(
    `Deploy ${company} as the RIT?`,
    [`This puts inside: ${fullNames(board, entering)}.`, ...cautions(board, entering)],
    `Deploy ${company}`,
    () => order(`${company} deployed as RIT`, "deploy_rit", seen, { company, mayday: mayday?.member }),
  );
}

function chooseTeam(board, mayday) {
  const free = companiesOnScene(board).filter(
    (company) => !board.crews.get(company).members.some((member) => member.inside),
  );
  const offer = (verb, act) =>
    choices(free.map((company) => ({ key: company, label: `${verb} ${company}`, ...act(company) })));
  openPanel("Rapid intervention team", () =>
    free.length
      ? [
          heading("Send in now"),
          offer("Deploy", (company) => ({ onpress: ({ seen }) => confirmDeploy(board, company, mayday, seen) })),
          heading("Have ready"),
          offer("Stand by", (company) => ({
            send: ({ seen }) => order(`${company} assigned to RIT`, "assign", seen, { company, to: RIT }),
          })),
        ]
      : h("p.empty", null, "No whole company is outside. Check one in, under Add or correct."),
  );
}
