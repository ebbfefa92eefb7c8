// The demo's page of virtual kiosks: pick up a tag, hold it to a reader, and see what the kiosk shows.

import { ask } from "../common/ask.js";
import { restoreTheme } from "../common/device.js";
import { button, draw, h } from "../common/dom.js";
import { listenForPresses } from "../common/press.js";

const POLL_MS = 200;

let demo = null;
let reachable = true;
let held = null;
let note = "Pick up a tag, then press IN or OUT at a kiosk.";

async function send(path, body, done) {
  try {
    const response = await fetch(path, { method: "POST", body: JSON.stringify(body) });
    note = response.ok ? done : `▲ Refused: ${(await response.json()).error}`;
  } catch {
    note = "▲ That did not reach the demo.";
  }
  redraw();
}

function kioskFace({ id, name, linked, light, sound, alarm, screen }) {
  const reader = (direction) => {
    const way = direction.toUpperCase();
    const onpress = () =>
      send("/demo/tap", { kiosk: id, direction, who: held.who }, `${held.label}: held to ${way} at ${name}.`);
    return button(".main.primary.reader", { disabled: !held, onpress }, way);
  };
  const pusher = (classes, label, does, which, hold) => {
    const done = `${name}: ${which} button ${hold ? "held" : "pressed"}.`;
    const onpress = () => send("/demo/button", { kiosk: id, button: which, hold }, done);
    return button(`.main${classes}`, { onpress }, label, " ", h("small", null, does));
  };
  const relink = () =>
    send("/demo/link", { kiosk: id, linked: !linked }, `${name}: link ${linked ? "cut" : "restored"}.`);
  return h(
    "section.kiosk",
    { key: id, "aria-label": name },
    h(
      "div.kiosk-top",
      null,
      h("h2", null, name),
      !linked && h("strong.caution", null, "▲ Link cut"),
      button("", { onpress: relink }, linked ? "Cut link" : "Restore link"),
    ),
    h("div.glass", null, screen ? h("img", { src: screen, alt: `The display at ${name}` }) : "No picture"),
    h(
      "p.signals",
      null,
      h(
        "span",
        null,
        "Light: ",
        light.length ? light.map((colour) => h("b.lamp", { "data-colour": colour }, colour)) : "off",
      ),
      h("span", null, `Alarm: ${alarm || "silent"}`),
      h("span", null, `Last beep: ${sound || "none"}`),
    ),
    h("div.readers", null, reader("in"), reader("out")),
    h(
      "div.pushers",
      null,
      pusher(".alert", "Mayday", "held 1.5 s", "mayday", true),
      pusher("", "Page", "or hush", "page", false),
      pusher("", "Pack up", "Page held 3 s", "page", true),
    ),
  );
}

function tagRack() {
  const companies = [...new Set(demo.tags.map((tag) => tag.company))];
  const tag = (one) =>
    button(
      ".tag",
      {
        key: one.who,
        class: one.passport && "passport-tag",
        "aria-pressed": String(one.who === held?.who),
        onpress: () => (held = one),
      },
      one.label,
    );
  return companies.map((company) =>
    h(
      "div.rack",
      { role: "group", "aria-label": company ?? "No company" },
      demo.tags.filter((one) => one.company === company).map(tag),
    ),
  );
}

function redraw() {
  draw(
    document.getElementById("drill"),
    h("strong", null, "DRILL"),
    h("p", null, demo?.story),
    h("a", { href: "/", target: "hotzone-board" }, "Open the board"),
  );
  const stop = () => send("/demo/stop", {}, "The script has stopped. The fire is yours.");
  draw(
    document.getElementById("training"),
    h(
      "div.training-top",
      null,
      h("h1", null, "Virtual kiosks"),
      h(
        "p",
        { role: "status", class: !reachable && "caution" },
        reachable ? note : "▲ NOT LIVE. This page needs a running hotzone demo, and its link to sign in.",
      ),
      demo && button("", { disabled: !demo.playing, onpress: stop }, "Stop the script"),
    ),
    demo && h("div.kiosks", null, demo.kiosks.map(kioskFace)),
    demo &&
      h(
        "section.tags",
        { "aria-label": "Tags" },
        h("h2.heading", null, "Tags · the people are invented"),
        h("div.racks", null, tagRack()),
      ),
  );
}

async function poll() {
  const state = await ask("/demo/state");
  [demo, reachable] = [state ?? demo, state !== null];
  redraw();
  setTimeout(poll, reachable ? POLL_MS : 2000);
}

restoreTheme();
listenForPresses({ seenIn: () => null, redraw, hint: () => {} });
poll();
