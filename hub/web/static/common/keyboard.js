// An on-screen keyboard for a screen that has none: the hub's own display, or any page once opened with ?keyboard.
//
// It lies over nothing. It takes its room from the page, above the board's bar, so MAYDAY and EVACUATE do not move.
// It opens when a field is touched, and closes when no field has the focus.

import { onOwnDisplay } from "./device.js";
import { button, draw, h } from "./dom.js";

const CHOICE = "hotzone-keyboard";
const FIELDS = "textarea, input:is(:not([type]), [type=text], [type=search], [type=number], [type=password])";
const LOOK_MS = 150;
// A wet glove lying on the glass must not keep it open.
const LONGEST_PRESS_MS = 1500;
// A glove bounces: onto the keys as they appear, and onto the key that it has just pressed.
const BOUNCE_MS = 80;
const OPENING_MS = 300;
const REPEAT_AFTER_MS = 500;
const REPEAT_MS = 120;

const row = (characters, ...after) => [...characters, ...after];
const LAYERS = {
  letters: [
    row("1234567890-/."),
    row("qwertyuiop", "Delete", "Hide"),
    ["123", ...row("asdfghjkl'", "Enter")],
    ["Shift", ...row("zxcvbnm,", "Space")],
  ],
  signs: [
    row('"%*+=<>[]$!;~'),
    row("1234567890", "Delete", "Hide"),
    ["ABC", ...row("-/.:#&()?_", "Enter")],
    ["Shift", ...row("áéíóúñü@", "Space")],
  ],
};
const FACES = { Delete: "⌫", Shift: "⇧" };

const root = Object.assign(document.createElement("section"), { id: "keyboard", ariaLabel: "Keyboard", hidden: true });
let field = null;
let layer = "letters";
let shifted = false;
let deafUntil = 0;
let repeating = 0;
let stillUntil = 0;

const typedIn = (node) => node?.matches(FIELDS) && !node.readOnly && !node.disabled;

function wanted() {
  const asked = new URLSearchParams(location.search).get("keyboard");
  try {
    if (asked !== null) localStorage.setItem(CHOICE, asked);
    return (localStorage.getItem(CHOICE) ?? (onOwnDisplay ? "" : "no")) !== "no";
  } catch {
    return asked === null ? onOwnDisplay : asked !== "no";
  }
}

function drawKeys() {
  const key = (name) => {
    const face = name.length === 1 && shifted ? name.toUpperCase() : name;
    const pressed = name === "Shift" && String(shifted);
    return button(
      name.length > 1 ? ".action" : "",
      { tabindex: -1, "data-key": face, "aria-label": face, "aria-pressed": pressed },
      FACES[name] ?? face,
    );
  };
  draw(
    root,
    LAYERS[layer].map((keys) => h("div", null, keys.map(key))),
  );
}

/** A capital starts a field, unless it is a code or a search. */
function shiftAtStart() {
  shifted = field.value === "" && field.type !== "search" && !/^(off|none)$/.test(field.autocapitalize);
}

function open(next) {
  if (root.hidden) deafUntil = performance.now() + OPENING_MS;
  field = next;
  layer = field.type === "number" || /numeric|decimal/.test(field.inputMode) ? "signs" : "letters";
  shiftAtStart();
  drawKeys();
  root.hidden = false;
  keepFieldInView();
}

function close() {
  [field, root.hidden] = [null, true];
  clearTimeout(repeating);
}

/** With its label, where there is room for both. */
function keepFieldInView() {
  for (const node of [field.closest("label"), field]) node?.scrollIntoView({ block: "nearest" });
}

/** A field that is drawn away tells nobody. Nothing may move while a finger is on its way to a click. */
function followFocus() {
  if (!field || field === document.activeElement || performance.now() < stillUntil) return;
  if (typedIn(document.activeElement)) open(document.activeElement);
  else close();
}

/** As a real key would, which respects the field's caret, length and type, and tells the page. */
const edit = (command, text) => document.execCommand(command, false, text);

function deleteAndRepeat(after) {
  edit("delete");
  repeating = setTimeout(() => field === document.activeElement && deleteAndRepeat(REPEAT_MS), after);
}

/** Those that act as the finger lands. */
function strike(key) {
  if (key === "Shift") shifted = !shifted;
  else if (key === "123" || key === "ABC") layer = key === "123" ? "signs" : "letters";
  else if (key === "Delete") deleteAndRepeat(REPEAT_AFTER_MS);
  else if (key === "Space" || key.length === 1) {
    edit("insertText", key === "Space" ? " " : key);
    shifted = false;
  }
  if (!field) return;
  drawKeys();
  keepFieldInView();
}

function enter() {
  if (field.localName === "textarea") return edit("insertLineBreak");
  const submit = field.form?.querySelector("[type=submit]");
  if (submit) submit.click();
  else close();
}

function listen() {
  let struck = null;
  const keyAt = (event) => field === document.activeElement && event.target.closest("[data-key]")?.dataset.key;
  root.addEventListener("pointerdown", (event) => {
    event.stopPropagation();
    clearTimeout(repeating);
    struck = performance.now() >= deafUntil && keyAt(event);
    if (struck) strike(struck);
  });
  root.addEventListener("click", (event) => {
    event.stopPropagation();
    if (struck !== keyAt(event)) return;
    if (struck === "Enter") enter();
    else if (struck === "Hide") close();
  });
  // The field keeps the focus.
  root.addEventListener("mousedown", (event) => event.preventDefault());

  document.addEventListener("pointerdown", () => (stillUntil = performance.now() + LONGEST_PRESS_MS), true);
  for (const lift of ["pointerup", "pointercancel"]) {
    const lifted = () => {
      stillUntil = performance.now() + LOOK_MS;
      deafUntil = Math.max(deafUntil, performance.now() + BOUNCE_MS);
      clearTimeout(repeating);
    };
    document.addEventListener(lift, lifted, true);
  }
  document.addEventListener("click", ({ target }) => {
    if (target === document.activeElement && typedIn(target)) open(target);
  });
  // Whoever has real keys needs the room more.
  document.addEventListener("keydown", close);
  setInterval(followFocus, LOOK_MS);
}

if (wanted()) {
  const href = new URL("keyboard.css", import.meta.url);
  document.head.append(Object.assign(document.createElement("link"), { rel: "stylesheet", href }));
  document.body.insertBefore(root, document.querySelector("body > footer"));
  listen();
}
