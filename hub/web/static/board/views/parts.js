// Pieces that several views share.

import { button, h } from "../../shared/dom.js";
import { fullName, surname } from "../../shared/words.js";

export const heading = (text, aside) => h("h2.heading", null, text, " ", aside && h("span", null, aside));

/** A part of the stage that scrolls by itself, by keyboard too. */
export const pane = (classes, label, ...children) =>
  h(`section.pane${classes}`, { "aria-label": label, tabindex: 0 }, ...children);

/** A button for an officer, and plain text on a read-only screen. */
export const pressable = (screen, classes, { onpress, ...props }, ...children) =>
  screen.readOnly ? h(`div${classes}`, props, ...children) : button(classes, { onpress, ...props }, ...children);

export const marks = (member) => ({ key: member.id, "data-member": member.id, "data-inside": String(member.inside) });

/** The whole name, with the surname standing out because that is what the radio says. */
export function nameplate(board, member) {
  const [name, last] = [fullName(board, member), surname(member.name)];
  const given = name.slice(0, member.name.lastIndexOf(last));
  return h("span.name", null, given, h("b", null, name.slice(given.length)));
}
