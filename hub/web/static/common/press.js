// What a press means is fixed when the finger lands.
//
// - The region under a finger is not redrawn until the finger lifts.
// - A button's `onpress` is the one that it had then, and is given the log position then on screen, as `seen`.
// - A button that sends a command in one press says what it means in `data-means`. When it has just appeared, moved or
//   changed meaning, it waits a moment, because the finger on its way down was aimed at something else.
// - A button with `onhold` acts only after a second.

import { propsOf } from "./dom.js";

const HOLD_MS = 1000;
const SETTLE_MS = 450;
// A wet glove lying on the glass must not stop the board.
const LONGEST_FREEZE_MS = 1500;
const HANDS_OFF_MS = 4000;

const placed = new WeakMap();
const lastShown = new Map();
let finger = null;
let unsettled = null;
let touchedAt = -Infinity;

export const underFinger = (region) => finger?.freezing === true && region.contains(finger.button);

/** For when the screen is taken over. The bar never changes, so a press there goes on. */
export function abandonPress() {
  if (finger && !finger.button.closest("#bar")) Object.assign(finger, { freezing: false, spoiled: true });
}

export const handsOn = () => performance.now() - touchedAt < HANDS_OFF_MS;

/** Keeps a choice of layout as it was, until the officer's hand has been away for a few seconds. */
export function held(name, choice) {
  if (!lastShown.has(name) || !handsOn()) lastShown.set(name, choice);
  return lastShown.get(name);
}

/**
 * Keeps a list in the order last shown, until the officer's hand has been away for a few seconds. With `gone`, an item
 * that has left keeps its place until then, as `gone(item)`.
 */
export function steady(name, items, gone) {
  const before = lastShown.get(name);
  if (before && handsOn()) {
    const fresh = new Map(items.map((item) => [item.key, item]));
    const kept = [...before.values()].map((item) => fresh.get(item.key) ?? gone?.(item)).filter(Boolean);
    items = [...kept, ...items.filter((item) => !before.has(item.key))];
  }
  lastShown.set(name, new Map(items.map((item) => [item.key, item])));
  return items;
}

/** Where it is however the page is scrolled. The bar never moves, and measuring it would force a layout. */
function placeOf(button) {
  let [left, top] = [0, 0];
  for (let box = button.closest("#bar") ? null : button; box; box = box.offsetParent) {
    left += box.offsetLeft;
    top += box.offsetTop;
  }
  return [left, top];
}

/** Call after each drawing. Measuring waits for the frame's own layout, or for a press if that comes sooner. */
export function settleSoon() {
  unsettled ??= requestAnimationFrame(settle);
}

function settle() {
  if (unsettled === null) return;
  cancelAnimationFrame(unsettled);
  unsettled = null;
  const changed = [...document.querySelectorAll("[data-means]")].filter((button) => {
    const before = placed.get(button);
    const [left, top] = placeOf(button);
    // Being uncovered counts as appearing: a glove that bounces on a panel's button lands on what lay beneath.
    const means = `${button.dataset.means} ${button.closest("[inert]") !== null}`;
    if (before?.means === means && Math.hypot(before.left - left, before.top - top) < 12) return false;
    clearTimeout(before?.timer);
    placed.set(button, {
      means,
      left,
      top,
      timer: setTimeout(() => button.removeAttribute("aria-disabled"), SETTLE_MS),
    });
    return true;
  });
  for (const button of changed) {
    button.setAttribute("aria-disabled", "true");
    if (finger?.button === button) finger.spoiled = true;
  }
}

export function listenForPresses({ seenIn, redraw, hint }) {
  const aim = (button) => ({
    button,
    props: propsOf(button),
    seen: seenIn(button.closest("[data-region]")),
    spoiled: button.hasAttribute("aria-disabled"),
  });

  function land(event) {
    touchedAt = performance.now();
    const button = event.target.closest("button");
    if (!button || button.disabled || event.button > 0 || finger?.holding) return;
    settle();
    const press = (finger = { ...aim(button), freezing: true, pointer: event.pointerId });
    setTimeout(() => {
      if (finger !== press) return;
      press.freezing = false;
      redraw();
    }, LONGEST_FREEZE_MS);
    if (!press.props.onhold) return;
    // A finger is captured by what it lands on. Set free, it can slide off to give up.
    if (event.pointerId !== undefined) event.target.releasePointerCapture(event.pointerId);
    button.toggleAttribute("data-holding", true);
    press.holding = setTimeout(() => {
      stopHolding();
      press.props.onhold({ seen: press.seen });
    }, HOLD_MS);
  }

  function stopHolding() {
    clearTimeout(finger.holding);
    finger.holding = null;
    finger.button.removeAttribute("data-holding");
  }

  function lift(event) {
    const press = finger;
    if (!press || (event.pointerId !== undefined && event.pointerId !== press.pointer)) return;
    if (press.holding) {
      stopHolding();
      hint("Not ordered. Hold the button for a whole second.");
    }
    // The click comes a moment after the lift, if it comes at all.
    setTimeout(() => finger === press && release(), 120);
  }

  function release() {
    if (finger?.holding) return;
    finger = null;
    redraw();
  }

  function click(event) {
    const button = event.target.closest("button");
    if (!button) return;
    settle();
    const { props, seen, spoiled } = finger?.button === button ? finger : aim(button);
    const form = button.type === "submit" ? button.form : null;
    if (!finger?.holding) finger = null;
    if (form) event.preventDefault();
    if (spoiled) hint("Not sent: the screen had just changed. Look, then press again.");
    else if (form?.reportValidity() ?? true) props.onpress?.({ seen, fields: form && fieldsOf(form) });
    redraw();
  }

  const pressesKey = (event) => event.key === " " || event.key === "Enter";
  document.addEventListener("pointerdown", land);
  document.addEventListener("pointerup", lift);
  document.addEventListener("pointercancel", lift);
  document.addEventListener(
    "pointerleave",
    (event) => finger?.holding && event.target === finger.button && lift(event),
    true,
  );
  document.addEventListener("keydown", (event) => {
    if (!pressesKey(event) || !event.target.closest("button")) return;
    if (event.repeat) event.preventDefault();
    else land(event);
  });
  document.addEventListener("keyup", (event) => pressesKey(event) && lift(event));
  window.addEventListener("blur", lift);
  document.addEventListener("click", click);
  document.addEventListener("input", (event) => propsOf(event.target).oninput?.(event.target.value));
  document.addEventListener("contextmenu", (event) => event.target.closest("button") && event.preventDefault());
}

const fieldsOf = (form) => Object.fromEntries([...new FormData(form)].map(([name, value]) => [name, value.trim()]));
