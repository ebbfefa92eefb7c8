// The notes added to an incident after its termination, and the form with which an officer adds one.

import { h } from "../common/dom.js";
import { askBeforeLeaving } from "../common/unsaved.js";
import { clockOf, dayOf } from "./times.js";

const LONGEST = 500;
const NO_ANSWER = "The hub did not answer. Press Add note again: it will not be added twice.";

export const notes = (record, login) => [
  record.added_notes.length > 0 && h("h2.heading", null, "Notes added after the termination"),
  record.added_notes.map(({ text, time, by }) =>
    h("p.note", null, text, " ", h("small", null, `${by}, ${dayOf(time)} at ${clockOf(time)}`)),
  ),
  login.role === "officer" &&
    h(
      "form",
      null,
      h("label", null, "Add a note. It cannot be changed or removed.", h("input", { required: true, maxlength: LONGEST })),
      h("button.link", { type: "submit" }, "Add note"),
      h("p", { role: "status" }),
    ),
];

/** `onAdded` is called once the hub has saved a note. */
export function takeNotes(form, number, onAdded) {
  const [input, button, status] = ["input", "button", "[role=status]"].map((part) => form.querySelector(part));
  // The same text under the same id is a retry, which the hub carries out once.
  const id = crypto.getRandomValues(new Uint32Array(4)).join("-");
  askBeforeLeaving(() => input.value.trim() !== "");
  form.addEventListener("submit", async (event) => {
    event.preventDefault();
    button.disabled = true;
    status.textContent = "Adding…";
    const failure = await send({ command: "note", incident: number, text: input.value, id });
    button.disabled = false;
    status.textContent = failure ? `▲ ${failure}` : "✓ Added.";
    if (failure) return;
    input.value = "";
    onAdded();
  });
}

async function send(body) {
  try {
    const response = await fetch("/api/v1/commands", {
      method: "POST",
      headers: { "Content-Type": "application/json" },
      body: JSON.stringify(body),
      signal: AbortSignal.timeout(15_000),
    });
    if (response.status === 202) return "The hub's disk has failed, so the note is in its memory only. Write it down.";
    return response.ok ? null : (await response.json()).error;
  } catch {
    return NO_ANSWER;
  }
}
