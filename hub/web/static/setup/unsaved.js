// A change that leaves the page unsaved is kept and said. It comes back when its place is opened again.

import { h } from "../common/dom.js";
import { askBeforeLeaving, inWords, putBack, typedIn } from "../common/unsaved.js";
import { change, onSaved, page } from "./hub.js";
import { act } from "./parts.js";

/** By name: `{what, hash, open}`, and `typed` if it is a form's. */
const kept = new Map();
/** By form, what it held when it was saved or canceled. */
const settled = new WeakMap();
let pressedIn = null;
let shown = { hash: location.hash, open: null };

const forms = () => [...document.querySelectorAll("#step .step form")];
const titleOf = (form) => form.closest("li, section")?.querySelector("h2, h3")?.textContent ?? "";
const nameOf = (form) => `${titleOf(form)} ${form.elements[0]?.name}`;
const settle = (form) => form && settled.set(form, JSON.stringify(typedIn(form)));

const unsavedForms = () =>
  forms()
    .map((form) => ({ form, name: nameOf(form), title: titleOf(form), typed: typedIn(form) }))
    .filter(({ form, typed }) => typed.length && settled.get(form) !== JSON.stringify(typed))
    // A choice from a list, with nothing typed, is nothing to lose.
    .filter(({ form, typed }) => typed.some(({ name }) => form.elements[name]?.localName !== "select"));

/** Wraps each drawing of the step. An editor that is no form gives `page.open.unsaved()`, its name if it has changed. */
export function keepingUnsaved(draw) {
  const before = unsavedForms();
  const left = shown.open !== page.open && !shown.open?.done && shown.open?.unsaved?.();
  if (left) kept.set(shown.open.key, { ...shown, what: left });
  if (kept.has(page.open?.key)) {
    page.open = kept.get(page.open.key).open;
    kept.delete(page.open.key);
  }
  draw();
  for (const { form, name, title, typed } of before)
    if (!form.isConnected) kept.set(name, { ...shown, typed, what: [title, inWords(typed)].filter(Boolean).join(": ") });
  for (const form of forms())
    if (kept.has(nameOf(form)) && putBack(form, kept.get(nameOf(form)).typed)) kept.delete(nameOf(form));
  shown = { hash: location.hash, open: page.open };
}

export function unsavedNotice() {
  const [name, newest] = [...kept].at(-1) ?? [];
  const goBack = () => {
    history.pushState(null, "", newest.hash || location.pathname);
    dispatchEvent(new HashChangeEvent("hashchange"));
    change({ open: newest.open, search: "" });
    document.querySelector("#step :is(li.open, .seats)")?.scrollIntoView({ block: "center" });
  };
  return (
    newest &&
    h(
      "div.unsaved",
      { key: "unsaved" },
      h("p", null, `▲ Not saved: ${newest.what}`, kept.size > 1 && `, and ${kept.size - 1} more`),
      act("Go back", goBack),
      act("Discard", () => kept.delete(name)),
    )
  );
}

/** `others` says whether a step holds something of its own. In an emergency nothing stands in the way to the board. */
export function guardUnsaved(others) {
  const isUnsaved = () => kept.size > 0 || unsavedForms().length > 0 || Boolean(page.open?.unsaved?.()) || others();
  askBeforeLeaving(() => !page.status?.emergency && isUnsaved());
  onSaved(() => settle(pressedIn));
  function notePress({ target }) {
    const button = target.closest("button");
    if (button) pressedIn = button.type === "submit" ? button.form : null;
    if (button?.hasAttribute("data-discards")) settle(button.form);
  }
  document.addEventListener("click", notePress, true);
  return isUnsaved;
}
