// Terminating command, and its summary before and after.

import { button, h } from "../../common/dom.js";
import { field, form, submit } from "../panels/parts.js";
import { screen } from "../screen.js";
import { order } from "../send.js";
import { heading } from "../views/parts.js";
import { openEstablish } from "./commander.js";
import { commandPanel, filledIn, readout } from "./panel-parts.js";

export function openTerminate(board, seen) {
  const { number } = board.incident;
  const terminate = async ({ fields }) => {
    if ((await order("Terminate", "terminate", seen, filledIn(fields))) && !screen.panel) openLastSummary(board);
  };
  commandPanel(board, `Terminate incident ${number}?`, (ics) =>
    h(
      "div.read-out",
      null,
      readout("Summary", ics.summary ?? []),
      form(
        h(
          "p",
          null,
          "This clears the board and closes the record. ",
          "The hub refuses while anyone is inside or missing, or a kiosk is silent.",
        ),
        field("Closing note, if any", "note", { maxlength: 500 }),
        submit(`Terminate incident ${number}`, terminate),
      ),
    ),
  );
}

/** All that there is behind the Command button between incidents. */
export function openLastSummary(board) {
  const body = ({ open, summary }) =>
    open
      ? h("p.lead", null, "An incident has opened. Press Command again.")
      : h(
          "div.read-out",
          null,
          summary
            ? h("div", null, heading("The last incident, terminated"), readout("Summary", summary))
            : h("p.lead", null, "The first tap or check-in opens an incident. So does establishing command."),
          h("div.stack", null, button(".main", { onpress: () => openEstablish(board) }, "Establish command")),
        );
  commandPanel(board, "Command", body, { root: true });
}
