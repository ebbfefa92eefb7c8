// Patients by triage color, and how many of each have been transported. There is nowhere to type a name.

import { commit } from "../command/panel-parts.js";
import { button, h } from "../../common/dom.js";
import { change, openPanel } from "../screen.js";
import { order } from "../send.js";
import { capital, timeOfDay } from "../../common/words.js";

export const COLORS = { red: "Immediate", yellow: "Delayed", green: "Minor", black: "Deceased" };
const MOST = 9999;

/** The counts that were changed and not recorded, by the API's names. It outlives a panel that an emergency closes. */
let draft = { incident: null, counts: {} };

export const total = (counts) => Object.values(counts).reduce((sum, count) => sum + count, 0);

export function patientWords({ command: { patients } }) {
  return patients ? `${total(patients.counts)} counted, ${total(patients.transported)} transported` : "none counted";
}

function recorded({ command: { patients } }, name) {
  const [color, transported] = name.split("_");
  return patients?.[transported ?? "counts"][color] ?? 0;
}

export function openPatients(board) {
  if (draft.incident !== board.incident.number) draft = { incident: board.incident.number, counts: {} };
  const { counts } = draft;
  const value = (name) => counts[name] ?? recorded(board, name);
  const unsent = () => Object.entries(counts).filter(([name, count]) => count !== recorded(board, name));

  function stepper(name, label, least, most) {
    const now = value(name);
    const step = (by, text) =>
      button(
        ".main",
        {
          "aria-label": `${label}: ${Math.abs(by)} ${by < 0 ? "fewer" : "more"}`,
          disabled: now + by < least || now + by > most,
          onpress: () => {
            counts[name] = now + by;
            if (counts[name] === recorded(board, name)) delete counts[name];
            change();
          },
        },
        text,
      );
    const changed = now !== recorded(board, name);
    const note = `${name in COLORS ? "counted" : "transported"}${changed ? `, was ${recorded(board, name)}` : ""}`;
    return h(
      "div.stepper",
      { role: "group", "aria-label": label },
      step(-1, "−"),
      h("output", { class: changed && "changed" }, now, h("small", null, note)),
      step(1, "+"),
      step(5, "+5"),
    );
  }

  const row = ([color, meaning]) => {
    const gone = `${color}_transported`;
    return h(
      "div.triage-row",
      null,
      h("p.triage", { "data-color": color }, h("strong", null, capital(color)), " ", meaning),
      stepper(color, `${capital(color)} counted`, value(gone), MOST),
      color !== "black" && stepper(gone, `${capital(color)} transported`, 0, value(color)),
    );
  };

  async function record({ seen }) {
    const sent = unsent();
    const taken = await order("Patient counts", "count_patients", seen, Object.fromEntries(sent));
    for (const [name, count] of taken ? sent : []) if (counts[name] === count) delete counts[name];
    return taken;
  }

  const body = () => {
    const { patients } = board.command;
    const last = patients ? `Last recorded at ${timeOfDay(board, patients.at)}.` : "";
    return [
      Object.entries(COLORS).map(row),
      h(
        "div.tally-line",
        null,
        h("p", null, `Totals so far, with those transported included. ${last}`),
        commit("Record counts", record, ".primary", { disabled: !unsent().length }),
      ),
    ];
  };
  const caution = unsent().length > 0 && "▲ You changed these earlier, and they were not recorded.";
  openPanel("Patients", body, { caution, unsent: () => unsent().length > 0 });
}
