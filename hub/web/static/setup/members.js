// The members: adding, changing and removing them, and their tags.

import { h } from "../common/dom.js";
import { counted, dotted } from "../common/words.js";
import { shiftOf } from "./duty.js";
import { kioskChoice, start, underWay } from "./enrolment.js";
import { page, sendAndClose } from "./hub.js";
import { asking, cancel, card, field, found, isOpen, main, mark, note, opener } from "./parts.js";
import { row, searchBox, submit, tick } from "./parts.js";
import { loans, tagEditor } from "./tags.js";

/** Staying outside belongs to a seat, so it must be said again for another company. */
function reseat({ form, value, defaultValue }) {
  if (defaultValue && value !== defaultValue) form.elements.stays_outside.checked = false;
}

function details(member) {
  const save = (fields) =>
    sendAndClose(
      `/setup/members/${member ? "change" : "add"}`,
      { id: member?.id, ...fields, stays_outside: "stays_outside" in fields },
      `Saved ${fields.name}.`,
    );
  const remove = () => sendAndClose("/setup/members/remove", { id: member.id }, `Removed ${member.name}.`);
  return h(
    "form.stack",
    null,
    row(
      field("Name", "name", { value: member?.name, required: true, maxlength: 100 }),
      !member && field("Id or badge, if any", "id", { maxlength: 64 }),
      field("Rank", "rank", { value: member?.rank, maxlength: 100 }),
      field("Company", "company", { value: member?.company, list: "companies", maxlength: 60, onchange: reseat }),
      field("Shift, if any", "shift", { value: member?.shift, maxlength: 40 }),
      field("Radio id", "radio", { value: member?.radio, maxlength: 32 }),
      field("Agency", "agency", { value: member?.agency, maxlength: 100 }),
    ),
    h(
      "datalist",
      { id: "companies" },
      page.roster.companies.map(({ name }) => h("option", { value: name })),
    ),
    tick("Stays outside when the passport goes in", { name: "stays_outside", checked: member?.stays_outside }),
    row(
      submit("Save", save),
      cancel(),
      member && asking("Remove", `Remove ${member.name} from the roster? Past records keep their name.`, remove),
    ),
  );
}

function line(member) {
  const { id, name, rank, company, tags } = member;
  const key = `member ${id}`;
  if (isOpen(key))
    return h(
      "li.open",
      { key },
      h("h3", null, dotted(name, id)),
      details(member),
      tagEditor({ member: id }, name, tags),
    );
  return h(
    "li",
    { key },
    h(
      "div.who",
      null,
      h("strong", null, name),
      h("small", null, dotted(rank, company, shiftOf(member), page.status.inside.includes(id) && "inside now")),
    ),
    tags.length ? h("small", null, counted(tags.length, "tag")) : mark("No tag"),
    opener("Edit", key, { "aria-label": `Edit ${name}` }),
  );
}

export function members() {
  const { members: everyone, companies } = page.roster;
  const untagged = everyone.filter(({ tags }) => !tags.length).length;
  const lacking = companies.filter(({ passports }) => !passports.length).length;
  const wanted = [untagged && counted(untagged, "tag"), lacking && counted(lacking, "passport")].filter(Boolean);
  const [shown, more] = found(everyone);
  return [
    everyone.length > 0 &&
      !underWay() &&
      card(
        "Enroll by tapping",
        note(
          wanted.length
            ? "The kiosk shows each name in turn. Tap a tag, and hand it to that member."
            : "Everyone has a tag. For a spare or a lost one, edit the member.",
        ),
        row(kioskChoice(), wanted.length > 0 && main(`Enroll ${wanted.join(" and ")}`, () => start({ do: "tags" }))),
      ),
    card(
      "Members",
      isOpen("new member")
        ? details(null)
        : row(searchBox("Find a member or tag"), opener("Add a member", "new member")),
      shown.length > 0 && h("ul.list", null, shown.map(line)),
      more,
    ),
    loans(),
  ];
}
