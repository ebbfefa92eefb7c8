// A member's tags or a company's passports, and blank tags lent for one incident.

import { h } from "../common/dom.js";
import { start } from "./enrolment.js";
import { page, send, sendAndClose } from "./hub.js";
import { act, asking, cancel, card, field, isOpen, note, opener, row, select, submit } from "./parts.js";

const tagField = (label) => field(label, "tag", { required: true, autocapitalize: "characters", maxlength: 60 });

/** `holder` is `{ member }` or `{ company }`. */
export function tagEditor(holder, name, tags) {
  const word = holder.member ? "tag" : "passport";
  const retire = (tag) =>
    asking(
      "Retire",
      `Retire the ${word} ${tag} of ${name}? If it turns up at a kiosk, it will count as an unknown person.`,
      () => send("/setup/tags/retire", { tag }, `Retired ${tag}.`),
      { "aria-label": `Retire ${tag}` },
    );
  const byTap = holder.member ? { members: [holder.member] } : { companies: [holder.company] };
  return h(
    "div.stack",
    null,
    tags.map((tag) => h("div.row.tag", { key: tag }, h("code", null, tag), retire(tag))),
    h(
      "form.row",
      { key: `after ${tags.length}` },
      tagField(`A new ${word}'s UID`),
      submit(`Add ${word}`, ({ tag }) => send("/setup/tags/give", { ...holder, tag }, `${name} has the ${word}.`), ""),
      act("Or tap it at a kiosk", () => start({ do: "tags", ...byTap })),
    ),
  );
}

export function loans() {
  const { open, lent } = page.status;
  const lend = ({ tag, member, name }) =>
    sendAndClose("/setup/tags/lend", member ? { tag, member } : { tag, name }, "Lent until this incident ends.");
  const form = () =>
    h(
      "form.row",
      null,
      tagField("The blank tag's UID"),
      select("To", "member", [["", "A visitor"], ...page.roster.members.map(({ id, name }) => [id, name])], ""),
      field("A visitor's name", "name", { maxlength: 100 }),
      submit("Lend", lend),
      cancel(),
    );
  return card(
    "Blank tags",
    note(
      "A blank tag is lent for one incident, and is blank again when that ends. ",
      open ? "Lend one here, or" : "Once an incident is open, lend one here, or",
      " let it tap IN and name it on the board.",
    ),
    Object.entries(lent).map(([tag, who]) => h("p", { key: tag }, h("code", null, tag), ` is lent to ${who}`)),
    open && (isOpen("lend") ? form() : row(opener("Lend a tag", "lend"))),
  );
}
