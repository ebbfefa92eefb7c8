// A mayday's checklist. A tick does the thing, or asks what it needs.

import { doing } from "../command/company.js";
import { leaders } from "../command/people.js";
import { leaderName, unitOf } from "../command/tree.js";
import { RIT, RIT_DEPLOYED, companiesOnScene } from "../crews.js";
import { h } from "../../common/dom.js";
import { openPanel } from "../screen.js";
import { order } from "../send.js";
import { searchable } from "./parts.js";
import { NONE_FREE, confirmDeploy, deploy, freeCompanies, isUnready, standBy, teamsAt } from "./rit.js";

const RESCUE_GROUP = "Rescue Group";

/** `{note, press}` for a step: what a press will do, and the press. */
export function stepAction(board, mayday, { step, words }) {
  const tick = ({ seen }) => order(words, "mayday_step", seen, { member: mayday.member, step });
  const action = { rit_sent: sending, rit_replaced: replacing, supervisor_named: naming }[step];
  return action?.(board, mayday, tick) ?? { note: null, press: tick };
}

function sending(board, mayday) {
  const standing = teamsAt(board, RIT);
  if (standing.length !== 1) return { note: "asks who went", press: () => openWhoWent(board, mayday) };
  const [{ company, members }] = standing;
  // The company is named, so that a team stood by from another screen a moment ago is never the one sent.
  const press = ({ seen }) =>
    members.some(isUnready) ? confirmDeploy(board, company, mayday, seen) : deploy(company, mayday, seen);
  return { note: `deploys ${company}`, press };
}

function openWhoWent(board, mayday) {
  const went = (company) => ({
    label: company,
    note: doing(board, company),
    onpress: ({ seen }) => confirmDeploy(board, company, mayday, seen),
  });
  const already = teamsAt(board, RIT_DEPLOYED)
    .filter(({ members }) => members.some((member) => member.inside))
    .map(({ company }) => ({
      label: company,
      note: "already deployed",
      send: ({ seen }) => deploy(company, mayday, seen),
    }));
  const free = freeCompanies(board);
  const atWork = companiesOnScene(board).filter(
    (company) => !free.includes(company) && !already.some(({ label }) => label === company),
  );
  const list = searchable([...free.map(went), ...already, ...atWork.map(went)]);
  openPanel("Who went as the RIT?", list);
}

function replacing(board, mayday, tick) {
  const standing = teamsAt(board, RIT).map(({ company }) => company);
  // The team that has yet to go is not its own replacement.
  const needed = mayday.steps.rit_sent === undefined && !teamsAt(board, RIT_DEPLOYED).length ? 2 : 1;
  if (standing.length >= needed) return { note: `${standing.join(", ")} standing by`, press: tick };
  const free = freeCompanies(board).filter((company) => !standing.includes(company));
  const choice = (company) => ({
    label: company,
    note: doing(board, company),
    send: async (press) => (await standBy(company, press.seen)) && tick(press),
  });
  const ask = () =>
    openPanel(
      "Who stands by as the next RIT?",
      free.length ? searchable(free.map(choice)) : () => h("p.empty", null, NONE_FREE),
    );
  return { note: "asks who stands by", press: ask };
}

function naming(board, mayday, tick) {
  const named = unitOf(board, RESCUE_GROUP)?.supervisor;
  if (named) return { note: leaderName(board, named), press: tick };
  const supervise = (member) => ({
    send: async (press) => {
      const fields = { name: RESCUE_GROUP, supervisor: member.id };
      if (await order(`${member.name} supervises the rescue`, "organise", press.seen, fields)) tick(press);
    },
  });
  return { note: "asks who", press: () => openPanel("Who supervises the rescue?", leaders(board, supervise)) };
}
