// Before there is a fire to show: connecting, and the kiosks' readiness.

import { clockCheck } from "../clock-check.js";
import { dispatchOffer, openDispatch } from "../dispatch.js";
import { button, h } from "../../common/dom.js";
import { openCheckIn } from "../panels/arrivals.js";
import { tonight } from "../readiness.js";
import { byName } from "../state.js";
import { counted } from "../../common/words.js";
import { entryPoints } from "./entry-points.js";
import { heading, pane } from "./parts.js";

export const connecting = () =>
  h(
    "div.notice-page",
    { key: "connecting" },
    h("h1", null, "NOT LIVE"),
    h("p", null, "Waiting for the hub. This page keeps trying."),
  );

export function ready(board, screen) {
  const kiosks = [...board.kiosks.values()];
  const named = (wanted) =>
    kiosks
      .filter(wanted)
      .map((kiosk) => kiosk.name)
      .sort(byName)
      .join(", ");
  const whole = (kiosk) => kiosk.status === "live" && !kiosk.deaf && !kiosk.faults.length && !kiosk.broken.length;
  const working = board.live ? kiosks.filter(whole) : [];
  const troubles = [
    ["Paired but never heard", named((kiosk) => kiosk.status === "never_heard")],
    ["Not heard now", named((kiosk) => !["never_heard", "live"].includes(kiosk.status))],
    ["Cannot hear the hub", named((kiosk) => kiosk.status === "live" && kiosk.deaf)],
    ["With a fault", named((kiosk) => kiosk.status === "live" && kiosk.faults.length > 0)],
    ["With a failed part", named((kiosk) => kiosk.status === "live" && kiosk.broken.length > 0)],
  ];
  const title = !board.live
    ? "The kiosks cannot be checked"
    : kiosks.length
      ? `${working.length} of ${counted(kiosks.length, "kiosk")} ready`
      : "No kiosk is paired";
  return h(
    "div.view.ready",
    { key: "ready" },
    pane(
      ".readiness",
      "Readiness",
      h("h2", null, title),
      troubles.map(([what, names]) => names && h("p.caution", null, `▲ ${what}: ${names}`)),
      !kiosks.length && h("p", null, "Pair one on the setup page. The board works without any."),
      h("p", null, "The first tap at IN opens the incident."),
      !screen.readOnly && button(".main", { onpress: () => openCheckIn(board) }, "Check in a company"),
      tonight(board, screen),
      !screen.readOnly && button(".main", { onpress: () => openDispatch(board) }, "Paste a dispatch text"),
      dispatchOffer(board, ".main.primary"),
      clockCheck(board, screen),
    ),
    pane(".doors", "Entry points", heading("Entry points"), entryPoints(board, screen)),
  );
}
