// One incident: its summary, downloads, timeline and log.

import { h } from "../common/dom.js";
import { capital, dotted } from "../common/words.js";
import { incidentPath } from "./reading.js";
import { clockOf, dayOf, minutesBetween, replayLink, timeIn } from "./times.js";

const FORMS = [
  ["pdf", "Report", "PDF, with ICS pages"],
  ["csv", "Time inside", "CSV"],
  ["time", "Time on scene", "CSV, for pay"],
  ["neris", "NERIS", "JSON, in part"],
  ["json", "Everything", "JSON"],
];
const WITH_VITALS = ["pdf", "json"];
const KEY = {
  stay: "Inside",
  "stay.doubtful": "In doubt",
  "stay.struck": "Struck",
  "trouble.warning": "Warning",
  "trouble.emergency": "Missing or mayday",
  "call.waiting": "Roll call waiting",
  "call.accounted": "All accounted for",
};

export function incident(record) {
  const { opened, terminated, ends, details } = record;
  const marked = record.activity.filter((line) => line.marks.length);
  const facts = {
    Department: record.department,
    "Dispatch number": record.dispatch_number,
    Opened: `${dayOf(opened)} at ${clockOf(opened)}`,
    [terminated ? "Terminated" : "Last event"]: `${timeIn(record, ends)}, ${minutesBetween(opened, ends)} later`,
    ...record.summary,
    "Closing note": details.closing_note,
    Times: record.time_notes.join(" "),
  };
  return [
    h("h1", null, dotted(`Incident ${record.number}`, record.name, details.address)),
    !terminated && h("p.caution", null, "▲ This incident is still open. For who is inside now, use the live board."),
    h(
      "div.overview",
      null,
      h(
        "dl",
        null,
        Object.entries(facts).map(([name, text]) => text && [h("dt", null, name), h("dd", null, text)]),
      ),
      h("div.downloads"),
    ),
    section("What happened", record.story, (one) => row(record, one.time, one.text), true),
    record.emergencies.length > 0 && h("h2.heading", null, "Maydays and missing members"),
    record.emergencies.map((one) => account(record, one)),
    h("h2.heading", null, "Who was inside when"),
    h("div.timeline"),
    h(
      "p.key",
      null,
      Object.entries(KEY).map(([look, words]) => h("span", null, h(`i.${look}`), words)),
    ),
    h("p.footnote", null, "Press the chart, or a time below, to replay the board from that moment."),
    section("Benchmarks", record.benchmarks, (one, at) => row(record, one.time, `${at + 1}. ${one.text}`), true),
    boards(record),
    section("Roll calls", record.roll_calls, (call) => 
      row(record, call.called, `${call.title}: ${call.outcome}`, [
        ...(call.missing.length ? [`missing during it: ${call.missing.join(", ")}`] : []),
        ...call.notes,
      ]),
    ),
    section("Alarms", record.alarms, (alarm) =>
      row(record, alarm.raised, alarm.title, [
        alarm.cleared ? `cleared at ${timeIn(record, alarm.cleared)}` : "not cleared",
      ]),
    ),
    section("Corrections, overrides, late taps and doubtful times", marked, (one) => line(record, one), true),
    section("The whole log", record.activity, (one) => line(record, one)),
    h("div.notes"),
  ];
}

export const downloads = (record, login, vitals) => [
  h("a.link.replay", { href: replayLink(record) }, h("strong", null, "Replay the board")),
  FORMS.map(([form, name, note]) =>
    h(
      "a.link",
      { href: `${incidentPath(record.number)}/report.${form}${vitals && WITH_VITALS.includes(form) ? "?vitals=yes" : ""}` },
      h("strong", null, name),
      " ",
      h("small", null, note),
    ),
  ),
  login.role === "officer" &&
    h("label", null, h("input", { type: "checkbox" }), "Include vitals (medical information)"),
];

/** The sketch is in the replay, and the counts of patients are in the log. */
function boards(record) {
  const ticked = (text, time, notes) =>
    time ? row(record, time, text, notes) : h("li", null, h("span.said", null, dotted(text, "not marked", ...notes)));
  const made = record.requests.filter(({ requested, arrived }) => requested ?? arrived);
  const until = (words, time) => (time ? [`${words} ${timeIn(record, time)}`] : []);
  return [
    record.worksheets.map(({ title, items }) =>
      section(`${title} worksheet`, items, ({ text, time, note }) => ticked(text, time, note ? [note] : [])),
    ),
    section("Outside requests", made, ({ what, requested, arrived }) =>
      row(record, requested ?? arrived, what, until("on scene at", arrived)),
    ),
    section("Radio channels", record.channels, (one) =>
      row(record, one.since, `${one.use}: ${one.channel}`, until("until", one.until)),
    ),
  ];
}

const account = (record, one) =>
  h(
    "details.account",
    null,
    h(
      "summary",
      null,
      h("b", null, `${timeIn(record, one.began)} ${capital(one.kind)}: ${dotted(one.name, one.company)}`),
      " ",
      h("span", null, one.gist),
    ),
    h(
      "ol.lines",
      null,
      one.steps.map((step) => row(record, step.time, step.text)),
    ),
  );

const section = (title, items, show, open = false) =>
  items.length > 0 &&
  h("details", { open }, h("summary", null, `${title}: ${items.length}`), h("ol.lines", null, items.map(show)));

const line = (record, { time, text, by, notes, marks }) =>
  row(record, time, text, [...notes, ...(by ? [`entered by ${by}`] : [])], marks);

const row = (record, time, text, notes = [], marks = []) =>
  h(
    "li",
    null,
    h("a", { href: replayLink(record, time) }, h("time", null, timeIn(record, time))),
    " ",
    h(
      "span.said",
      null,
      text,
      notes.map((note) => [" ", h("small", null, capital(note))]),
    ),
    marks.map((mark) => [" ", h("b.mark", null, capital(mark))]),
  );
