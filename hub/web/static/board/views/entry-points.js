// The building from above, Side A at the foot and the rest clockwise, with each kiosk's health.

import { h, memo } from "../../shared/dom.js";
import { kioskHealth, openKiosk } from "../panels/kiosk.js";
import { byName } from "../state.js";
import { pressable } from "./parts.js";

const SIDES = { A: /^(a|alpha|0*1)$/, B: /^(b|bravo|0*2)$/, C: /^(c|charlie|0*3)$/, D: /^(d|delta|0*4)$/ };

export function entryPoints(board, screen) {
  const entered = new Map();
  for (const id of board.inside) {
    const { kiosk } = board.members.get(id);
    entered.set(kiosk, (entered.get(kiosk) ?? 0) + 1);
  }
  const { address, sides: naming } = board.command ?? {};
  const label = (side) => (naming === "numbers" ? String("ABCD".indexOf(side) + 1) : side);
  const door = (kiosk, side) =>
    memo(kiosk.id, [kiosk, side, naming, entered.get(kiosk.id), board.live, board.now, screen.readOnly], () =>
      drawDoor(kiosk, side),
    );
  const drawDoor = (kiosk, side) => {
    // A kiosk is named when it is paired, perhaps not as the policy names its side.
    const renamed = side && naming === "numbers" && !kiosk.name.endsWith(label(side));
    const { words, tone } = kioskHealth(board, kiosk);
    return pressable(
      screen,
      ".door",
      {
        "data-kiosk": kiosk.id,
        "data-side": side,
        class: tone,
        onpress: () => openKiosk(board, kiosk.id),
      },
      h("strong", null, renamed ? `${label(side)} (${kiosk.name})` : kiosk.name),
      " ",
      h("span.health", null, words),
      " ",
      entered.has(kiosk.id) && h("span", null, `${entered.get(kiosk.id)} in here`),
    );
  };

  const others = new Set([...board.kiosks.values()].sort((a, b) => byName(a.id, b.id)));
  const sides = Object.entries(SIDES).map(([side, ending]) => {
    const kiosk = [...others].find(({ id }) => ending.test(id.toLowerCase().match(/([a-z]+|\d+)$/)?.[0]));
    others.delete(kiosk);
    return kiosk
      ? door(kiosk, side)
      : h("div.door.absent", { "data-side": side }, h("strong", null, label(side)), " no kiosk");
  });
  return h(
    "div.entry-points",
    null,
    h(
      "div.diagram",
      null,
      sides,
      h("p.building", null, address && h("b.address", null, address), h("strong", null, board.inside.size), " inside"),
    ),
    others.size > 0 &&
      h(
        "div.other-doors",
        null,
        [...others].map((kiosk) => door(kiosk)),
      ),
  );
}
