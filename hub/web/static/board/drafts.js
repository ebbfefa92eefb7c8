// What was being typed when an emergency took the screen. It comes back when the same panel is opened again.

import { timeOfDay } from "../shared/words.js";
import { hint } from "./receipts.js";
import { change } from "./screen.js";

const drafts = new Map();

/** A panel whose title can change gives a `subject`. */
const keyOf = (board, panel) => `${board.incident?.number} ${panel.subject ?? panel.title}`;

/** A search is left out, since coming back it would hide names. */
const fields = () => [...document.querySelectorAll("#panel :is(input:not([type=search]), textarea)")];

/** Call while the panel is still drawn. */
export function keepDraft(board, panel) {
  const typed = fields()
    .map(({ name, value, defaultValue }, index) => value !== defaultValue && { index, name, value })
    .filter(Boolean);
  if (!panel || !typed.length) return;
  drafts.set(keyOf(board, panel), { typed, at: board.now });
  queueMicrotask(() => hint(`What you typed is kept. Open it again to finish: ${panel.title}`));
}

/** Call after each drawing, because some panels have no fields until the hub has answered. */
export function restoreDraft(board, panel) {
  const draft = panel && drafts.get(keyOf(board, panel));
  if (!draft) return;
  const shown = fields();
  if (!draft.typed.every(({ index, name }) => shown[index]?.name === name)) return;
  drafts.delete(keyOf(board, panel));
  panel.caution = `▲ You typed this at ${timeOfDay(board, draft.at)}, and it was not sent.`;
  for (const { index, value } of draft.typed) {
    shown[index].value = value;
    shown[index].dispatchEvent(new Event("input", { bubbles: true }));
  }
  change();
}
