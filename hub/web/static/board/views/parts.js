// Pieces that several views share.

import { cameOut } from "../crews.js";
import { button, h } from "../../common/dom.js";
import { SIGNS, alarmLabel, shortName } from "../../common/words.js";

export const heading = (text, aside) => h("h2.heading", null, text, " ", aside && h("span", null, aside));

/** A part of the stage that scrolls by itself, by keyboard too. */
export const pane = (classes, label, ...children) =>
  h(`section.pane${classes}`, { "aria-label": label, tabindex: 0 }, ...children);

/** A button for an officer, and plain text on a read-only screen. */
export const pressable = (screen, classes, { onpress, ...props }, ...children) =>
  screen.readOnly ? h(`div${classes}`, props, ...children) : button(classes, { onpress, ...props }, ...children);

export const marks = (member) => ({ key: member.id, "data-member": member.id, "data-inside": String(member.inside) });

/** As the radio says them. `mark` may give a member's name a sign or a class. */
export const surnames = (board, members, mark = () => ({})) =>
  h(
    "span.names",
    null,
    members.map((member, index) => {
      const { sign, ...props } = board.inTrouble(member) ? { sign: "◆", class: "lost" } : mark(member);
      // A head from a head count is under its company's name already.
      const short = member.name.startsWith(`${member.company} #`)
        ? member.name.slice(member.company.length + 1)
        : shortName(board, member);
      const name = `${sign ? `${sign}\u00a0` : ""}${short}`;
      return [index > 0 && "\u00a0· ", h("span", { ...marks(member), ...props }, name)];
    }),
  );

/** Nobody is called left behind by a crew that has tapped only its passport. */
export function labelOf(board, alarm) {
  const member = alarm.kind === "left_behind" && board.members.get(alarm.subject);
  return member && !cameOut(board, [member]).length ? "Not tapped out" : alarmLabel(alarm);
}

/** `{level, words}` for what is wrong with these members of a company, silenced or not. Null if nothing is. */
export function flagOf(board, company, members) {
  const alarms = board.dangersOf(company, members);
  if (!alarms.length) return null;
  const { level } = alarms[0];
  const labels = new Set(alarms.filter((alarm) => alarm.level === level).map((alarm) => labelOf(board, alarm)));
  return { level, words: `${SIGNS[level]} ${[...labels].join(", ")}` };
}
