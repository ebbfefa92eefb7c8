// Pairing kiosks, seeing that they are heard, and revoking them.

import { onOwnDisplay } from "../common/device.js";
import { h } from "../common/dom.js";
import { dotted } from "../common/words.js";
import { call, change, page, redrawAfter, refresh, say, send } from "./hub.js";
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
let waiting = false;

export const loadBroker = () =>
  call("/setup/broker").then(
    (answer) => redrawAfter((broker = answer)),
    (error) => say(error.message, true),
  );

/** The hub says whether a name is in use, since another officer may have paired it a moment ago. */
async function pair({ id, port, ...fields }, replace = false) {
  if (waiting) return;
  waiting = true;
  const body = JSON.stringify({ ...fields, id: id || null, port: Number(port), replace });
  const answer = await call("/setup/kiosks/pair", { method: "POST", body }).catch((error) => error);
  waiting = false;
  if (answer.status === 409) return confirm(answer.message) && pair({ id, port, ...fields }, true);
  if (answer instanceof Error) return say(answer.message, true);
  paired = { ...answer, name: fields.name };
  change({ said: null });
  await refresh();
}

const advanced = (key, ...children) =>
  h("details", { key }, h("summary", null, "Advanced"), h("div.stack", null, children));

function form() {
  const choice = (label, name, options) =>
    select(label, name, Object.entries(options), kind[name], ({ value }) => redrawAfter((kind[name] = value)));
  const entry = kind.post === "entry";
  return h(
    "form.stack",
    null,
    row(
      field("What to call it", "name", { required: true, maxlength: 80, placeholder: "Side A" }),
      submit("Pair", pair),
    ),
    onOwnDisplay &&
      h("p.caution", null, "▲ This screen cannot save the kiosk's file. Pair from a computer that has a card reader."),
    broker.loopback &&
      h("p.caution", null, "▲ This hub is not on a network, so only a kiosk on the same machine can reach it."),
    // The hub checks these. The browser cannot point at a fault in a field that is folded away.
    advanced(
      "form",
      row(
        field("Id", "id", { placeholder: "Made from the name", autocapitalize: "off" }),
        field("The hub's address", "host", { value: broker.host, autocapitalize: "off" }),
        field("Broker's port", "port", { inputmode: "numeric", value: broker.port }),
      ),
      note(
        "Kiosks on other machines need a hub installed on a Pi, or started with ",
        h("code", null, `--mqtt 0.0.0.0:${broker.port}`),
        ".",
      ),
      row(choice("Used as", "post", POSTS), choice("Readers", "readers", READERS)),
      kind.readers === "rdm6300" &&
        row(
          field(entry ? "IN reader's port" : "Reader's port", "in_port", { placeholder: "/dev/ttyUSB0" }),
          entry && field("OUT reader's port", "out_port", { placeholder: "/dev/ttyUSB1" }),
        ),
      note("Those are for a kiosk that is started by hand. An installed Pi keeps its own use and readers."),
    ),
  );
}

const file = ({ id, name, toml }) =>
  card(
    `The file for ${name}`,
    h(
      "ol",
      null,
      h("li", null, "Download the file. It holds passwords, and is not shown again."),
      h("li", null, "Turn the kiosk off, and put its memory card in this computer. If asked to format it, say no."),
      h("li", null, "Copy the file onto the drive called ", h("strong", null, "bootfs"), ", and eject the card."),
      h("li", null, `Put the card back and turn the kiosk on. ${name} then shows here as heard.`),
    ),
    note("If it does not, a note on the card called HOTZONE-PAIRING says why."),
    row(
      h(
        "a.link.solid",
        { href: `data:application/toml;charset=utf-8,${encodeURIComponent(toml)}`, download: `${id}.toml` },
        `Download ${id}.toml`,
      ),
      act("Done", () => redrawAfter((paired = null))),
    ),
    advanced(
      "file",
      note("On a Pi that has no kiosk installed yet:"),
      h("code", null, `sudo bash systemd/install.sh kiosk --pairing ${id}.toml`),
      note("To start a kiosk by hand, check the file's readers, and run:"),
      h("code", null, `hotzone-kiosk run --config ${id}.toml`),
      h("pre", null, toml),
    ),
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
];
