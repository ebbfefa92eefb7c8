// Which kiosk stands on which side, going by its name, and the short tag that fits on a sketch.

import { byName } from "../state.js";

const SIDES = [/^(a|alpha|0*1)$/, /^(b|bravo|0*2)$/, /^(c|charlie|0*3)$/, /^(d|delta|0*4)$/];

export const sideName = (board, index) => (board.command?.sides === "numbers" ? "1234" : "ABCD")[index];

/** `sides` has the kiosk, if any, for each of A to D. `others` are named for no side. */
export function bySide(board) {
  const others = new Set([...board.kiosks.values()].sort((a, b) => byName(a.id, b.id)));
  const sides = SIDES.map((ending) => {
    const kiosk = [...others].find(({ id }) => ending.test(id.toLowerCase().match(/([a-z]+|\d+)$/)?.[0]));
    others.delete(kiosk);
    return kiosk;
  });
  return { sides, others: [...others] };
}

/** By kiosk id: its side, or else K1, K2 and so on. */
export function tagsOf(board) {
  const { sides, others } = bySide(board);
  return new Map([
    ...sides.flatMap((kiosk, index) => (kiosk ? [[kiosk.id, sideName(board, index)]] : [])),
    ...others.map((kiosk, index) => [kiosk.id, `K${index + 1}`]),
  ]);
}
