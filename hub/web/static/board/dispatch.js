// Dispatch texts, pasted here or posted by another system. One waits quietly until the officer confirms or dismisses it.

import { PATIENCE_MS, ask } from "../common/ask.js";
import { button, h } from "../common/dom.js";
import { noteSent } from "../common/unsaved.js";
import { dotted } from "../common/words.js";
import { commit, filledIn } from "./command/panel-parts.js";
import { actions, choices, field, form } from "./panels/parts.js";
import { hint } from "./receipts.js";
import { change, finishPanel, openPanel, screen } from "./screen.js";
import { order } from "./send.js";
import { heading } from "./views/parts.js";

const EVERY_MS = 3000;

let waiting = [];
let askedAt = -Infinity;
let looks = 0;

async function look() {
  askedAt = performance.now();
  const mine = ++looks;
  const answer = await ask("/board/dispatches");
  if (answer && mine === looks) waiting = answer;
}

/** Newest first. Call at each drawing. */
function waitingTexts() {
  if (screen.readOnly) return [];
  if (performance.now() - askedAt > EVERY_MS) look();
  return waiting;
}

/** Throws the reason, in words. */
async function post(path, body) {
  const headers = { "Content-Type": "application/json" };
  const sending = { method: "POST", headers, body: JSON.stringify(body), signal: AbortSignal.timeout(PATIENCE_MS) };
  const response = await fetch(path, sending).catch(() => null);
  const answer = response?.status === 204 ? {} : await response?.json().catch(() => null);
  if (!answer || !response.ok) throw new Error(answer?.error ?? "The hub did not answer.");
  return answer;
}

async function dismiss({ id }) {
  try {
    await post("/board/dispatches/dismiss", { id });
  } catch (error) {
    hint(`The dispatch text is still waiting. ${error.message}`);
  }
  await look();
  change();
}

const gist = ({ nature, address }) => dotted(nature, address) || "A text that was not understood";
const origin = ({ from, age_s: age }) => `from ${from}, ${age < 60 ? "just now" : `${Math.floor(age / 60)} min ago`}`;

/** The newest text that waits, as a button, or nothing. */
export function dispatchOffer(board, classes) {
  const [newest, ...older] = waitingTexts();
  const onpress = () => (older.length ? openDispatch(board) : openConfirm(board, newest));
  const what = older.length ? `${older.length + 1} dispatch texts to confirm` : "Dispatch to confirm";
  return newest && button(`${classes}.dispatch`, { onpress }, h("small", null, what), " ", h("span", null, gist(newest)));
}

export const dispatchChoice = (board) => ({
  label: "Paste a dispatch text",
  note: waitingTexts().length ? `${waiting.length} waiting` : "address and companies due",
  onpress: () => openDispatch(board),
});

export function openDispatch(board) {
  const offered = waitingTexts().map((one) => ({
    key: one.id,
    label: gist(one),
    note: origin(one),
    onpress: () => openConfirm(board, one),
  }));
  let trouble = null;
  async function read({ fields: { text } }) {
    const { panel } = screen;
    try {
      const suggestion = await post("/api/v1/dispatch", { text });
      noteSent({ text });
      // An emergency may have taken the screen meanwhile. The hub then holds the text for later.
      if (screen.panel === panel) openConfirm(board, suggestion);
    } catch (error) {
      trouble = error.message;
      change();
    }
  }
  const box = h("textarea", { name: "text", rows: 5, maxlength: 4000, required: true, "data-focus": !offered.length });
  openPanel("Dispatch", () => [
    offered.length > 0 && [heading("Waiting"), choices(offered)],
    trouble && h("p.caution", { role: "alert" }, `▲ Not read. ${trouble}`),
    form(h("label", null, "Paste the text", box), button(".main.primary", { type: "submit", onpress: read }, "Read it")),
  ]);
}

function openConfirm(board, text) {
  const known = board.command ?? {};
  const differs = (name) => known[name] && text[name] && known[name].toLowerCase() !== text[name].toLowerCase();
  const doubt = differs("number") || (!(known.number && text.number) && differs("address"));
  const units = text.units.map(({ written, company }) => ({
    name: company ?? written.slice(0, 100),
    here: board.crews.has(company),
    note: company ? written !== company && `sent as ${written}` : "not matched",
    due: company !== null && !doubt,
  }));
  const unit = (one) => ({
    label: one.name,
    note: one.here ? "already on scene" : dotted(one.due ? "due" : "left out", one.note),
    disabled: one.here,
    "aria-pressed": String(one.due && !one.here),
    onpress: () => (one.due = !one.due),
  });
  async function confirm({ seen, fields }) {
    const due = units.filter((one) => one.due && !one.here).map((one) => one.name);
    const taken = await order("Dispatch confirmed", "confirm_dispatch", seen, { ...filledIn(fields), due });
    if (taken) dismiss(text);
    return taken;
  }
  const setAside = () => {
    finishPanel();
    dismiss(text);
  };
  const body = () => [
    doubt && h("p.lead.caution", null, `▲ This may be another call. This fire is ${dotted(known.address, known.number)}.`),
    h("p.dispatch-text", null, text.text),
    text.not_understood.length > 0 && h("p.caution", null, `▲ ${text.not_understood.join(" · ")}`),
    units.length > 0 && choices(units.map(unit)),
    form(
      // The address that is on record may be the officer's correction of the dispatcher's.
      field("Address", "address", { maxlength: 500, value: known.address ?? text.address }),
      field("Dispatch number", "number", { value: text.number ?? known.number }),
      actions(
        button(`.main${doubt ? ".primary" : ""}`, { "data-means": text.id, onpress: setAside }, "Dismiss"),
        commit("Confirm", confirm, doubt ? "" : ".primary"),
      ),
    ),
  ];
  openPanel(`Dispatch: ${text.nature?.slice(0, 40) ?? "check and confirm"}`, body, { subject: `dispatch ${text.id}` });
}
