// The organization, drawn as a chart. The top tier runs across, and each part of it hangs down in its own column.

import { RIT, UNASSIGNED } from "../crews.js";
import { button, h } from "../../common/dom.js";
import { change, screen } from "../screen.js";
import { heading, pressable } from "../views/parts.js";
import { counted, dotted } from "../../common/words.js";
import { openAssign } from "./assign.js";
import { modeWords, openDetails, openEstablish } from "./commander.js";
import { openPosition, openPositions } from "./positions.js";
import { commandPanel } from "./panel-parts.js";
import { allUnits, companiesAt, kindWords, leaderName, membersUnder, supervisorOf, taskOf, unitOf } from "./tree.js";
import { openNewUnit, openUnit } from "./units.js";

const NARROWEST_COLUMN_PX = 200;
const MOST_UNFOLDED = 20;
const COMMAND_STAFF = ["safety", "liaison", "public_information", "aide", "support", "senior_advisor"];
const STANDBY = ["RIT deployed", RIT, "Staging", "Rehab"];

export function openChart(board) {
  const large = board.crews.size > MOST_UNFOLDED;
  const narrow = matchMedia("(max-width: 699px)").matches;
  const flipped = new Set();
  const folds = {
    // A large incident starts with its companies folded away, and on a phone its branches too.
    isOpen: (name) => flipped.has(name) !== (!large || (!narrow && unitOf(board, name)?.kind === "branch")),
    flip(name) {
      if (!flipped.delete(name)) flipped.add(name);
      change();
    },
  };
  commandPanel(board, "Organization", (ics) => chart({ board, ics, folds, units: allUnits(board) }), {
    stays: true,
    wide: true,
  });
}

function chart(drawing) {
  const { board, ics } = drawing;
  const { top } = board.command;
  const loose = [
    [UNASSIGNED, companiesAt(board, null)],
    ...["Command", "Operations"].map((name) => [`With ${name}`, companiesAt(board, name)]),
  ];
  const columns = [...subunits(drawing, null), ...pools(drawing, loose)];
  // Nobody answers for them, which is the more reason to draw them.
  const strays = board.crews.get("")?.members;
  if (strays) columns.push(h("li", { key: "strays" }, box(".pool", null, "No company", standing(board, strays))));
  const standby = pools(
    drawing,
    STANDBY.map((name) => [name, companiesAt(board, name)]),
  );
  const staff = ics.positions.filter(({ position, member }) => member && position !== "operations");
  const side = (label, wanted) =>
    h(
      "ul",
      { "aria-label": label },
      staff
        .filter(({ position }) => COMMAND_STAFF.includes(position) === wanted)
        .map((one) => h("li", { key: one.position }, officer(board, one))),
    );
  const wrapped = columns.length * NARROWEST_COLUMN_PX > innerWidth;
  const operations = ics.positions.find(({ position }) => position === "operations");
  return h(
    "div.chart",
    null,
    h(
      "div.apex",
      null,
      !screen.readOnly && button(".tool", { onpress: () => openNewUnit(board) }, "Add a unit"),
      commander(drawing),
      !screen.readOnly && button(".tool", { onpress: () => openPositions(board) }, "Positions"),
    ),
    staff.length > 0 && h("div.staff", null, side("Command staff", true), side("General staff and officers", false)),
    top === "Operations" && operations.member && h("div.stem", null, officer(board, operations, span(drawing, top))),
    columns.length > 0 && h("ul.tier", { "aria-label": `Reporting to ${top}`, class: wrapped && "wrapped" }, columns),
    standby.length > 0 && [heading("In reserve"), h("ul.reserve", { "aria-label": "In reserve" }, standby)],
  );
}

/** With no `props` it cannot be pressed. */
function box(classes, props, title, ...lines) {
  const rest = lines.flat().map((line) => line && [" ", line.tag ? line : h("span", null, line)]);
  const words = [h("strong", null, title), ...rest];
  return props ? pressable(screen, `.box${classes}`, props, words) : h(`div.box${classes}`, null, words);
}

function commander(drawing) {
  const { board } = drawing;
  const { name, mode, commanders } = board.command;
  if (!name) return box(".chief", { onpress: () => openEstablish(board) }, "Command", "Not established");
  const names = commanders.map((one) => (one.agency ? `${one.name} (${one.agency})` : one.name)).join(", ");
  const props = { onpress: () => openDetails(board) };
  return box(".chief", props, name, dotted(names, mode && modeWords(mode)), span(drawing, "Command"));
}

const officer = (board, position, more) =>
  box(".officer", { onpress: () => openPosition(board, position) }, position.title, position.member.name, more);

function span({ ics }, name) {
  const count = Object.hasOwn(ics.spans, name) ? ics.spans[name] : 0;
  return count > ics.span_of_control && h("span.flag.warning", null, `● ${count} report here: too many`);
}

function standing(board, members) {
  const inside = members.filter((member) => member.inside).length;
  const lost = members.filter((member) => board.inTrouble(member)).length;
  return [
    inside
      ? h("span.in", null, `${inside} of ${members.length} in`)
      : members.length > 0 && `${members.length} outside`,
    lost > 0 && h("span.flag.emergency", null, `◆ ${lost} in trouble`),
  ];
}

const subunits = (drawing, under) =>
  drawing.units.filter((name) => unitOf(drawing.board, name).under === under).map((name) => unit(drawing, name));

function unit(drawing, name) {
  const { board } = drawing;
  const { kind, supervisor } = unitOf(board, name);
  const words = kindWords(board, kind);
  const self = box(
    `.unit.${kind}`,
    { onpress: () => openUnit(board, name) },
    name,
    dotted(
      !name.toLowerCase().includes(words.toLowerCase()) && words,
      leaderName(board, supervisor) ?? "No supervisor",
    ),
    standing(board, membersUnder(board, name)),
    span(drawing, name),
  );
  const companies = companiesAt(board, name).map((one) => company(board, one));
  return limb(drawing, name, self, [...subunits(drawing, name), ...companies]);
}

/** Companies that are in no unit. */
const pools = (drawing, listed) =>
  listed
    .filter(([, companies]) => companies.length)
    .map(([name, companies]) => {
      const { board } = drawing;
      const members = companies.flatMap((one) => board.crews.get(one).members);
      const self = box(".pool", null, name, leaderName(board, supervisorOf(board, name)), standing(board, members));
      const below = companies.map((one) => company(board, one));
      return limb(drawing, ` ${name}`, self, below);
    });

function limb({ folds }, name, self, below) {
  const open = folds.isOpen(name);
  const fold = button(
    ".fold",
    {
      "aria-expanded": String(open),
      "aria-label": `The ${counted(below.length, "report")} of ${name.trim()}`,
      onpress: () => folds.flip(name),
    },
    open ? "−" : `+${below.length}`,
  );
  return h(
    "li",
    { key: `unit ${name}` },
    h("div.joint", null, self, below.length > 0 && fold),
    open && below.length > 0 && h("ul.limbs", { "aria-label": `Reporting to ${name.trim()}` }, below),
  );
}

function company(board, name) {
  const props = { onpress: () => openAssign(board, name) };
  const lines = [taskOf(board, name), ...standing(board, board.crews.get(name).members)];
  return h("li", { key: `company ${name}` }, box(".crew", props, name, lines));
}
