// Marking a crew out. It never covers anyone who is missing or in a mayday.

import { picker } from "../command/people.js";
import { cameOut } from "../crews.js";
import { button, h } from "../../common/dom.js";
import { openPanel } from "../screen.js";
import { order } from "../send.js";
import { fullNames, shortName } from "../../common/words.js";
import { actions, sender } from "./parts.js";
import { openShort } from "./roll-call.js";

export const markOut = (board, members, seen) =>
  order(`${fullNames(board, members)} marked out`, "mark_out", seen, { members: members.map(({ id }) => id) });

/**
 * The number is the one that the radio will say, so it counts those who have already tapped out. Otherwise "out with
 * two", said of the two who tapped, would match a button that marks out the other two.
 */
export const outWords = (board, members) =>
  members.length === 1
    ? `${shortName(board, members[0])} is\u00a0out`
    : `Out with\u00a0${members.length + cameOut(board, members).length}`;

export const meansOut = (board, members) => `${outWords(board, members)} ${members.map(({ id }) => id)}`;

export const outButton = (board, members) =>
  button(
    ".main.primary",
    { "data-means": meansOut(board, members), onpress: ({ seen }) => markOut(board, members, seen) },
    outWords(board, members),
  );

/** `seen` is the position when the list was made, so that whoever goes in again meanwhile is not marked out. */
export function openWhoIsOut(board, crew, members, seen) {
  const [chosen, list] = picker(board, members);
  openPanel(`${crew}: who is out?`, () => [
    list(),
    actions(
      button(".main.alert", { onpress: () => openShort(board, crew, members) }, "Someone is missing…"),
      sender(
        ".main.primary",
        chosen.size ? `Mark out ${fullNames(board, [...chosen])}` : "Choose who is out",
        () => markOut(board, [...chosen], seen),
        { disabled: !chosen.size },
      ),
    ),
    h("p.footnote", null, "Only those who have themselves been seen or heard outside. The rest stay inside."),
  ]);
}
