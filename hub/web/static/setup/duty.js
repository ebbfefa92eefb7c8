// The morning's job: which shift is on duty, and today's riding lists from a file.

import { h } from "../common/dom.js";
import { page, send } from "./hub.js";
import { chooser } from "./importing.js";
import { act, card, mark, note, row } from "./parts.js";

export const shiftOf = ({ shift }) => shift && `shift ${shift}`;

function putOnDuty(shift) {
  if (page.roster.changed_today && !confirm("This ends the changes made to the riding lists for today.")) return;
  send("/setup/shift", { shift }, shift ? `Shift ${shift} is on duty.` : "Every shift rides.");
}

export function duty() {
  const { members, shifts, on_duty: onDuty, changed_today: changed } = page.roster;
  const choice = (shift) =>
    act(shift ?? "All", () => putOnDuty(shift), {
      key: String(shift),
      "aria-pressed": String(onDuty === (shift ?? "")),
      "aria-label": shift ? `Put shift ${shift} on duty` : "All shifts ride",
    });
  return (
    members.length > 0 &&
    card(
      shifts.length ? "Shift on duty" : "Today",
      shifts.length > 0 && h("div.row.shifts", null, [...shifts, null].map(choice)),
      shifts.length > 1 && !onDuty && row(mark("Passports carry every shift")),
      changed && note("The riding lists have been changed for today. Pressing a shift ends those changes."),
      shifts.length > 0 && page.status.open && note("Nobody on scene comes off their passport during this incident."),
      row(chooser("Today’s riding lists from a file", { today: true })),
    )
  );
}
