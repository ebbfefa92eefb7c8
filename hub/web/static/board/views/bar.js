// The same buttons in the same places, in every view and under every panel.

import { openCommand } from "../command/menu.js";
import { startPar } from "../command/par-scope.js";
import { button, h, memo } from "../../common/dom.js";
import { openCorrections } from "../panels/corrections.js";
import { hint } from "../receipts.js";
import { closePanel, screen, show } from "../screen.js";
import { order } from "../send.js";

// A glove bounces, and each press is another mayday.
const BOUNCE_MS = 700;
let bouncing = false;

function declareMayday(seen) {
  if (bouncing) return hint("Two quick presses count as one mayday. Press again for a second caller.");
  bouncing = true;
  setTimeout(() => (bouncing = false), BOUNCE_MS);
  // A second mayday does not take the screen from a panel of the first, unless it is declared here.
  if (screen.view === "mayday") closePanel();
  order("Mayday", "mayday", seen);
}

let drawn = {};

/** Only the incident changes it, so a tap costs it nothing. */
export function bar(board) {
  const { incident } = board;
  if (drawn.incident !== incident)
    drawn = { incident, buttons: buttons(board).map((one, index) => memo(index, [incident], () => one)) };
  return drawn.buttons;
}

function buttons(board) {
  const { evacuation, par, open } = board.incident;
  const hold = (classes, label, kind, note) =>
    button(
      `.main.hold${classes}`,
      { onhold: ({ seen }) => order(`Evacuation: ${kind}`, "evacuate", seen, { kind }) },
      label,
      " ",
      h("small", null, evacuation?.kind === kind ? "hold to signal again" : note),
    );
  return [
    par?.status === "open"
      ? button(".main.primary", { "data-means": "go", onpress: () => show("par") }, "Go to PAR")
      : button(".main.primary", { disabled: !open, "data-means": "start", onpress: startPar }, "Start PAR"),
    button(".main", { onpress: () => openCorrections(board) }, "Add or correct"),
    button(".main", { onpress: () => openCommand(board) }, "Command"),
    button(".main.alert", { onpress: ({ seen }) => declareMayday(seen) }, "MAYDAY"),
    hold(".withdraw", "Withdraw", "withdraw", "orderly · hold 1 s"),
    hold(".danger.evacuate", "Evacuate", "abandon", "abandon · hold 1 s"),
  ];
}
