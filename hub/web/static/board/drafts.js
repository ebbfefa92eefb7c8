// What was typed in a panel and not sent. However the panel is left, that is kept and said, and nothing waits for it.
// It comes back when the same panel is opened again during the incident, even after a reload.

import { forgetSent, inWords, noteSent, putBack, stillUnsent, typedIn } from "../common/unsaved.js";
import { timeOfDay } from "../common/words.js";
import { hint, showReceipt } from "./receipts.js";
import { change, screen } from "./screen.js";

const STORE = "hotzone-drafts";
/** A name that is picked, to be sent by another button. */
const PICK = "#panel:has(.actions, form) [aria-pressed]:not([data-means])";

/** By subject: `{incident, title, typed, at, told}`, and the `panel` while it lies under another. */
const drafts = new Map(takeStored());
let drawn = null;
let picked = null;
let ordered = false;

const root = () => document.getElementById("panel");
/** A panel whose title can change gives a `subject`. */
const keyOf = (panel) => panel.subject ?? panel.title;
const isOpen = (panel, top = screen.panel) => Boolean(top) && (top === panel || isOpen(panel, top.before));

/** Call as an order leaves. Returns a function to call if it fails. */
export function noteOrder(fields) {
  ordered = true;
  return noteSent(fields);
}

/** Call before each drawing, while the last panel is still there. `taken` says that an emergency has closed it. */
export function keepDrafts(board, taken) {
  if (!board.incident || screen.readOnly) return;
  const moved = drawn !== screen.panel;
  if (moved) keepDrawn(board);
  // A panel with no fields, which keeps its own draft, says whether it has one.
  if (moved && drawn?.unsent?.()) picked = drawn;
  drawn = screen.panel;
  // After the drawing, which nothing here may hold up. A button also leaves its panel before it sends its order.
  if (moved || [...drafts.values()].some((draft) => !draft.told && !draft.panel)) queueMicrotask(() => say(board, taken));
}

function keepDrawn(board) {
  const typed = drawn ? typedIn(root()) : [];
  if (typed.length)
    drafts.set(keyOf(drawn), { incident: board.incident.number, title: drawn.title, typed, at: board.now, panel: drawn });
}

/** A panel that has only been covered by the next may yet send what it holds. */
function say(board, taken) {
  // An order's own receipt would replace a hint at once.
  const passing = taken || !ordered;
  const unsentPicks = picked && !isOpen(picked) && !ordered && picked;
  const left = [...drafts].filter(([, draft]) => !draft.told && !isOpen(draft.panel));
  const news = left.map(([key, draft]) => ({ ...draft, key, typed: stillUnsent(draft.typed) }));
  for (const { key, ...draft } of news) {
    if (draft.typed.length) drafts.set(key, { ...draft, panel: null, told: true });
    else drafts.delete(key);
  }
  if (![...drafts.values()].some((draft) => draft.panel)) forgetSent();
  if (!isOpen(picked)) picked = null;
  ordered = false;

  if (unsentPicks) hint(`Not sent: ${unsentPicks.title}`);
  for (const { title, typed, panel, incident } of news.filter(({ typed }) => typed.length)) {
    const where = incident === board.incident.number ? `It is kept in “${title}”.` : `It was for incident ${incident}.`;
    const text = `${inWords(typed)}. ${where}`;
    if (panel && passing) hint(`Not sent. What you typed is kept. Open it again to finish: ${title}`);
    else showReceipt({ key: `draft ${title}`, what: title, tone: "unsaved", title: "NOT SENT:", text });
  }
}

/** Call after each drawing, because some panels have no fields until the hub has answered. */
export function restoreDraft(board) {
  const { panel } = screen;
  const draft = panel && drafts.get(keyOf(panel));
  if (!draft || draft.incident !== board.incident?.number) return;
  const typed = stillUnsent(draft.typed);
  // Putting it back draws again.
  drafts.delete(keyOf(panel));
  if (!putBack(root(), typed)) return void drafts.set(keyOf(panel), draft);
  if (draft.told) panel.caution = `▲ You typed this at ${timeOfDay(board, draft.at)}, and it was not sent.`;
  change();
}

/** Starts watching for picks, and for a reload or a tab that is closed. */
export function watchDrafts(board) {
  document.addEventListener("click", ({ target }) => target.closest(PICK) && (picked = drawn), true);
  addEventListener("pagehide", () => {
    keepDrawn(board);
    const unsent = [...drafts]
      .map(([key, draft]) => [key, { ...draft, typed: stillUnsent(draft.typed), panel: null }])
      .filter(([, { typed, incident }]) => typed.length && incident === (board.incident?.number ?? incident));
    if (unsent.length) localStorage.setItem(STORE, JSON.stringify(unsent));
  });
}

function takeStored() {
  try {
    const stored = JSON.parse(localStorage.getItem(STORE)) ?? [];
    localStorage.removeItem(STORE);
    return stored;
  } catch {
    return []; // This browser keeps nothing.
  }
}
