// The rapid intervention team: who stands by, who has gone in, and the button that sends them.

import { RIT, RIT_DEPLOYED } from "../crews.js";
import { button, h, memo } from "../../common/dom.js";
import { openCrew } from "../panels/crew.js";
import { chooseTeam, confirmDeploy, isUnready, teamsAt, whoGoesIn } from "../panels/rit.js";
import { flagOf, pressable } from "./parts.js";

/** With a `mayday`, sending the team also times that step of its checklist. `brief` leaves out those deployed. */
export function rit(board, screen, { mayday, brief } = {}) {
  const standing = teamsAt(board, RIT);
  const deployed = brief ? [] : teamsAt(board, RIT_DEPLOYED).filter(({ members }) => members.some((one) => one.inside));
  const inputs = [standing.length, deployed.length, ...standing, ...deployed, mayday, screen.readOnly];
  return memo("rit", inputs, () => teams(board, screen, standing, deployed, mayday));
}

function teams(board, screen, standing, deployed, mayday) {
  const line = (key, props, title, detail, action) =>
    h(
      "div.team",
      { key },
      (props ? pressable : plain)(
        screen,
        ".who",
        props,
        h("small", null, "RIT"),
        " ",
        h("strong", null, title),
        " ",
        h("span", null, detail),
      ),
      !screen.readOnly && action,
    );
  return h(
    "div.rit",
    { role: "group", "aria-label": "Rapid intervention" },
    standing.map(({ key, company, members }) =>
      line(
        key,
        { onpress: () => openCrew(board, key) },
        company,
        readiness(board, company, members),
        button(".main.danger", { onpress: ({ seen }) => confirmDeploy(board, company, mayday, seen) }, "Deploy"),
      ),
    ),
    !standing.length &&
      line(
        " none",
        null,
        "None",
        "standing by",
        button(".main", { onpress: () => chooseTeam(board, mayday) }, "Choose…"),
      ),
    deployed.map(({ key, company, members }) =>
      h(
        "p.deployed",
        { key },
        h("b", null, company),
        ` deployed · ${members.filter((one) => one.inside).length} inside`,
      ),
    ),
  );
}

const plain = (screen, classes, props, ...children) => h(`div${classes}`, props, ...children);

function readiness(board, company, members) {
  const flag = flagOf(board, company, members);
  if (flag && flag.level !== "notice") return h("b", null, flag.words);
  const unready = members.filter(isUnready).length;
  if (unready) return h("b", null, `▲ ${unready} of ${members.length} not ready`);
  return `standing by with\u00a0${whoGoesIn(members).length}`;
}
