// What became of each press, as this screen says it.

import { change, screen } from "./screen.js";

const PASSING_MS = 3000;

export function hint(text) {
  showReceipt({ key: "hint", tone: "hint", text });
}

export function dismiss(key) {
  change({ receipts: screen.receipts.filter((receipt) => receipt.key !== key) });
}

/** Good news passes. Bad news stays until it is dismissed. */
export function showReceipt(receipt) {
  const passing = ({ tone }) => tone === "done" || tone === "hint";
  const others = screen.receipts.filter((one) => one.key !== receipt.key && !passing(one));
  change({ receipts: [...others, receipt] });
  if (passing(receipt)) setTimeout(() => screen.receipts.includes(receipt) && dismiss(receipt.key), PASSING_MS);
}
