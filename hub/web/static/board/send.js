// Sends the officer's commands, and says what became of each. Nothing here changes the board: only the stream does.

import { PATIENCE_MS } from "../common/ask.js";
import { noteOrder } from "./drafts.js";
import { showReceipt } from "./receipts.js";

const SLOW_MS = 400;
const BUSY = 429;

const inFlight = new Set();

// crypto.randomUUID needs https, which a fireground does not have.
const freshId = () => crypto.getRandomValues(new Uint32Array(4)).join("-");

/** `what` names the order in its receipt. Resolves to true once the hub has taken it. */
export function order(what, command, seen, fields = {}) {
  return send(what, { command, ...fields, seen, id: freshId() });
}

async function send(what, body) {
  const same = JSON.stringify({ ...body, id: null, seen: null });
  if (inFlight.has(same)) return false;
  inFlight.add(same);
  const notTaken = noteOrder(body);
  const key = body.id;
  const slow = setTimeout(() => showReceipt({ key, tone: "sending", title: "Sending…", text: what }), SLOW_MS);
  const { status, error } = await deliver(body);
  clearTimeout(slow);
  inFlight.delete(same);

  if (status === 200) {
    showReceipt({ key, tone: "done", title: "✓ Recorded:", text: what });
  } else if (status === 202) {
    const text = `${what}. It took effect in memory only, because the hub's disk has failed. Write it down.`;
    showReceipt({ key, what, tone: "unsaved", title: "NOT SAVED:", text });
  } else if (status >= 400 && status < 500 && status !== BUSY) {
    showReceipt({ key, what, tone: "failed", title: "REFUSED:", text: `${what}. ${error}` });
  } else {
    const text = `${what}. It did not reach the hub, or no answer came back. Use the radio.`;
    // The same id, so that an order which did arrive is not carried out twice.
    showReceipt({ key, what, tone: "failed", title: "NOT DONE:", text, retry: () => send(what, body) });
  }
  const taken = status === 200 || status === 202;
  if (!taken) notTaken();
  return taken;
}

async function deliver(body) {
  try {
    const response = await fetch("/api/v1/commands", {
      method: "POST",
      headers: { "Content-Type": "application/json" },
      body: JSON.stringify(body),
      signal: AbortSignal.timeout(PATIENCE_MS),
    });
    return { ...(await response.json()), status: response.status };
  } catch {
    return { status: 0 };
  }
}
