// The plan and how it is going: benchmarks, hazards, the progress report, notes, objectives and the rescue exception.

import { button, h } from "../../common/dom.js";
import { choices, field, form, submit } from "../panels/parts.js";
import { change } from "../screen.js";
import { order } from "../send.js";
import { heading } from "../views/parts.js";
import { dotted, timeOfDay } from "../../common/words.js";
import { benchmarkTile, searchTile } from "../worksheets/benchmarks.js";
import { commandPanel, commit, filledIn, readout } from "./panel-parts.js";

const RESCUES = ["Known victim inside", "Victim seen or heard", "Firefighter in trouble"];

export const reportHazard = (what, seen) => order(dotted("Sudden hazard", what), "sudden_hazard", seen, { what });

export const conditionsAndNeeds = () => [
  field("Conditions now", "conditions", { maxlength: 500 }),
  field("Needs", "needs", { maxlength: 500 }),
];

/** The latest first. */
const timed = (board, label, entries) =>
  entries.length > 0 &&
  h(
    "ol.lines",
    { "aria-label": label },
    entries.map(({ text, at }) => h("li", null, text, " ", h("time", null, timeOfDay(board, at)))).reverse(),
  );

export function openBenchmarks(board) {
  commandPanel(board, "Benchmarks", (ics) => [
    choices([...board.command.benchmarks.map((one) => benchmarkTile(board, one)), searchTile(board)]),
    heading("Sudden hazards"),
    form(
      field("What has happened", "what", { required: true }),
      submit("Report hazard", ({ seen, fields }) => reportHazard(fields.what, seen), ".alert"),
    ),
    timed(board, "Sudden hazards", ics.hazards),
  ]);
}

export function openProgress(board) {
  const given = ({ seen, fields }) => order("Progress report given", "report_progress", seen, filledIn(fields));
  commandPanel(board, "Progress report", (ics) =>
    h(
      "div.read-out",
      null,
      readout("To read out", ics.progress_report),
      form(conditionsAndNeeds(), commit("Report given", given)),
    ),
  );
}

/** Returns a function that draws a one-line form, which empties once the hub has taken it. */
function jotter(label, verb, command) {
  let sent = 0;
  const onpress = async ({ seen, fields }) => {
    if (!(await order(`${label}: ${fields.text}`, command, seen, fields))) return;
    sent++;
    change();
  };
  return () =>
    h(
      "form.form",
      { key: `${command} ${sent}` },
      field(label, "text", { required: true, maxlength: 500 }),
      button(".main.primary", { type: "submit", onpress }, verb),
    );
}

export function openNotes(board) {
  const forms = [jotter("Objective", "Set", "set_objective"), jotter("Note", "Add", "note")];
  const line = ({ objective, text, at, done_at: doneAt }) =>
    h(
      "div.crew-line",
      { key: objective, role: "group", "aria-label": text, class: doneAt === null ? "waiting" : "answered" },
      h("div.who", null, h("strong", null, text), h("p", null, `Set ${timeOfDay(board, at)}`)),
      doneAt === null
        ? button(
            ".main.lesser",
            {
              "data-means": objective,
              onpress: ({ seen }) => order(`Objective met: ${text}`, "meet_objective", seen, { objective }),
            },
            "Met",
          )
        : h("p.verdict", null, `✓ Met ${timeOfDay(board, doneAt)}`),
    );
  commandPanel(board, "Notes and objectives", (ics) =>
    h(
      "div.two-up",
      null,
      h("div.stack", null, forms[0](), h("div", null, ics.objectives.map(line))),
      h("div.stack", null, forms[1](), timed(board, "Notes", ics.notes)),
    ),
  );
}

export function openRescueException(board) {
  const enter = (reason, seen) => order(`Rescue exception: ${reason}`, "rescue_exception", seen, { reason });
  commandPanel(board, "Rescue exception", ({ rescue_exception: last, rescue_exception_ms: lasts }) => [
    h(
      "p.lead",
      null,
      "Two must be outside before two go in, except to rescue someone. ",
      `This puts the reason on record, and holds off the warning for ${lasts / 60_000} minutes.`,
    ),
    choices(RESCUES.map((label) => ({ label, note: "record it", send: ({ seen }) => enter(label, seen) }))),
    form(
      field("Another reason", "reason", { required: true, maxlength: 500 }),
      commit("Record", ({ seen, fields }) => enter(fields.reason, seen)),
    ),
    last && [heading("On record"), timed(board, "On record", [last])],
  ]);
}
