// A PAR, in the order that it is called on the radio: the crews in the hot zone down the tree, then everyone outside.

import { byTree, chain, leaderName, supervisorOf } from "../command/tree.js";
import { UNASSIGNED, perCrew, radioCrews, unaccounted } from "../crews.js";
import { PLACE_UNKNOWN } from "../divisions.js";
import { button, h, memo } from "../../common/dom.js";
import { looks } from "../fit.js";
import { openClosePar } from "../panels/roll-call.js";
import { steady } from "../../common/press.js";
import { parName } from "../../common/words.js";
import { heading, pane } from "./parts.js";
import { rit } from "./rit.js";
import { answerRow, heldUp } from "./roll-call.js";

// Whoever this PAR does not cover has not answered it, and is not listed.
const called = (member) => member.par !== null;

const covered = perCrew((crew) => {
  const members = crew.members.filter(called);
  const inside = members.find((member) => member.inside);
  const unit = inside ? (inside.place ?? PLACE_UNKNOWN) : crew.assignment;
  return {
    ...crew,
    members,
    inside: Boolean(inside),
    unit,
    note: inside ? unit : unit === UNASSIGNED ? "outside" : `outside · ${unit}`,
  };
});

export function par(board, screen) {
  const listed = radioCrews(board)
    .map((crew) => covered(crew))
    .filter((crew) => crew.members.length);
  const crews = steady(
    `par ${board.incident.par.position}`,
    listed.sort((a, b) => b.inside - a.inside || (a.inside && a.unit !== b.unit ? byTree(board, a.unit, b.unit) : 0)),
  );
  const unitHeading = ({ key, inside, unit }) =>
    memo(`\n${key}`, [inside, unit, board.command, board.regrouped], () =>
      heading(
        inside ? `Inside · ${chain(board, unit).join(" › ")}` : "Outside",
        inside && leaderName(board, supervisorOf(board, unit)),
      ),
    );
  const section = (crew) => crew && (crew.inside ? crew.unit : "");
  return h(
    "div.view.par",
    { key: "par", ...looks("plain three snug four", "plain three", [crews.length]) },
    h("div.par-top", null, tally(board, screen), rit(board, screen, { brief: true })),
    pane(
      ".roll.fitted",
      "Crews",
      crews.map((crew, index) => [
        section(crew) !== section(crews[index - 1]) && unitHeading(crew),
        memo(crew.key, [crew, screen.readOnly], () => answerRow(board, screen, crew, "par")),
      ]),
    ),
  );
}

function tally(board, screen) {
  const all = [...board.members.values()].filter(called);
  const waiting = all.filter((member) => member.par === "waiting");
  const inside = waiting.filter((member) => member.inside).length;
  const unnamed = unaccounted(board, "par") - waiting.length;
  const rest =
    waiting.length + unnamed
      ? `Waiting for ${inside} inside and ${waiting.length - inside} outside${unnamed ? ", and an unnamed mayday" : ""}.`
      : `Not complete. ${heldUp(board)}`;
  return h(
    "div.tally",
    null,
    h(
      "p",
      null,
      h(
        "strong",
        null,
        `${parName(board.incident.par.scope)}: ${all.length - waiting.length} of ${all.length} answered.`,
      ),
      ` ${rest}`,
    ),
    !screen.readOnly && button("", { onpress: ({ seen }) => openClosePar(board, seen) }, "Close incomplete…"),
  );
}
