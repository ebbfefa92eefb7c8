// Rehab: everyone who is due, resting or held, and sending a company.

import { companiesOnScene, everyone } from "../crews.js";
import { h } from "../../common/dom.js";
import { openMember } from "../panels/member.js";
import { choices, searchable } from "../panels/parts.js";
import { openPanel } from "../screen.js";
import { dotted } from "../../common/words.js";
import { doing } from "./company.js";
import { rehabLines, stageOf, startRehab } from "./rehab-member.js";

export function rehabTally(board) {
  const stages = [...board.members.values()].map((member) => stageOf(board, member));
  const count = (stage) => stages.includes(stage) && `${stages.filter((one) => one === stage).length} ${stage}`;
  return dotted(...["back inside", "due", "resting", "held"].map(count));
}

export function openRehab(board) {
  const lineOf = rehabLines(board, (id) => openMember(board, id));
  // Whoever has been listed keeps their place, so that clearing one member slides nobody under the finger.
  const listed = new Set();
  const body = () => {
    for (const member of everyone(board)) if (stageOf(board, member)) listed.add(member.id);
    const members = [...listed].map((id) => board.members.get(id)).filter(Boolean);
    return [
      choices([{ label: "Send a company", note: "starts its rest clock", onpress: () => openSendCrew(board) }]),
      h("div", null, members.map(lineOf)),
      !members.length && h("p.empty", null, "Nobody is due, resting or held."),
    ];
  };
  openPanel("Rehab", body, { stays: true });
}

function openSendCrew(board) {
  const due = (company) => board.crews.get(company).members.filter((one) => stageOf(board, one) === "due").length;
  const listed = companiesOnScene(board)
    .sort((a, b) => due(b) - due(a))
    .map((company) => ({
      label: company,
      note: dotted(due(company) > 0 && `${due(company)} due`, doing(board, company)),
      disabled: board.crews.get(company).members.some((member) => member.inside),
      send: ({ seen }) => startRehab(company, { company }, seen),
    }));
  openPanel("Send which company to rehab?", searchable(listed));
}
