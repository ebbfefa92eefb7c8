// On the hub's own display, tells the hub while the board is live and being drawn. Silence fails the readiness check.

import { FIRST_TAB, onOwnDisplay } from "./device.js";

const EVERY_MS = 2000;

let drawn = false;

function report() {
  // Frames stop for a tab that is behind another, and when the compositor has no screen to draw on.
  const body = JSON.stringify({ in_view: drawn });
  drawn = false;
  requestAnimationFrame(() => (drawn = true));
  if (!document.body.classList.contains("live")) return;
  // A report that is lost is itself the warning.
  fetch("/setup/display/board", { method: "POST", body, signal: AbortSignal.timeout(EVERY_MS) }).catch(() => {});
}

if (onOwnDisplay) {
  window.name = FIRST_TAB;
  report();
  setInterval(report, EVERY_MS);
}
