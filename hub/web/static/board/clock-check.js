// Offers to correct the record's times when the hub and an officer's device disagree. Either may be the wrong one.

import { ask } from "../common/ask.js";
import { button, h } from "../common/dom.js";
import { counted } from "../common/words.js";
import { confirm } from "./panels/parts.js";
import { order } from "./send.js";

const MINUTE_MS = 60_000;
const DECLINED = "hotzone-clock-declined";

/** The time zone that the record is kept in: `{zone, minutes_east}`. */
let kept = null;
let askedAt = -Infinity;
let declined = stored(() => sessionStorage.getItem(DECLINED)) ?? null;

function stored(use) {
  try {
    return use();
  } catch {
    return null;
  }
}

async function askForZone() {
  askedAt = performance.now();
  kept = (await ask("/record/zone")) ?? kept;
}

function roughly(ms) {
  const minutes = Math.round(Math.abs(ms) / MINUTE_MS);
  if (minutes < 120) return counted(minutes, "minute");
  return minutes < 48 * 60 ? `${Math.round(minutes / 60)} hours` : `${Math.round(minutes / (24 * 60))} days`;
}

function disagreement(board) {
  const ahead = board.now + board.wallOffset - Date.now();
  if (Math.abs(ahead) >= MINUTE_MS) {
    return `The hub's clock is ${roughly(ahead)} ${ahead > 0 ? "ahead of" : "behind"} this device's.`;
  }
  return kept && kept.minutes_east !== -new Date().getTimezoneOffset()
    ? `The record's time zone, ${kept.zone}, is not this device's.`
    : null;
}

function confirmCorrection(words) {
  const zone = Intl.DateTimeFormat().resolvedOptions().timeZone;
  const shown = new Date().toLocaleString("en-US", { dateStyle: "full", timeStyle: "short", hourCycle: "h23" });
  const detail = [
    words,
    `This device says ${shown}, in ${zone}. If that is right, the record takes it. No timer moves.`,
  ];
  confirm("Correct the record's times?", detail, "This device is right", async ({ seen }) => {
    // Read as it is sent, so that "Send again" does not give the hub an old time.
    const wall = { toJSON: () => Date.now() };
    if (await order("The record's times corrected", "set_time", seen, { wall, zone })) askForZone();
  });
}

function decline() {
  declined = "yes";
  stored(() => sessionStorage.setItem(DECLINED, declined));
}

export function clockCheck(board, screen) {
  if (screen.readOnly || !board.live || declined) return null;
  if (performance.now() - askedAt > MINUTE_MS) askForZone();
  const words = disagreement(board);
  return (
    words &&
    h(
      "div.clock-check",
      { key: "clock-check" },
      h("p.footnote", null, `▲ ${words}`),
      button("", { onpress: () => confirmCorrection(words) }, "Correct times…"),
      " ",
      button("", { onpress: decline }, "Ignore"),
    )
  );
}
