// Signing in, for the board and for setup: with a PIN or a token, or by making a new hub's first login.

import { button, h } from "./dom.js";

const PATIENCE_MS = 10_000;
const SET_UP = "/static/setup.html";

export const spacedPin = (pin) => `${pin.slice(0, 4)} ${pin.slice(4)}`;

/** Returns the view. `redraw` is called when it has changed. A `server` that is no hub has no first login to make. */
export function signInView(redraw, { server = "hub", advice = null } = {}) {
  let first = server === "hub" ? null : {};
  let made = null;
  let error = new URLSearchParams(location.search).has("refused") && `The ${server} does not know that token.`;

  async function call(path, body) {
    try {
      const sending = body && { method: "POST", body: JSON.stringify(body) };
      const response = await fetch(path, { ...sending, signal: AbortSignal.timeout(PATIENCE_MS) });
      const answer = await response.json();
      if (response.ok) return answer;
      error = answer.error;
    } catch {
      error = `The ${server} did not answer.`;
    }
    return null;
  }

  async function enter({ fields: { secret } }) {
    if (secret.length > 40) location.assign(`/?${new URLSearchParams({ token: secret })}`);
    else if (await call("/board/sign-in", { pin: secret })) location.reload();
    else redraw();
  }

  async function makeFirst({ fields }) {
    made = await call("/board/first-login", fields);
    if (made) error = null;
    redraw();
  }

  const form = (label, input, action, onpress) =>
    h(
      "form",
      { key: input.name },
      h("label", null, label, h("input", { required: true, autocomplete: "off", spellcheck: "false", ...input })),
      button(".main.primary", { type: "submit", onpress }, action),
    );
  const page = (title, ...rest) =>
    h(
      "div.sign-in",
      { key: title },
      h("h1", null, title),
      error && h("p.caution", { role: "alert" }, `▲ ${error}`),
      rest,
    );
  const whoCanHelp = () =>
    first.needed
      ? "This hub has no logins yet. Open this page on the hub itself, at 127.0.0.1, or run "
      : "An officer can make you a PIN or a QR code on the setup page. Or, on the hub, run ";
  const goOn = () => (location.pathname === SET_UP ? location.reload() : location.assign(SET_UP));

  function view() {
    if (!first) {
      first = {};
      call("/board/first-login").then((answer) => redraw((first = answer ?? {})));
    }
    if (made)
      return page(
        `Your PIN, ${made.name}`,
        h("p.pin", null, spacedPin(made.pin)),
        h("p", null, "It signs you in on any other screen. Write it down: it is not shown again."),
        button(".main.primary", { onpress: goOn }, "Set the hub up"),
      );
    if (first.needed && first.here)
      return page(
        "Welcome to Hotzone",
        h("p", null, "This hub has no logins yet. Make the first officer's. The record names whoever gives an order."),
        form("Your name", { name: "name", maxlength: 100 }, "Make the first login", makeFirst),
      );
    return page(
      "Sign in to Hotzone",
      form("PIN or token", { name: "secret", inputmode: "numeric", autocapitalize: "off" }, "Sign in", enter),
      h("p", null, advice ?? [whoCanHelp(), h("code", null, "hotzone token --pin"), "."]),
    );
  }

  // The first login signs the browser in at once, and its PIN must stay until it has been read.
  return Object.assign(view, { showsPin: () => made !== null });
}
