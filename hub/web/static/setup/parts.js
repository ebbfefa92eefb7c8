// The pieces that every step is made of.

import { button, h } from "../common/dom.js";
import { folded } from "../common/words.js";
import { change, close, page } from "./hub.js";

const MOST_ROWS = 100;

export const card = (title, ...children) => h("section.card", { key: title }, h("h2", null, title), children);

export const row = (...children) => h("div.row", null, children);

export const note = (...text) => h("p.note", null, text);

export const mark = (text) => h("strong.mark", null, `▲ ${text}`);

export const act = (label, onpress, props) => button("", { onpress, ...props }, label);

export const main = (label, onpress, props) => button(".primary", { onpress, ...props }, label);

export const submit = (label, onpress, classes = ".primary") =>
  button(classes, { type: "submit", onpress: ({ fields }) => onpress(fields) }, label);

export const field = (label, name, props) =>
  h("label.field", { key: name }, label, h("input", { name, autocomplete: "off", spellcheck: "false", ...props }));

export const tick = (label, props) => h("label.tick", null, h("input", { type: "checkbox", ...props }), label);

/** `options` are pairs of a value and its words. It is made afresh when `chosen` changes. */
export const select = (label, name, options, chosen, onchange) =>
  h(
    "label.field",
    { key: name },
    label,
    h(
      "select",
      { key: String(chosen), name, onchange },
      options.map(([value, words]) => h("option", { key: value, value, selected: value === chosen }, words)),
    ),
  );

export const isOpen = (key) => page.open?.key === key;

export const opener = (label, key, props, chosen) =>
  act(label, () => change({ open: { key, ...chosen } }), { key, ...props });

export const cancel = (label = "Cancel") => act(label, close, { "data-discards": label === "Cancel" });

/** A button for what cannot be undone. */
export const asking = (label, question, onpress, props) =>
  button(".alert", { onpress: () => confirm(question) && onpress(), ...props }, label);

export const searchBox = (label) =>
  field(label, "search", { type: "search", value: page.search, oninput: (search) => change({ search }) });

/** The members whom the search finds, and a line that says how many more there are. */
export function found(members) {
  const words = folded(page.search).split(/\s+/).filter(Boolean);
  const matches = ({ name, id, company, tags }) => {
    const text = folded([name, id, company, ...tags].join(" "));
    return words.every((word) => text.includes(word));
  };
  const all = words.length ? members.filter(matches) : members;
  const more = all.length > MOST_ROWS && note(`${all.length - MOST_ROWS} more. Search to find them.`);
  return [all.slice(0, MOST_ROWS), more || (words.length > 0 && !all.length && note("Nobody matches."))];
}
