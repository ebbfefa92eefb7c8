// The panels of a roll call: a short crew, air and location, and closing before it is complete.

import { allAccounted, troubleFirst, unaccounted } from "../crews.js";
import { button, h } from "../../common/dom.js";
import { change, openPanel } from "../screen.js";
import { order } from "../send.js";
import { exactTime, fullName, fullNames } from "../../common/words.js";
import { actions, askReason, choices, confirm, field, form, memberChoice, sender, submit } from "./parts.js";

export const USUAL_PSI = [4500, 4000, 3500, 3000, 2500, 2000, 1500, 1000];
const MOST_NAMED = 12;

/** It answers for nobody: the rest of the crew still wait for their own press. */
export function openShort(board, crew, members) {
  const candidates = members.filter((member) => !board.inTrouble(member));
  const chosen = new Set();
  const toggle = (member) => {
    if (!chosen.delete(member)) chosen.add(member);
    change();
  };
  const report = ({ seen }) => {
    for (const member of chosen)
      order(`${fullName(board, member)} reported missing`, "report_missing", seen, { member: member.id });
  };
  const listed = candidates.map((member) => [member, memberChoice(board, member)]);
  openPanel(`${crew} is short. Who is missing?`, () => [
    choices(
      listed.map(([member, choice]) => ({
        ...choice,
        "aria-pressed": String(chosen.has(member)),
        onpress: () => toggle(member),
      })),
    ),
    actions(
      sender(
        ".main.danger",
        chosen.size ? `Report ${fullNames(board, [...chosen])} missing` : "Choose who is missing",
        report,
        { disabled: !chosen.size },
      ),
    ),
    h("p.footnote", null, "This answers for nobody. Answer for the rest of the crew afterward."),
  ]);
}

/** `answers` are the crew's buttons, each `{label, small, waiting}`, and `answer` sends one with its details. */
export function openAirAndLocation(board, crew, members, answers, answer) {
  const names = fullNames(board, members);
  const fill = (psi) => () => (document.querySelector("[name=air]").value = psi);
  openPanel(`${crew}: air and location`, () => [
    h(
      "div.tally-line",
      null,
      h("p.lead", null, names),
      button(".main.alert", { onpress: () => openShort(board, crew, members) }, "Short"),
    ),
    h(
      "div.slots.pressures",
      null,
      USUAL_PSI.map((psi) => button(".main", { onpress: fill(psi) }, psi)),
    ),
    form(
      field("Lowest air, psi", "air", { type: "number", inputmode: "numeric", min: 0, max: 6000 }),
      field("Location", "location"),
      // Reversed, so that Enter answers for the fewest.
      [...answers]
        .reverse()
        .map(({ label, small, waiting }, index) =>
          submit(
            [label, " ", small && h("small", null, small)],
            ({ fields: { air, location } }) =>
              answer(waiting, { air_psi: air ? Number(air) : undefined, location: location || undefined }),
            index ? "" : ".primary",
          ),
        ),
    ),
  ]);
}

function stillWaiting(board, call) {
  const waiting = [...board.members.values()].filter((member) => ["waiting", "heard"].includes(member[call]));
  const count = unaccounted(board, call);
  if (!count) return "The roll call has not been confirmed by every kiosk.";
  const named = troubleFirst(board, waiting).slice(0, MOST_NAMED);
  const rest = count > named.length ? `${named.length ? " and " : ""}${count - named.length} more` : "";
  return `Not accounted for: ${fullNames(board, named)}${rest}.`;
}

export function openClosePar(board, seen) {
  askReason(
    "Close the PAR as incomplete?",
    stillWaiting(board, "par"),
    ["Radio needed for an emergency", "Called by mistake"],
    "Close as incomplete",
    (reason) => order("PAR closed as incomplete", "close_par", seen, { reason }),
  );
}

export function openEndEvacuation(board, seen) {
  const end = (reason) => order("Evacuation ended", "end_evacuation", seen, { reason });
  if (allAccounted(board)) {
    const asOf = exactTime(board, board.incident.evacuation.all_accounted_as_of);
    confirm(
      "End the evacuation?",
      `All ${board.members.size} were accounted for as of ${asOf}.`,
      "End the evacuation",
      () => end(),
    );
  } else {
    const warning = `${stillWaiting(board, "evacuation")} Anyone missing stays missing.`;
    askReason(
      "End the evacuation without everyone?",
      warning,
      ["Ordered by mistake", "Command has ordered crews back in"],
      "End anyway",
      end,
    );
  }
}
