// Making a unit of the organization, and changing one.

import { h } from "../../common/dom.js";
import { actions, choices, field, form } from "../panels/parts.js";
import { openPanel } from "../screen.js";
import { order } from "../send.js";
import { heading } from "../views/parts.js";
import { fullName } from "../../common/words.js";
import { companyChoice, openSendHere } from "./assign.js";
import { commandPanel, commit, filledIn, suggestions } from "./panel-parts.js";
import { parChoice } from "./par-scope.js";
import { openWhoLeads } from "./people.js";
import { KINDS, allUnits, companiesAt, kindWords, leaderName, unitOf } from "./tree.js";

const USUAL_BRANCHES = ["Fire Branch", "Rescue Branch", "Medical Branch"];

const unitsAbove = (board, kind) =>
  allUnits(board).filter((one) => KINDS[unitOf(board, one).kind].tier < KINDS[kind].tier);

export function openNewUnit(board, under) {
  const add = (fields, seen) => order(`${fields.name} added`, "organise", seen, fields);
  const tier = under ? KINDS[unitOf(board, under).kind].tier : 0;
  const { floors, places, sides, exposures, functions } = board.command.usual_names;
  const names = [tier < 1 && USUAL_BRANCHES, tier < 2 && [floors, places, sides, exposures, functions]];
  const usual = [...new Set(names.flat(2))]
    .filter((name) => name && !unitOf(board, name))
    .map((name) => ({ label: name, send: ({ seen }) => add({ name, under }, seen) }));
  // Enter takes the first.
  const kinds = ["division", "group", "branch", "strike_team", "task_force"].filter((kind) => KINDS[kind].tier > tier);
  const addAs = (kind) =>
    commit(kindWords(board, kind), ({ seen, fields }) => add({ ...filledIn(fields), kind }, seen), "");
  openPanel(under ? `Add a unit under ${under}` : "Add a unit", () => [
    form(
      field("Any name", "name", { required: true }),
      field("Reports to", "under", { value: under, placeholder: board.command.top, list: "units" }),
      suggestions("units", unitsAbove(board, "task_force")),
      h("div.whole-line.kinds", null, heading("Add it as a"), actions(kinds.map(addAs))),
    ),
    usual.length > 0 && [heading("Or a usual one"), choices(usual)],
  ]);
}

export function openUnit(board, name) {
  const body = (ics) => {
    const unit = unitOf(board, name);
    if (!unit) return h("p.lead", null, "No longer in the organization.");
    const below = allUnits(board).filter((one) => unitOf(board, one).under === name);
    const reports = [
      ...below.map((one) => ({
        key: ` ${one}`,
        label: one,
        note: leaderName(board, unitOf(board, one).supervisor) ?? "No supervisor",
        onpress: () => openUnit(board, one),
      })),
      ...companiesAt(board, name).map((company) => companyChoice(board, company)),
    ];
    return [
      choices(changes(board, name, unit, reports.length)),
      reports.length > ics.span_of_control &&
        h("p.caution", null, `● ${reports.length} report here. Add a unit and move some of them into it.`),
      heading(`Reporting here: ${reports.length}`),
      choices(reports),
    ];
  };
  commandPanel(board, name, body, { stays: true });
}

function changes(board, name, { kind, under, supervisor }, reports) {
  const organise = (what, fields) => ({
    send: ({ seen }) => order(`${name}: ${what}`, "organise", seen, { name, ...fields }),
  });
  const choose = (title, items) => openPanel(title, () => choices(items));
  const supervise = (member) => organise(`${fullName(board, member)} supervises`, { supervisor: member.id });
  const vacate = organise("no supervisor", { vacant: true });
  const { top } = board.command;
  return [
    {
      label: "Supervisor",
      note: supervisor?.name ?? "none yet",
      onpress: () => openWhoLeads(board, `Who supervises ${name}?`, supervisor, supervise, vacate),
    },
    {
      label: "Reports to",
      note: under ?? top,
      onpress: () =>
        choose(
          `${name} reports to`,
          [top, ...unitsAbove(board, kind)].map((one) => ({
            label: one,
            "aria-pressed": String(one === (under ?? top)),
            ...organise(`reports to ${one}`, { under: one }),
          })),
        ),
    },
    {
      label: "Kind",
      note: kindWords(board, kind),
      onpress: () =>
        choose(
          `What is ${name}?`,
          Object.keys(KINDS).map((one) => ({
            label: kindWords(board, one),
            "aria-pressed": String(one === kind),
            ...organise(kindWords(board, one), { kind: one }),
          })),
        ),
    },
    { ...parChoice(board, name), label: "PAR for this unit" },
    { label: "Send a company", note: "to work here", onpress: () => openSendHere(board, name) },
    {
      label: "Add a unit",
      note: "beneath this one",
      disabled: KINDS[kind].tier === KINDS.task_force.tier,
      onpress: () => openNewUnit(board, name),
    },
    {
      label: "Dissolve",
      note: reports > 0 && "once nobody reports here",
      disabled: reports > 0,
      send: ({ seen }) => order(`${name} dissolved`, "dissolve", seen, { name }),
    },
  ];
}
