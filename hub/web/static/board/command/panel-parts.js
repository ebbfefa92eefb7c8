// What the command panels share: the hub's account of the command system, kept fresh while a panel shows it.

import { ask } from "../../common/ask.js";
import { button, h } from "../../common/dom.js";
import { change, finishPanel, openPanel, screen } from "../screen.js";

const BREATH_MS = 150;
// The readouts count minutes, which pass with nothing in the log.
const STALE_MS = 5000;

/** Returns a function to call at each drawing. It gives `{answer, failed}`, and asks again once the log has moved. */
export function reading(board, path) {
  let latest = { answer: null, failed: false };
  let asked = null;
  let busy = false;

  async function refresh() {
    [busy, asked] = [true, { position: board.position, at: board.now }];
    const answer = await ask(path);
    latest = { answer: answer ?? latest.answer, failed: !answer };
    change();
    setTimeout(() => {
      busy = false;
      if (asked.position !== board.position) change();
    }, BREATH_MS);
  }

  return () => {
    if (!busy && (asked?.position !== board.position || board.now - asked.at > STALE_MS)) refresh();
    return latest;
  };
}

/** A panel whose body is `view(ics)`, where `ics` is that account. */
export function commandPanel(board, title, view, options) {
  const read = reading(board, "/board/command");
  const body = () => {
    const { answer, failed } = read();
    return [
      failed && h("p.caution", null, "▲ The hub did not answer, so this may be out of date."),
      answer ? view(answer) : h("p.empty", null, "Asking the hub…"),
    ];
  };
  openPanel(title, body, options);
}

/** Submits a form, and leaves its panel only once the hub has taken it, so that a refusal loses no typing. */
export const commit = (label, send, classes = ".primary", props = {}) =>
  button(
    `.main${classes}`,
    {
      type: "submit",
      onpress: async (press) => {
        const { panel } = screen;
        if ((await send(press)) && screen.panel === panel) finishPanel();
      },
      ...props,
    },
    label,
  );

/** The hub takes no empty text. */
export const filledIn = (fields) => Object.fromEntries(Object.entries(fields).filter(([, value]) => value !== ""));

const clauses = (text) =>
  text
    .replaceAll("; ", ";\n")
    .split("\n")
    .map((clause, index) => [index > 0 && " ", h("span", null, clause)]);

/** `[heading, text]` pairs, in type that can be read aloud. */
export const readout = (label, parts) =>
  h(
    "dl.readout",
    { "aria-label": label },
    parts.map(([title, text]) => h("div", { key: title }, h("dt", null, title), " ", h("dd", null, clauses(text)))),
  );

export const suggestions = (id, values) =>
  h(
    "datalist",
    { id },
    values.map((value) => h("option", { value })),
  );
