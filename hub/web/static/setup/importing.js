// Choosing a file, seeing how it is read and what would change, and importing it.

import { h } from "../common/dom.js";
import { counted } from "../common/words.js";
import { call, change, page, redrawAfter, refresh, say } from "./hub.js";
import { act, card, field, main, note, row, select, tick } from "./parts.js";

const MOST_BYTES = 10 * 1024 * 1024;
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
  shift: "Shift",
  radio: "Radio",
  agency: "Agency",
  interior: "Goes inside",
  status: "Status or leave",
};
const NAME_PARTS = ["first_name", "middle_name", "last_name", "suffix"];
const TAG_SPELLINGS = [
  ["", "Hex, as a kiosk reads"],
  ["decimal", "Decimal"],
  ["decimal-reversed", "Decimal, bytes reversed"],
  ["reversed", "Hex, bytes reversed"],
];
const ENCODINGS = ["utf-8", "utf-16", "cp1252", "mac-roman", "cp850", "cp1250", "cp1251"];
// The notes name the command line's flags. Here each has a control.
const CONTROLS = [
  [/(, or use --column \S+?)(?=\.?$)/, ""],
  [/--column "[^"]*", or id= or company=|--column \w+=\d+(?=,)|--column \S+?(?=\.?$)|--column/g, "the columns below"],
  [/--heading-row/, "“Row of headings”"],
  [/Name each one to read with --sheet|name each sheet with --sheet/, (all) => `${all[0] === "N" ? "Check each" : "check it"} below`],
  [/--tags decimal|--tags/, "“Tags are written in”"],
  [/--today/g, "“Today’s riding lists”"],
  [/--replace/, "“Remove the members”"],
  [/--encoding/, "“Encoding”"],
  [/--match-names/, "“Match by name”"],
  [/; to join them, use --company .*/, "."],
];

let upload = null;

export const isPreviewing = () => upload !== null;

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

async function choose(input, choices = {}) {
  const [file] = input.files;
  if (!file) return;
  if (file.size > MOST_BYTES) say(`${file.name} is over 10 MB. Save just the sheet of members as CSV.`, true);
  else {
    // Read once, so that what is imported is what was previewed.
    upload = { name: file.name, bytes: await file.arrayBuffer(), choices };
    location.hash = "import";
    ask();
  }
  input.value = "";
}

/** A link that opens the device's files, and then the preview. */
export const chooser = (label, choices, solid) =>
  h("label.link", { class: solid && "solid" }, label, h("input", { type: "file", onchange: (input) => choose(input, choices) }));

async function store() {
  const plan = await ask({ store_over: upload.plan.version });
  if (!plan) return;
  upload = null;
  await refresh();
  say(`Imported: ${totals(plan)}.`);
}

const totals = ({ lists, added, changed, removed }) =>
  lists ? `${counted(lists, "riding list")} for today, ${added} added` : `${added} added, ${changed} changed, ${removed} removed`;
const reworded = (text) => CONTROLS.reduce((words, [flag, control]) => words.replace(flag, control), text);

function map(table, number, chosen) {
  const read = (name) => table.columns.filter((column) => column.field === name);
  // A grid has several columns of names, and a member may have several of tags.
  const several = ["tag", "passport", "status"].includes(chosen) || read(chosen).length > 1;
  const rivals = chosen === "name" ? NAME_PARTS : NAME_PARTS.includes(chosen) ? ["name"] : [];
  const taken = several ? [] : [chosen, ...rivals];
  const was = table.columns.find((column) => column.number === number).field;
  const touched = new Set([was, chosen, ...taken, ...(upload.choices.columns ?? []).map(([name]) => name)]);
  if (["name", ...NAME_PARTS].some((name) => touched.has(name))) ["name", ...NAME_PARTS].forEach(touched.add, touched);
  // Other sheets may have the same headings in another order.
  const sole = (heading) => heading && table.columns.filter((column) => column.heading === heading).length === 1;
  const columns = table.columns
    .map((column) => [
      column.number === number ? chosen : !taken.includes(column.field) && column.field,
      upload.plan.tables.length > 1 && sole(column.heading) ? column.heading : `${column.number}`,
    ])
    .filter(([name]) => name && touched.has(name));
  const unread = [...touched].filter((name) => name && !columns.some(([one]) => one === name));
  ask({ columns: [...columns, ...unread.map((name) => [name, ""])] });
}

function place({ sheet, row: number }) {
  const where = [sheet, number && `Row ${number}`].filter(Boolean).join(", ");
  return where && `${where}: `;
}

function notes(list, fails) {
  const join = ([short, ...others]) =>
    others.map((company) =>
      act(`${short} is ${company}`, () => ask({ companies: { ...upload.choices.companies, [short]: company } })),
    );
  const item = (one) =>
    h(
      "li",
      { class: fails && "fails" },
      h("p.who", null, h("strong", null, fails ? "▲ " : "Check: ", place(one)), reworded(one.text)),
      one.option === "companies" && join(one.choices),
      one.option === "match_names" && fails && act("Match by name", () => ask({ match_names: true })),
    );
  return list.length > 0 && h("ul.list", null, list.map(item));
}

const columns = (table, index) =>
  h(
    "div.stack",
    { key: index },
    note(table.sheet ? `${table.sheet} is ${table.shape}.` : `It is ${table.shape}.`),
    h(
      "div.columns",
      null,
      table.columns.map(({ number, heading, field: read, samples }) =>
        h(
          "div",
          { key: number, class: !read && "unread" },
          select(
            heading || `Column ${number}`,
            "field",
            [["", "Not read"], ...Object.entries(FIELDS)],
            read ?? "",
            ({ value }) => map(table, number, value),
          ),
          h("small", null, samples.join(" · ") || "empty"),
        ),
      ),
    ),
  );

function sheets({ plan, choices }) {
  const all = (upload.sheets = plan?.sheets ?? upload.sheets ?? []);
  const unasked = plan && !plan.faults.some((fault) => fault.option === "sheet") ? [plan.sheet] : [];
  const read = choices.sheet?.length ? choices.sheet : unasked;
  const toggle = (name, { checked }) =>
    ask({ sheet: all.filter((one) => (one === name ? checked : read.includes(one))), columns: [] });
  const box = (name) => tick(`Read the sheet ${name}`, { key: String(read.includes(name)), checked: read.includes(name), onchange: (input) => toggle(name, input) });
  return all.length > 1 && all.map(box);
}

function settings({ plan, choices }) {
  const among = (label, name, values, unset) =>
    select(label, name, [["", unset], ...values.map((one) => [one, one])], choices[name] ?? "", ({ value }) =>
      ask({ [name]: value || null, columns: [] }),
    );
  const flag = (label, name) =>
    tick(label, { key: String(choices[name]), checked: choices[name], onchange: (box) => ask({ [name]: box.checked }) });
  return [
    row(
      select("Tags are written in", "tags", TAG_SPELLINGS, choices.tags ?? "", ({ value }) => ask({ tags: value || null })),
      !plan?.sheet && among("Encoding", "encoding", ENCODINGS, `Detect${plan ? ` (${plan.encoding})` : ""}`),
      field("Row of headings, or 0", "heading_row", {
        type: "number",
        min: 0,
        placeholder: plan?.heading_row,
        onchange: ({ value }) => ask({ heading_row: value === "" ? null : Number(value), columns: [] }),
      }),
    ),
    flag("Today’s riding lists: replace those that the file names", "today"),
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
    if (!good) return `${counted(plan.faults.reduce((sum, { count }) => sum + count, 0), "fault")}. Nothing is imported until each is put right.`;
    const kept = plan.absent > plan.removed && !plan.lists ? ` ${plan.absent - plan.removed} not in the file will be kept.` : "";
    return (
      (plan.same && !plan.lists ? "The roster already matches this file." : `Not imported yet. It would be: ${totals(plan)}.`) + kept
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
        main("Import", store, { disabled: busy || !good || (plan.same && !plan.lists) }),
        act("Cancel", () => redrawAfter((upload = null))),
      ),
    ),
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
    (plan || error) &&
      card("How it is read", h("fieldset", { disabled: busy }, sheets(upload), plan?.tables.map(columns), settings(upload))),
    plan?.left_out.length > 0 &&
      card("Left out", h("ul.lines", null, plan.left_out.map((one) => h("li", null, place(one), one.text)))),
  ];
}

export function importing() {
  const size = page.roster.members.length;
  return [
    card(
      "Your spreadsheet",
      note(
        "CSV, TSV, xlsx or ods, as you already have it. It needs only a column of names. You see the changes first. ",
        size > 0 && `The roster now has ${counted(size, "member")}.`,
      ),
      row(
        chooser("Choose a file", {}, !upload),
        size > 0
          ? h("a.link", { href: "/setup/roster.csv", download: true }, "Export as CSV")
          : h("a.link", { href: "#members" }, "Type members in instead"),
      ),
    ),
    upload && preview(upload),
  ];
}
