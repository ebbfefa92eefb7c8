// Calling a PAR for everyone, for the hot zone, or for one unit and all beneath it.

import { h } from "../../common/dom.js";
import { choices } from "../panels/parts.js";
import { openPanel, screen, show } from "../screen.js";
import { order } from "../send.js";
import { heading } from "../views/parts.js";
import { dotted } from "../../common/words.js";
import { allUnits, leaderName, membersUnder, unitOf } from "./tree.js";

/** `part` is `{unit}` or `{hot_zone}`, for a PAR that is not of everyone. */
export async function startPar({ seen }, part) {
  const { view, panel } = screen;
  const called = await order("PAR called", "start_par", seen, part);
  // An emergency may have taken the screen meanwhile.
  if (called && screen.view === view && screen.panel === panel) show("par");
}

const underWay = ({ incident }) => incident.par?.status === "open";

export function parChoice(board, unit) {
  const { supervisor } = unitOf(board, unit);
  const count = membersUnder(board, unit).length;
  return {
    label: unit,
    note: underWay(board) ? "replaces the open PAR" : dotted(leaderName(board, supervisor), `${count} assigned`),
    disabled: !count && !supervisor,
    send: (press) => startPar(press, { unit }),
  };
}

export function openParScope(board) {
  const replacing = underWay(board);
  const units = allUnits(board).map((unit) => parChoice(board, unit));
  openPanel("Call a PAR", () => [
    replacing && h("p.caution", null, "▲ A PAR is under way. A new one closes it as incomplete."),
    choices([
      { label: "Everyone", note: `${board.members.size} on scene`, send: (press) => startPar(press) },
      {
        label: "The hot zone",
        note: `${board.inside.size} inside`,
        send: (press) => startPar(press, { hot_zone: true }),
      },
    ]),
    units.length > 0 && [heading("One unit, and all beneath it"), choices(units)],
    h("p.footnote", null, "Only a PAR of everyone restarts the PAR clock, or ends a transition."),
  ]);
}
