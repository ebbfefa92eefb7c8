// A PAR, in the order that it is called on the radio: the hot zone down the tree, then everyone outside.

import { chain, leaderName, supervisorOf } from "../command/tree.js";
import { perCrew, radioCrews, unaccounted } from "../crews.js";
import { button, h, memo } from "../../shared/dom.js";
import { openClosePar } from "../panels/roll-call.js";
import { clockSetting, parName } from "../../shared/words.js";
import { heading, pane } from "./parts.js";
import { crewLine, heldUp } from "./roll-call.js";

// Whoever this PAR does not cover has not answered it, and is not listed.
const called = (member) => member.par !== null;

const halves = perCrew((crew) => {
  const half = (inside) => ({ ...crew, members: crew.members.filter((one) => called(one) && one.inside === inside) });
  return { inside: half(true), outside: half(false) };
});

export function par(board, screen) {
  const crews = radioCrews(board);
  const { scope } = board.incident.par;
  const covered = [...board.members.values()].filter(called);
  const waiting = covered.filter((member) => member.par === "waiting");
  const inside = waiting.filter((member) => member.inside).length;
  const unnamed = unaccounted(board, "par") - waiting.length;
  const rest =
    waiting.length + unnamed
      ? `Waiting for ${inside} inside and ${waiting.length - inside} outside${unnamed ? ", and an unnamed mayday" : ""}.`
      : `Not complete. ${heldUp(board)}`;

  const unit = (where, assignment) =>
    heading(
      `${where ? "Inside" : "Outside"} · ${chain(board, assignment).join(" › ")}`,
      leaderName(board, supervisorOf(board, assignment)),
    );
  // Those outside are called by unit too, once there is a command to call them.
  const commanded = Boolean(board.command?.name);
  const lines = (where) =>
    crews
      .map((crew) => halves(crew)[where ? "inside" : "outside"])
      .filter((crew) => crew.members.length)
      .map((crew, index, all) => [
        (where || commanded) &&
          crew.assignment !== all[index - 1]?.assignment &&
          memo(`\n${crew.assignment}`, [board.command, board.regrouped], () => unit(where, crew.assignment)),
        memo(crew.key, [crew.source, screen.readOnly, clockSetting(board)], () => crewLine(board, screen, crew, "par")),
      ]);
  const [hot, cold] = [lines(true), lines(false)];
  return h(
    "div.view.par",
    { key: "par" },
    h(
      "div.tally",
      null,
      h(
        "p",
        null,
        h("strong", null, `${parName(scope)}: ${covered.length - waiting.length} of ${covered.length} answered.`),
        ` ${rest}`,
      ),
      !screen.readOnly && button("", { onpress: ({ seen }) => openClosePar(board, seen) }, "Close incomplete…"),
    ),
    pane(
      ".roll",
      "Inside",
      hot.length ? hot : [heading("Inside"), h("p.empty", null, "Nobody in this PAR is tagged in.")],
    ),
    pane(".roll", "Outside", !(commanded && cold.length) && heading("Outside"), cold),
  );
}
