// The building from above, Side A at the foot and the rest clockwise, with each kiosk's health.

import { h, memo } from "../../common/dom.js";
import { kioskHealth, openKiosk } from "../panels/kiosk.js";
import { bySide, sideName, tagsOf } from "../sketch/doors.js";
import { openSketch } from "../sketch/editor.js";
import { plot } from "../sketch/plot.js";
import { pressable } from "./parts.js";

export function entryPoints(board, screen) {
  const entered = new Map();
  for (const id of board.inside) {
    const { kiosk } = board.members.get(id);
    entered.set(kiosk, (entered.get(kiosk) ?? 0) + 1);
  }
  const tags = tagsOf(board);
  const door = (kiosk, side) => {
    // A kiosk is named when it is paired, perhaps not as the policy names its side or the sketch tags it.
    const tag = (board.command?.sketch || (side && board.command?.sides === "numbers")) && tags.get(kiosk.id);
    const name = tag && !kiosk.name.endsWith(tag) ? `${tag} (${kiosk.name})` : kiosk.name;
    const heads = entered.get(kiosk.id);
    return memo(kiosk.id, [kiosk, side, name, heads, board.live, board.now, screen.readOnly], () =>
      drawDoor(board, screen, kiosk, { side, name, heads }),
    );
  };
  return board.command?.sketch ? sketched(board, screen, door, tags, entered) : plainBox(board, screen, door);
}

function drawDoor(board, screen, kiosk, { side, name, heads }) {
  const { words, tone } = kioskHealth(board, kiosk);
  return pressable(
    screen,
    ".door",
    { "data-kiosk": kiosk.id, "data-side": side, class: tone, onpress: () => openKiosk(board, kiosk.id) },
    h("strong", null, name),
    " ",
    h("span.health", null, words),
    " ",
    heads && h("span", null, `${heads} in here`),
  );
}

function plainBox(board, screen, door) {
  const { sides, others } = bySide(board);
  const address = board.command?.address;
  const absent = (index) =>
    h("div.door.absent", { "data-side": "ABCD"[index] }, h("strong", null, sideName(board, index)), " no kiosk");
  return h(
    "div.entry-points",
    { key: "box" },
    h(
      "div.diagram",
      null,
      sides.map((kiosk, index) => (kiosk ? door(kiosk, "ABCD"[index]) : absent(index))),
      pressable(
        { readOnly: screen.readOnly || !board.incident.open },
        ".building",
        { onpress: () => openSketch(board) },
        address && h("b.address", null, address),
        h("strong", null, board.inside.size),
        " inside",
      ),
    ),
    others.length > 0 &&
      h(
        "div.other-doors",
        null,
        others.map((kiosk) => door(kiosk)),
      ),
  );
}

/** Every kiosk is listed beneath it, whether or not it was placed. */
function sketched(board, screen, door, tags, entered) {
  const { sketch, address } = board.command;
  const kiosks = [...tags.keys()].map((id) => board.kiosks.get(id));
  const tones = new Map(kiosks.map((kiosk) => [kiosk.id, kioskHealth(board, kiosk).tone]));
  const pin = ({ kiosk }) => {
    const tone = tones.get(kiosk);
    const sign = { good: "", warning: "▲" }[tone] ?? (board.live ? "✕" : "?");
    const text = [`${sign}${tags.get(kiosk) ?? ""}`, entered.get(kiosk)].filter(Boolean).join("·");
    return h("span.symbol.kiosk-pin", { class: tone ?? "idle", "data-pin": kiosk }, text);
  };
  const picture = () => {
    const said = [`${board.inside.size} inside`, ...sketch.marks.map(({ name, where }) => `${name}: ${where}`)];
    const middle = h("span.heads-in", null, h("strong", null, board.inside.size), "in");
    return pressable(
      screen,
      ".site",
      { onpress: () => openSketch(board) },
      plot(sketch, { pin, middle, role: "img", "aria-label": `Site sketch. ${said.join(". ")}` }),
      address && h("b.address", null, address),
    );
  };
  const shown = JSON.stringify([[...tags], [...tones], [...entered]]);
  return h(
    "div.entry-points",
    { key: "sketch" },
    memo("site", [board.command, shown, board.live, screen.readOnly], picture),
    h(
      "div.sketched-doors",
      null,
      kiosks.map((kiosk) => door(kiosk)),
    ),
  );
}
