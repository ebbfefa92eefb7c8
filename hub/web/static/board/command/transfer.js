// A transfer of command: to whom, the briefing, and a confirmation from each of the two.

import { button, h } from "../../common/dom.js";
import { choices, form, sender } from "../panels/parts.js";
import { openPanel } from "../screen.js";
import { order } from "../send.js";
import { heading } from "../views/parts.js";
import { fullName, timeOfDay } from "../../common/words.js";
import { commandPanel, commit, filledIn, readout } from "./panel-parts.js";
import { leaders, notInCommand } from "./people.js";
import { conditionsAndNeeds } from "./plan.js";

export function openTransfer(board) {
  commandPanel(board, "Transfer of command", (ics) => (ics.transfer ? underWay(board, ics) : atRest(board, ics)), {
    stays: true,
  });
}

const atRest = (board, ics) => [
  h("p.lead", null, `In command: ${ics.commanders.map((one) => one.name).join(", ")}.`),
  choices(
    ics.commanders.map((outgoing) => ({
      key: outgoing.id,
      label: `Transfer from ${outgoing.name}`,
      note: "to someone on scene",
      onpress: () =>
        openPanel(
          `Who takes over from ${outgoing.name}?`,
          leaders(board, (member) => ({ onpress: () => openOffer(board, outgoing, member) }), notInCommand(board)),
        ),
    })),
  ),
];

function openOffer(board, outgoing, member) {
  const name = fullName(board, member);
  const offer = ({ seen, fields }) =>
    order(`Command offered to ${name}`, "offer_command", seen, {
      ...filledIn(fields),
      member: member.id,
      replaces: outgoing.id,
    });
  commandPanel(board, `From ${outgoing.name} to ${name}`, (ics) =>
    h(
      "div.read-out",
      null,
      readout("Briefing", ics.briefing),
      form(conditionsAndNeeds(), commit(`Brief ${name}`, offer)),
    ),
  );
}

function underWay(board, { transfer }) {
  const { outgoing, incoming, confirmed } = transfer;
  const confirmation = ({ id, name }, words) =>
    confirmed.includes(id)
      ? button(".main", { key: id, disabled: true }, `✓ ${name} has confirmed`)
      : button(
          ".main.primary",
          {
            key: id,
            "data-means": `${id} ${transfer.at}`,
            onpress: ({ seen }) => order(`${name} ${words}`, "confirm_transfer", seen, { member: id }),
          },
          `${name} ${words}`,
        );
  return h(
    "div.read-out",
    null,
    h("div", null, heading(`Briefing, made ${timeOfDay(board, transfer.at)}`), readout("Briefing", transfer.briefing)),
    h(
      "div.stack",
      null,
      heading("Each confirms"),
      confirmation(outgoing, "hands over"),
      confirmation(incoming, "takes command"),
      sender(".main", "Cancel the transfer", ({ seen }) => order("Transfer canceled", "cancel_transfer", seen)),
      h(
        "p",
        null,
        board.inTrouble(outgoing)
          ? `${outgoing.name} is missing or in a mayday, so ${incoming.name} alone need confirm.`
          : `${outgoing.name} has command until both confirm.`,
      ),
    ),
  );
}
