// Choosing a file, seeing how it is read and what would change, and importing it.

import { h } from "../shared/dom.js";
import { counted } from "../shared/words.js";
import { call, change, page, redrawAfter, refresh, say } from "./hub.js";
import { act, card, field, main, note, row, select, tick } from "./parts.js";

const MOST_BYTES = 10 * 1024 * 1024;
const MOST_NOTES = 500;
const PATIENCE_MS = 320_000;
const FIELDS = {
  id: "Id",
  name: "Whole name",
  first_name: "First name",
  middle_name: "Middle name",
  last_name: "Last name",
  suffix: "Suffix",
  rank: "Rank",
  company: "Company",
  stays_outside: "Stays outside",
  tag: "Tag",
  passport: "Passport",
};
const NAME_PARTS = ["first_name", "middle_name", "last_name", "suffix"];
const ENCODINGS = ["utf-8", "utf-16", "cp1252", "mac-roman", "cp850", "cp1250", "cp1251"];
// The notes name the command line's flags. Here each has a control.
const CONTROLS = [
  [/(, or use --column \S+?)(?=\.?$)/, ""],
  [/--column \S+?(?=\.?$)|--column/g, "the columns below"],
  [/--heading-row/, "“Row of headings”"],
  [/--sheet/, "“Sheet”"],
  [/--encoding/, "“Encoding”"],
  [/--match-names/, "“Match by name”"],
  [/; to join them, use --company .*/, "."],
];

let upload = null;

async function ask(more) {
  const mine = (upload = { ...upload, choices: { ...upload.choices, ...more }, busy: true });
  change({ said: null });
  const choices = JSON.stringify({ ...mine.choices, file: mine.name });
  try {
    const signal = AbortSignal.timeout(PATIENCE_MS);
    mine.plan = await call(`/setup/import?${new URLSearchParams({ choices })}`, {
      method: "POST",
      body: mine.bytes,
      signal,
    });
    mine.error = null;
  } catch (error) {
    Object.assign(mine, { plan: null, error: error.message });
  }
  delete mine.choices.store_over;
  redrawAfter((mine.busy = false));
  return mine.plan;
}

async function choose(input) {
  const [file] = input.files;
  if (!file) return;
  if (file.size > MOST_BYTES) say(`${file.name} is over 10 MB. Save just the sheet of members as CSV.`, true);
  else {
    // Read once, so that what is imported is what was previewed.
    upload = { name: file.name, bytes: await file.arrayBuffer(), choices: {} };
    ask();
  }
  input.value = "";
}

async function store() {
  const plan = await ask({ store_over: upload.plan.version });
  if (!plan) return;
  upload = null;
  await refresh();
  say(`Imported: ${totals(plan)}.`);
}

const totals = ({ added, changed, removed }) => `${added} added, ${changed} changed, ${removed} removed`;
const reworded = (text) => CONTROLS.reduce((words, [flag, control]) => words.replace(flag, control), text);

function map(number, chosen) {
  const rivals = chosen === "name" ? NAME_PARTS : NAME_PARTS.includes(chosen) ? ["name"] : [];
  const taken = chosen === "tag" || chosen === "passport" ? [] : [chosen, ...rivals];
  const columns = upload.plan.columns
    .map((column) => [
      column.number === number ? chosen : !taken.includes(column.field) && column.field,
      `${column.number}`,
    ])
    .filter(([name]) => name);
  const unread = Object.keys(FIELDS).filter((name) => !columns.some(([read]) => read === name));
  ask({ columns: [...columns, ...unread.map((name) => [name, ""])] });
}

function notes(list, fails) {
  const join = ([short, ...others]) =>
    others.map((company) =>
      act(`${short} is ${company}`, () => ask({ companies: { ...upload.choices.companies, [short]: company } })),
    );
  return (
    list.length > 0 &&
    h(
      "ul.list",
      null,
      list
        .slice(0, MOST_NOTES)
        .map(({ text, row: number, option, choices }) =>
          h(
            "li",
            { class: fails && "fails" },
            h("p.who", null, h("strong", null, fails ? "▲ " : "Check: ", number && `Row ${number}: `), reworded(text)),
            option === "companies" && join(choices),
          ),
        ),
      list.length > MOST_NOTES && h("li", null, `And ${list.length - MOST_NOTES} more.`),
    )
  );
}

const columns = (plan) =>
  h(
    "div.columns",
    null,
    plan.columns.map(({ number, heading, field: read, samples }) =>
      h(
        "div",
        { key: number, class: !read && "unread" },
        select(
          heading || `Column ${number}`,
          "field",
          [["", "Not read"], ...Object.entries(FIELDS)],
          read ?? "",
          ({ value }) => map(number, value),
        ),
        h("small", null, samples.join(" · ") || "empty"),
      ),
    ),
  );

function settings({ plan, choices }) {
  const sheets = (upload.sheets ??= plan?.faults.find((fault) => fault.option === "sheet")?.choices);
  const among = (label, name, values, unset) =>
    select(label, name, [["", unset], ...values.map((one) => [one, one])], choices[name] ?? "", ({ value }) =>
      ask({ [name]: value || null, columns: [] }),
    );
  const flag = (label, name) =>
    tick(label, { checked: choices[name], onchange: (box) => ask({ [name]: box.checked }) });
  return [
    row(
      sheets && among("Sheet", "sheet", sheets, "Choose one"),
      !plan?.sheet && among("Encoding", "encoding", ENCODINGS, `Detect${plan ? ` (${plan.encoding})` : ""}`),
      field("Row of headings, or 0", "heading_row", {
        type: "number",
        min: 0,
        placeholder: plan?.heading_row,
        onchange: ({ value }) => ask({ heading_row: value === "" ? null : Number(value), columns: [] }),
      }),
    ),
    flag("Leave “Last, First” in that order", "names_as_written"),
    page.roster.members.length > 0 && [
      flag("Match by name where a row has no id", "match_names"),
      flag("Remove the members who are not in the file", "replace"),
    ],
  ];
}

function preview({ name, plan, error, busy }) {
  const good = plan && !plan.faults.length;
  const verdict = () => {
    if (!good) return `${counted(plan.faults.length, "fault")}. Nothing is imported until each is put right.`;
    const kept = plan.absent > plan.removed ? ` ${plan.absent - plan.removed} not in the file will be kept.` : "";
    return (
      (plan.same ? "The roster already matches this file." : `Not imported yet. It would be: ${totals(plan)}.`) + kept
    );
  };
  return [
    card(
      name,
      h("p.verdict", { role: "status" }, busy ? "Reading the file…" : plan && verdict()),
      error && h("p.caution", { role: "alert" }, `▲ ${reworded(error)}`),
      plan && [notes(plan.faults, true), notes(plan.warnings, false)],
      row(
        error && act("Read it again", () => ask()),
        main("Import", store, { disabled: busy || !good || plan.same }),
        act("Cancel", () => redrawAfter((upload = null))),
      ),
    ),
    (plan || error) &&
      card("How it is read", h("fieldset", { disabled: busy }, plan && columns(plan), settings(upload))),
    plan?.changes.length > 0 &&
      card(
        "What would change",
        h(
          "ol.lines",
          null,
          plan.changes.map((line) => h("li", null, line.replaceAll(" -> ", " → "))),
        ),
        plan.more_changes > 0 && note(`And ${plan.more_changes} more.`),
      ),
  ];
}

export function importing() {
  const size = page.roster.members.length;
  return [
    card(
      "Your spreadsheet",
      note(
        "CSV, TSV or xlsx, as you already have it. It needs only a column of names. You see the changes first. ",
        size > 0 && `The roster now has ${counted(size, "member")}.`,
      ),
      row(
        h("label.link", { class: !upload && "solid" }, "Choose a file", h("input", { type: "file", onchange: choose })),
        size > 0
          ? h("a.link", { href: "/setup/roster.csv", download: true }, "Export as CSV")
          : h("a.link", { href: "#members" }, "Type members in instead"),
      ),
    ),
    upload && preview(upload),
  ];
}
