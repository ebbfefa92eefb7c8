// Pairing kiosks, seeing that they are heard, and revoking them.

import { h } from "../shared/dom.js";
import { dotted } from "../shared/words.js";
import { call, page, redrawAfter, say, send } from "./hub.js";
import { act, asking, card, field, mark, note, row, select, submit } from "./parts.js";

const POSTS = {
  entry: "Entry point",
  staging: "Staging post",
  rehab: "Rehab post",
  desk: "Desk reader, for enrolling",
};
const READERS = { rc522: "RC522, on a Pi", rdm6300: "RDM6300, on serial ports" };

const kind = { post: "entry", readers: "rc522" };
let broker = null;
let paired = null;

export const loadBroker = () =>
  call("/setup/broker").then(
    (answer) => redrawAfter((broker = answer)),
    (error) => say(error.message, true),
  );

async function pair(fields) {
  const again = page.status.kiosks.some(({ id }) => id === fields.id);
  if (again && !confirm(`${fields.id} is already paired. It will not be heard until it has the new file.`)) return;
  redrawAfter((paired = await send("/setup/kiosks/pair", { ...fields, port: Number(fields.port) })));
}

function form() {
  const choice = (label, name, options) =>
    select(label, name, Object.entries(options), kind[name], ({ value }) => redrawAfter((kind[name] = value)));
  const entry = kind.post === "entry";
  return h(
    "form.stack",
    null,
    row(
      field("Id: where it will stand", "id", {
        required: true,
        placeholder: "side-a",
        pattern: "[A-Za-z0-9][A-Za-z0-9_\\-]{0,39}",
        title: "Letters, digits, - and _, such as side-a",
        autocapitalize: "off",
      }),
      choice("Used as", "post", POSTS),
      choice("Readers", "readers", READERS),
    ),
    kind.readers === "rdm6300" &&
      row(
        field(entry ? "IN reader's port" : "Reader's port", "in_port", { placeholder: "/dev/ttyUSB0" }),
        entry && field("OUT reader's port", "out_port", { placeholder: "/dev/ttyUSB1" }),
      ),
    row(
      field("The hub's address", "host", { required: true, value: broker.host, autocapitalize: "off" }),
      field("Broker's port", "port", { required: true, type: "number", min: 1, max: 65535, value: broker.port }),
    ),
    note(
      broker.loopback && "This address works only for a kiosk on the hub's own machine. ",
      "Kiosks on other machines need a hub installed on a Pi, or started with ",
      h("code", null, `--mqtt 0.0.0.0:${broker.port}`),
      ".",
    ),
    row(submit("Pair", pair)),
  );
}

const file = ({ id, toml }) =>
  card(
    `The file for ${id}`,
    note("It holds the kiosk's password, and is not shown again. Put it on the kiosk, check its readers, and run:"),
    h("code", null, `hotzone-kiosk run --config ${id}.toml`),
    row(
      h(
        "a.link.solid",
        { href: `data:application/toml;charset=utf-8,${encodeURIComponent(toml)}`, download: `${id}.toml` },
        `Download ${id}.toml`,
      ),
      act("Done", () => redrawAfter((paired = null))),
    ),
    h("pre", null, toml),
  );

const troubles = ({ faults, broken }) => [
  ...faults,
  ...(broken.length ? [`Failed: ${broken.join(", ")}. Run the kiosk's self-test`] : []),
];

const line = ({ id, name, post, heard }, faults) =>
  h(
    "li",
    { key: id },
    h(
      "div.who",
      null,
      h("strong", null, name),
      h("small", null, dotted(POSTS[post ?? "entry"], ...(heard ? faults : []))),
    ),
    !page.live || !heard ? mark("Not heard") : faults.length ? mark("Fault") : h("strong.good", null, "● Heard"),
    asking(
      "Revoke",
      `Shut ${name} out? The hub gets no more of its taps until it is paired again.`,
      () => send("/setup/kiosks/revoke", { id }, `Revoked ${name}.`),
      { "aria-label": `Revoke ${name}` },
    ),
  );

export const kiosks = () => [
  page.status.kiosks.length > 0 && h("ul.list", null, page.status.kiosks.map((kiosk) => line(kiosk, troubles(kiosk)))),
  paired ? file(paired) : broker && card("Pair a kiosk", form()),
  card(
    "With the Pi installer",
    note(
      "Run ",
      h("code", null, "hotzone-pair side-a"),
      " on the hub instead. The line that it prints carries the Wi-Fi password too, and the kiosk's installer asks for it.",
    ),
  ),
];
