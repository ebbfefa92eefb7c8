// The command staff, the general staff and the officers, filled only as needed.

import { choices } from "../panels/parts.js";
import { order } from "../send.js";
import { dotted, fullName, timeOfDay } from "../../common/words.js";
import { commandPanel } from "./panel-parts.js";
import { openWhoLeads } from "./people.js";

export const positionTile = (board, one) => ({
  label: one.title,
  note: one.member ? dotted(one.member.name, timeOfDay(board, one.at)) : "vacant",
  class: one.member && "filled",
  onpress: () => openPosition(board, one),
});

export function openPositions(board) {
  const tile = (one) => positionTile(board, one);
  commandPanel(board, "Positions", (ics) => choices(ics.positions.map(tile)), { stays: true });
}

export function openPosition(board, { position, title, member: holder }) {
  const fill = (what, member) => ({
    send: ({ seen }) => order(`${title}: ${what}`, "fill_position", seen, { position, member }),
  });
  openWhoLeads(board, `${title}: who?`, holder, (member) => fill(fullName(board, member), member.id), fill("vacant"));
}
