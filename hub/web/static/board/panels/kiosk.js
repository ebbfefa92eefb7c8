// One kiosk: how it is, and what the officer can do when it fails.

import { button, h } from "../../common/dom.js";
import { openPanel } from "../screen.js";
import { order } from "../send.js";
import { elapsed, exactTime } from "../../common/words.js";
import { actions, askReason, confirm } from "./parts.js";

const RESTING = { dropped: "✕ dropped", packed_up: "packed up", off: "off" };

export function kioskHealth(board, kiosk) {
  if (!board.live) return { words: "? unknown", tone: null };
  if (kiosk.status === "silent") return { words: `▲ silent ${elapsed(board, kiosk.last_heard)}`, tone: "warning" };
  if (kiosk.status === "never_heard") return { words: "▲ never heard", tone: "warning" };
  if (kiosk.status !== "live") return { words: RESTING[kiosk.status] ?? kiosk.status, tone: null };
  if (kiosk.deaf) return { words: "▲ cannot hear", tone: "warning" };
  if (kiosk.faults.length) return { words: "▲ fault", tone: "warning" };
  if (kiosk.behind) return { words: "▲ catching up", tone: "warning" };
  return kiosk.broken.length ? { words: "● part failed", tone: null } : { words: "● live", tone: "good" };
}

export function openKiosk(board, id) {
  openPanel(`${board.kiosks.get(id)?.name ?? id} kiosk`, () => {
    const kiosk = board.kiosks.get(id);
    if (!kiosk) return h("p.lead", null, "This kiosk is no longer paired.");
    return [
      actions(
        button(
          ".main",
          { disabled: !kiosk.faults.length || kiosk.acknowledged, onpress: ({ seen }) => confirmFault(kiosk, seen) },
          "Acknowledge fault…",
        ),
        button(
          ".main",
          { disabled: kiosk.status !== "silent", onpress: ({ seen }) => confirmDrop(kiosk, seen) },
          "Drop kiosk…",
        ),
      ),
      h("p.whereabouts", null, kioskHealth(board, kiosk).words),
      kiosk.last_heard !== null && h("p", null, `Since ${exactTime(board, kiosk.last_heard)}.`),
      kiosk.status === "silent" && h("p", null, "No roll call can complete until it is heard again, or dropped."),
      kiosk.deaf && h("p", null, "Its taps arrive, but it does not hear the hub, so it would not sound an evacuation."),
      kiosk.status === "never_heard" &&
        h("p", null, "It is paired, but has never reached this hub. Check its power and network."),
      kiosk.faults.map((fault) => h("p.caution", null, `▲ ${fault}${kiosk.acknowledged ? " (acknowledged)" : ""}`)),
      kiosk.broken.map((part) => h("p.caution", null, `● Its ${part} has failed.`)),
      kiosk.broken.length > 0 && h("p", null, "Taps still count. After the fire, its self-test will say what to fix."),
    ];
  });
}

function confirmDrop({ id, name }, seen) {
  askReason(
    `Drop the ${name} kiosk?`,
    `Roll calls will complete without ${name}. Anyone who tapped in there since it went silent is not on the board.`,
    ["Someone is watching that door", "Destroyed or out of reach", "Taken down"],
    `Drop ${name}`,
    (reason) => order(`${name} kiosk dropped`, "drop_kiosk", seen, { kiosk: id, reason }),
  );
}

function confirmFault({ id, name, faults }, seen) {
  confirm(
    `Acknowledge the fault at ${name}?`,
    [...faults, "▲ Roll calls will complete although this kiosk may miss taps. Have someone watch that door."],
    `Acknowledge ${name}`,
    () => order(`${name} kiosk's fault acknowledged`, "acknowledge_fault", seen, { kiosk: id }),
  );
}
