// Behind the Command button. Every tile keeps its place, and only its small print changes.

import { RIT } from "../crews.js";
import { h } from "../../common/dom.js";
import { choices } from "../panels/parts.js";
import { openPastPars } from "../panels/past-pars.js";
import { openPanel } from "../screen.js";
import { order } from "../send.js";
import { openSketch } from "../sketch/editor.js";
import { heading } from "../views/parts.js";
import { capital, counted, dotted, duration } from "../../common/words.js";
import { searchTile } from "../worksheets/benchmarks.js";
import { openChannels } from "../worksheets/channels.js";
import { openWorksheet, sheetTitles } from "../worksheets/sheet.js";
import { openChart } from "./chart.js";
import { modeWords, openDetails, openEstablish, openUnified } from "./commander.js";
import { openCompanies } from "./companies.js";
import { reading } from "./panel-parts.js";
import { openParScope } from "./par-scope.js";
import { openBenchmarks, openNotes, openProgress, openRescueException, reportHazard } from "./plan.js";
import { openPositions } from "./positions.js";
import { openRehab, rehabTally } from "./rehab.js";
import { openRit, openStaging } from "./reserves.js";
import { openLastSummary, openTerminate } from "./terminate.js";
import { openTransfer } from "./transfer.js";
import { companiesAt, leaderName } from "./tree.js";

const COLUMNS = { Command: command, Organization: organization, Resources: resources, Plan: plan, Boards: boards };

export function openCommand(board) {
  if (!board.incident.open) return openLastSummary(board);
  const read = reading(board, "/board/command");
  // The tiles do not wait for the hub's answer: a sudden hazard cannot.
  const body = () => [
    h("div.urgent", null, choices([...hazards(), ...strategies(board)])),
    h(
      "div.command-menu",
      null,
      Object.entries(COLUMNS).map(([title, tiles]) =>
        h("div", null, heading(title), choices(tiles(board, read().answer))),
      ),
    ),
  ];
  return openPanel("Command", body, { root: true });
}

const hazards = () =>
  [["Sudden hazard"], ["Collapse", "Collapse"], ["Flashover", "Flashover"]].map(([label, what]) => ({
    label,
    note: "makes a PAR due",
    class: what ? "alert" : "danger",
    send: ({ seen }) => reportHazard(what, seen),
  }));

function strategies(board) {
  const transition = board.incident.strategy === "transition";
  const chosen = transition ? "defensive" : board.incident.strategy;
  return ["offensive", "defensive"].map((strategy) => ({
    label: capital(strategy),
    note: strategy !== chosen ? "set the strategy" : transition ? "▲ waits for a full PAR" : "the strategy now",
    "aria-pressed": String(strategy === chosen),
    send: ({ seen }) => order(`Strategy: ${strategy}`, "set_strategy", seen, { strategy }),
  }));
}

function command(board, ics) {
  const { name, mode, commanders } = board.command;
  const later = !name && "once it is established";
  const pending = ics?.transfer && `▲ to ${leaderName(board, ics.transfer.incoming)}, unconfirmed`;
  return [
    name
      ? { label: "Mode and details", note: modeWords(mode), onpress: () => openDetails(board) }
      : { label: "Establish command", note: "name, commander and mode", onpress: () => openEstablish(board) },
    {
      label: "Transfer command",
      note: later || pending || "with a briefing",
      disabled: !name,
      onpress: () => openTransfer(board),
    },
    {
      label: "Unified command",
      note: later || counted(commanders.length, "commander"),
      disabled: !name,
      onpress: () => openUnified(board),
    },
    { label: "Terminate…", note: "with the summary", onpress: ({ seen }) => openTerminate(board, seen) },
  ];
}

function organization(board) {
  const { units, filled } = board.command;
  const stretched = board.worstFirst.some((alarm) => alarm.kind === "span_of_control");
  return [
    {
      label: "Chart",
      note: dotted(counted(Object.keys(units).length, "unit"), stretched && "● span too wide"),
      onpress: () => openChart(board),
    },
    { label: "Positions", note: `${Object.keys(filled).length} filled`, onpress: () => openPositions(board) },
    { label: "PAR for a part", note: "one unit, or the hot zone", onpress: () => openParScope(board) },
    { label: "Past PARs", note: "read them back", onpress: () => openPastPars(board) },
  ];
}

function resources(board, ics) {
  const { staged, minimum } = ics?.staging ?? {};
  return [
    { label: "Companies", note: "assign, status and release", onpress: () => openCompanies(board) },
    {
      label: "Staging",
      note: ics && dotted(`${staged.length} staged`, minimum > 0 && `minimum ${minimum}`),
      onpress: () => openStaging(board),
    },
    { label: "RIT", note: companiesAt(board, RIT).join(", ") || "none standing by", onpress: () => openRit(board) },
    { label: "Rehab", note: rehabTally(board) || "nobody due or resting", onpress: () => openRehab(board) },
  ];
}

function plan(board, ics) {
  const due = ics?.progress_due_at;
  const reached = ics?.benchmarks.filter((one) => one.at !== null).length;
  const unmet = ics?.objectives.filter((one) => one.done_at === null).length;
  return [
    {
      label: "Benchmarks",
      note: ics && `${reached} of ${ics.benchmarks.length}, and hazards`,
      onpress: () => openBenchmarks(board),
    },
    {
      label: "Progress report",
      note: !due ? "ready to read out" : due > board.now ? `due in ${duration(due - board.now)}` : "▲ due now",
      onpress: () => openProgress(board),
    },
    {
      label: "Notes, objectives",
      note: ics && `${counted(ics.notes.length, "note")} · ${unmet} to meet`,
      onpress: () => openNotes(board),
    },
    {
      label: "Rescue exception",
      note: ics?.rescue_exception ? "on record" : "to two in, two out",
      onpress: () => openRescueException(board),
    },
  ];
}

function boards(board) {
  const { sketch, channels } = board.command;
  return [
    { label: "Site sketch", note: sketch ? "change it" : "draw one", onpress: () => openSketch(board) },
    { label: "Worksheet", note: sheetTitles(board) || "by kind of incident", onpress: () => openWorksheet(board) },
    searchTile(board),
    { label: "Radio channels", note: `${channels.length} in use`, onpress: () => openChannels(board) },
  ];
}
