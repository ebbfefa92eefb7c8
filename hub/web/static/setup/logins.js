// Who may use the board: a PIN and a QR code for each.

import { h } from "../common/dom.js";
import { spacedPin } from "../common/sign-in.js";
import { call, page, redrawAfter, say, send } from "./hub.js";
import { act, asking, card, field, note, row, select, submit } from "./parts.js";

const ROLES = { officer: "Officer: gives orders", viewer: "Viewer: only watches" };

let holders = [];
let invited = null;

export const loadLogins = () =>
  call("/board/logins").then(
    (answer) => redrawAfter((holders = answer)),
    (error) => say(error.message, true),
  );

async function invite({ name, role }) {
  invited = await send("/board/logins", { name, role });
  await loadLogins();
}

const revoke = async (name) => (await send("/board/logins/revoke", { name }, `Revoked ${name}.`)) && loadLogins();

const invitation = ({ name, pin, qr, link }) =>
  card(
    `The login for ${name}`,
    h(
      "div.invitation",
      null,
      h("img", { src: qr, alt: `A QR code that signs ${name} in` }),
      h(
        "div.stack",
        null,
        h("p", null, `Scan the code, or open ${new URL(link).host} and type the PIN:`),
        h("p.pin", null, spacedPin(pin)),
        note("Neither is shown again."),
      ),
    ),
    /^(127\.|localhost$|\[::1\])/.test(location.hostname) &&
      h(
        "p.caution",
        null,
        "▲ This code points at 127.0.0.1, which no other device can reach. Use the PIN, or open this page by the hub's network address first.",
      ),
    row(act("Done", () => redrawAfter((invited = null)))),
  );

const line = ({ name, role }) =>
  h(
    "li",
    { key: `${role} ${name}` },
    h("div.who", null, h("strong", null, name), h("small", null, ROLES[role])),
    act("New PIN", () => confirm(`Replace the PIN of ${name}?`) && invite({ name, role }), {
      "aria-label": `New PIN for ${name}`,
    }),
    name !== page.login.name &&
      asking("Revoke", `Sign ${name} out everywhere, for good?`, () => revoke(name), {
        "aria-label": `Revoke ${name}`,
      }),
  );

export const logins = () => [
  holders.length > 0 && h("ul.list", null, holders.map(line)),
  invited
    ? invitation(invited)
    : card(
        "Add a login",
        note("Give each officer their own: the record names whoever gave an order."),
        h(
          "form.row",
          null,
          field("Name", "name", { required: true, maxlength: 100 }),
          select("Role", "role", Object.entries(ROLES), "officer"),
          submit("Add the login", invite),
        ),
      ),
];
