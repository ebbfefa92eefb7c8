// On an idle board, for an officer: whether anything would fail tonight, and the way to setup.

import { ask } from "../common/ask.js";
import { button, h } from "../common/dom.js";

const EVERY_MS = 10_000;

let failing = null;
let askedAt = -Infinity;

/** In a tab of its own, so that this one can still sound, and not wait on a question that the other asks. */
export const openSetUp = () => open("/static/setup.html", "_blank", "noopener");

async function look() {
  askedAt = performance.now();
  failing = (await ask("/setup/status"))?.findings.filter((finding) => finding.fails) ?? null;
}

/** The board says for itself which kiosks are ready, and is more up to date. */
export function tonight(board, screen) {
  if (screen.readOnly) return null;
  if (performance.now() - askedAt > EVERY_MS) look();
  const others = board.live && failing?.filter(({ step }) => step !== "kiosks").map(({ what }) => what);
  return [
    others?.length > 0 && h("p.caution", null, `▲ Would fail tonight: ${others.join(". ")}.`),
    button(".main", { onpress: openSetUp }, "Setup and riding lists"),
  ];
}
