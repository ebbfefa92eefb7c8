// Tapping tags at a kiosk: starting a session, and following it.

import { h } from "../common/dom.js";
import { page, redrawAfter, say, send } from "./hub.js";
import { act, note, row, select } from "./parts.js";

const MOST_REPLIES = 4;

let chosen = null;
let watched = null;

/** Desks first, since they borrow nobody's way out. */
const usable = () =>
  page.status.kiosks
    .filter(({ heard, post }) => heard && post !== "staging" && post !== "rehab")
    .sort((a, b) => (b.post === "desk") - (a.post === "desk"));

const kiosk = () => usable().find(({ id }) => id === chosen) ?? usable()[0];

export const underWay = () => page.status.session?.ended === null;

export async function start(order) {
  if (!kiosk()) return say("No entry point or desk reader is heard. Pair one, and switch it on.", true);
  if (await send("/setup/session", { ...order, kiosk: kiosk().id })) scrollTo(0, 0);
}

export function kioskChoice() {
  const kiosks = usable().map(({ id, name }) => [id, name]);
  if (!kiosks.length) return note("This needs a kiosk, and none is heard.");
  return select("At the kiosk", "kiosk", kiosks, kiosk().id, ({ value }) => (chosen = value));
}

export function session() {
  const now = page.status.session;
  if (now && !now.ended) watched = now.id;
  if (!now || now.id !== watched) return null;
  const { name, post } = page.status.kiosks.find(({ id }) => id === now.kiosk) ?? { name: now.kiosk };
  const place = post === "desk" ? name : `${name}'s OUT reader`;
  const replies = h(
    "ol",
    null,
    now.replies
      .slice(-MOST_REPLIES)
      .reverse()
      .map(({ seq, taken, text }) =>
        h("li", { key: seq, class: !taken && "refused" }, taken ? "✓ " : "▲ Not taken: ", text),
      ),
  );
  const frame = (...children) => h("section.session", { key: "session", "aria-label": "Enrollment" }, children);
  if (now.ended)
    return frame(
      h("h2", null, now.finished ? "Enrollment is finished" : "Enrollment has ended"),
      h("p", { role: "status" }, now.ended),
      replies,
      row(act("Close", () => redrawAfter((watched = null)))),
    );
  const asks = now.riding ? "take a riding list" : "tap a tag for";
  return frame(
    h("p", null, now.showing ? `At ${place}, ${asks}:` : `Waiting for ${name} to show it…`),
    h("h2", { "aria-live": "polite" }, now.prompt),
    now.riding
      ? h("p", null, `${now.hint}. `, now.riders.join(", "))
      : h("p", null, `${now.left - 1} more after this.`),
    replies,
    row(
      act(now.riding ? "Start this list again" : "Skip", () => send("/setup/session", { do: "skip", step: now.step })),
      act("Stop", () => send("/setup/session", { do: "stop" })),
      h("small", null, `Ends in ${now.seconds} s without a tap.`),
    ),
  );
}
