// One member in rehab: the rest clock, vitals, and clearing or holding them.

import { button, h } from "../../common/dom.js";
import { actions, askReason, confirm, field, form, sender } from "../panels/parts.js";
import { openPanel } from "../screen.js";
import { order } from "../send.js";
import { heading } from "../views/parts.js";
import { companyAndPlace, dotted, duration, elapsed, fullName, timeOfDay } from "../../common/words.js";
import { commit, filledIn, reading } from "./panel-parts.js";

// Each reading's label and the range that the hub takes.
const VITALS = {
  pulse: ["Pulse", 0, 300],
  systolic: ["Systolic", 0, 350],
  diastolic: ["Diastolic", 0, 250],
  respirations: ["Breaths", 0, 100],
  spo2: ["SpO₂ %", 0, 100],
  temperature: ["Temperature", 20, 115],
};

export const startRehab = (who, fields, seen) => order(`${who} in rehab`, "start_rehab", seen, fields);

export function stageOf(board, member) {
  if (board.alarms.has(`rehab_breach:${member.id}`)) return "back inside";
  return member.rehab ?? (board.alarms.has(`rehab_due:${member.id}`) ? "due" : null);
}

const rested = (board, member) => board.now - member.resting_since >= board.command.rest_ms;

function standing(board, member) {
  const clock =
    member.resting_since !== null &&
    `${rested(board, member) ? "Rest over," : "Resting"} ${elapsed(board, member.resting_since)} of ${duration(board.command.rest_ms)}`;
  return {
    "back inside": "▲ INSIDE, and not cleared. Call them out.",
    due: "● Due for rehab",
    resting: clock,
    held: dotted("▲ HELD", clock),
  }[stageOf(board, member)];
}

const vitalsLine = (board, { at, pulse, systolic, diastolic, respirations, spo2, temperature, note }) =>
  dotted(
    timeOfDay(board, at),
    pulse !== undefined && `pulse ${pulse}`,
    (systolic ?? diastolic) !== undefined && `BP ${systolic ?? "?"}/${diastolic ?? "?"}`,
    respirations !== undefined && `breaths ${respirations}`,
    spo2 !== undefined && `SpO₂ ${spo2}%`,
    temperature !== undefined && `${temperature}°`,
    note,
  );

/** Returns a function that draws a member's line. Pressing the name calls `open` with their id, if it is given. */
export function rehabLines(board, open) {
  const read = reading(board, "/board/vitals");
  return (member) => {
    const { answer, failed } = read();
    const vitals = (answer ?? []).filter((one) => one.member === member.id).reverse();
    return line(board, member, vitals, failed, open);
  };
}

/** Whether or not they are due. */
export function openMemberRehab(board, { id }) {
  const lineOf = rehabLines(board);
  openPanel("Rehab", () => board.members.has(id) && lineOf(board.members.get(id)), { stays: true });
}

function line(board, member, vitals, unread, open) {
  const [name, stage] = [fullName(board, member), stageOf(board, member)];
  const direct = (label, allowed, send) =>
    sender(".main.lesser", label, send, { disabled: !allowed, "data-means": `${label} ${member.id}` });
  const next = (label, allowed, onpress) => button(".main.lesser", { disabled: !allowed, onpress }, label);
  const outside = !member.inside;
  const { company } = member;
  const last = vitals.length ? vitalsLine(board, vitals[0]) : unread ? "Vitals could not be read" : "No vitals taken";
  return h(
    "div.crew-line.rehab-line",
    { key: member.id, role: "group", "aria-label": name },
    h(
      open ? "button.who" : "div.who",
      open && { type: "button", onpress: () => open(member.id) },
      h("span", null, h("strong", null, name), " ", company),
      " ",
      h(
        "span.stage",
        { class: ["held", "back inside"].includes(stage) && "warning" },
        standing(board, member) ?? (outside ? "Not in rehab" : "Inside"),
      ),
      " ",
      h("span.vitals", null, last),
    ),
    h(
      "div.answers",
      null,
      direct("Rest", outside && member.resting_since === null, ({ seen }) =>
        startRehab(name, { member: member.id }, seen),
      ),
      next("Vitals", true, () => openVitals(board, member, vitals)),
      direct("Hold", outside && member.rehab !== "held", ({ seen }) =>
        order(`${name} held`, "hold", seen, { member: member.id }),
      ),
      next("Clear", member.rehab !== null, ({ seen }) => confirmClear(board, member, seen)),
    ),
  );
}

function openVitals(board, member, earlier) {
  const name = fullName(board, member);
  const enter = ({ seen, fields: { note, ...readings } }) => {
    const numbers = Object.entries(filledIn(readings)).map(([key, value]) => [key, Number(value)]);
    const fields = { member: member.id, ...Object.fromEntries(numbers), ...filledIn({ note }) };
    return order(`Vitals of ${name}`, "record_vitals", seen, fields);
  };
  openPanel(`Vitals: ${name}`, () => [
    form(
      Object.entries(VITALS).map(([key, [label, min, max]]) =>
        field(label, key, { type: "number", inputmode: "decimal", min, max, step: key === "temperature" ? 0.1 : 1 }),
      ),
      h("div.whole-line", null, field("Note", "note", { maxlength: 500 })),
      actions(commit("Record vitals", enter)),
    ),
    h("p.footnote", null, "Only officers can read these. The board does not judge them."),
    earlier.length > 0 && [
      heading("Earlier"),
      h(
        "ol.lines",
        null,
        earlier.map((one) => h("li", null, vitalsLine(board, one))),
      ),
    ],
  ]);
}

function confirmClear(board, member, seen) {
  const name = fullName(board, member);
  const clear = (reason) => order(`${name} cleared`, "clear_rehab", seen, { member: member.id, reason });
  const held = member.rehab === "held" && `${name} is held.`;
  if (member.resting_since === null || rested(board, member)) {
    const about = [dotted(member.rank, companyAndPlace(board, member)), held && `▲ ${held}`];
    return confirm(`Is ${name} fit to go back?`, about, `Clear ${name}`, () => clear());
  }
  const rest = `${elapsed(board, member.resting_since)} of ${duration(board.command.rest_ms)}`;
  return askReason(
    `Clear ${name} early?`,
    `${held || ""} ${name} has rested ${rest}.`.trim(),
    ["Cleared by the medic", "Sent to rehab by mistake"],
    `Clear ${name}`,
    clear,
  );
}
