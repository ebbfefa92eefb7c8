// The companies: who rides each today, their passports and their radios.

import { button, h } from "../common/dom.js";
import { dotted } from "../common/words.js";
import { duty, shiftOf } from "./duty.js";
import { kioskChoice, start } from "./enrolment.js";
import { change, page, redrawAfter, send, sendAndClose } from "./hub.js";
import { act, asking, cancel, card, field, found, isOpen, main, mark, note, opener } from "./parts.js";
import { row, searchBox, submit } from "./parts.js";
import { tagEditor } from "./tags.js";

const LONGEST_LIST = 8;

function age(seconds) {
  if (seconds === undefined) return "not confirmed since the hub was switched on";
  if (seconds < 60) return "confirmed just now";
  const [size, unit] = seconds < 7200 ? [60, "min"] : seconds < 172_800 ? [3600, "h"] : [86_400, "days"];
  return `confirmed ${Math.floor(seconds / size)} ${unit} ago`;
}

/** `seats` maps each rider's id to whether they stay outside. */
function ridingList({ name }, seats) {
  // Staying outside belongs to a seat, so whoever is picked from elsewhere goes in.
  const toggle = ({ id, now, out_now }) => redrawAfter(seats.delete(id) || seats.set(id, now === name && out_now));
  const seat = (member) =>
    h(
      "div.seat",
      { key: member.id },
      button(
        "",
        { "aria-pressed": String(seats.has(member.id)), onpress: () => toggle(member) },
        member.name,
        h("small", null, dotted(member.now && member.now !== name ? `from ${member.now}` : member.rank, shiftOf(member))),
      ),
      seats.has(member.id) &&
        act(
          seats.get(member.id) ? "Stays out" : "Goes in",
          () => redrawAfter(seats.set(member.id, !seats.get(member.id))),
          {
            "aria-label": `${member.name} ${seats.get(member.id) ? "stays out" : "goes in"}`,
          },
        ),
    );
  const { members } = page.roster;
  // In an order that no press changes, so that nobody moves from under a thumb.
  const nearness = ({ now, company }) => 2 * (now === name) + (company === name);
  const [shown, more] = found([...members].sort((a, b) => nearness(b) - nearness(a)));
  const riders = [...seats.keys()];
  const list = { company: name, riders, outside: riders.filter((id) => seats.get(id)) };
  return [
    row(
      searchBox("Find a member"),
      act("Clear the list", () => redrawAfter(seats.clear())),
    ),
    page.roster.shifts.length > 0 && note("This list lasts until the next shift change."),
    h("div.seats", null, shown.map(seat)),
    more,
    h(
      "div.row.sticky",
      null,
      main(`Save ${riders.length} riding`, () => sendAndClose("/setup/companies/ride", list, `${name} is set.`)),
      cancel(),
      riders.length > LONGEST_LIST && mark("A whole station?"),
    ),
  ];
}

function radioEditor({ name, radios }) {
  const save = (fields) =>
    sendAndClose("/setup/companies/radios", { company: name, radios: fields.radios.split(",") }, `${name} is set.`);
  return [
    note("Radios that are no one member's. An emergency from one names the company."),
    h(
      "form.row",
      null,
      field("Radio ids, with commas between", "radios", { value: radios.join(", "), maxlength: 500 }),
      submit("Save", save),
      cancel(),
    ),
  ];
}

function company(one) {
  const { name, riders, passports } = one;
  if (isOpen(`ride ${name}`)) return card(name, ridingList(one, page.open.seats));
  if (isOpen(`radios ${name}`)) return card(name, radioEditor(one));
  const remove = () => sendAndClose("/setup/companies/remove", { id: name }, `Removed ${name}.`);
  if (isOpen(`passports ${name}`))
    return card(
      name,
      tagEditor({ company: name }, name, passports),
      row(cancel("Done"), asking("Remove the company", `Remove ${name} and its passports? Its members stay.`, remove)),
    );
  const stale = page.status.stale.includes(name);
  const seats = new Map(riders.map((rider) => [rider.id, rider.out_now]));
  const listed = () => [...seats].map(String).sort().join(" ");
  const before = listed();
  const editor = { key: `ride ${name}`, seats, unsaved: () => listed() !== before && `the riding list of ${name}` };
  const named = (label) => ({ "aria-label": `${label}: ${name}` });
  const names = riders.map((rider) => rider.name + (rider.out_now ? " (stays out)" : ""));
  return card(
    name,
    h("p", null, names.join(", ") || "Nobody rides. Its passport would count as one unknown person."),
    one.radios.length > 0 && note(`Radios: ${one.radios.join(", ")}`),
    row(
      stale && mark("Stale"),
      !passports.length && mark("No passport"),
      riders.length > 0 && h("small", null, age(page.status.ages[name])),
    ),
    row(
      act("Change riders", () => change({ search: "", open: editor }), named("Change riders")),
      riders.length > 0 &&
        act("Still right", () => send("/setup/companies/confirm", { id: name }, `${name} is confirmed.`), {
          ...named("Still right"),
          class: stale && "primary",
        }),
      opener("Passport", `passports ${name}`, named("Passport")),
      opener("Radios", `radios ${name}`, named("Radios")),
    ),
  );
}

export const companies = () => [
  duty(),
  h("div.companies", null, page.roster.companies.map(company)),
  card(
    "At a kiosk",
    note("Tap the passport, then each helmet, then the passport again. A member rides one company at a time."),
    row(
      kioskChoice(),
      act("Take riding lists by tap", () => start({ do: "riding" })),
    ),
  ),
  card(
    "Another company",
    h(
      "form.row",
      { key: page.roster.companies.length },
      field("Its name", "id", { required: true, placeholder: "Engine 1", maxlength: 60 }),
      submit("Add the company", (fields) => send("/setup/companies/add", fields, `Added ${fields.id}.`), ""),
    ),
  ),
];
