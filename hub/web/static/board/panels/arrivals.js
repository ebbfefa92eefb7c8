// Putting people on the board who have not tapped.

import { companiesOnScene } from "../crews.js";
import { h } from "../../common/dom.js";
import { openPanel } from "../screen.js";
import { order } from "../send.js";
import { absentees, actions, fetched, field, form, headsField, memberChoice, searchable, submit } from "./parts.js";

// Inside comes first, so that Enter takes the side that over-counts.
const insideOrOut = (add) =>
  actions(
    submit("Add inside", (press) => add(press, true)),
    submit("Add outside", (press) => add(press, false), ""),
  );

const where = (inside) => (inside ? "inside" : "outside");

export function openAddPerson(board) {
  const companies = companiesOnScene(board);
  openPanel("Someone with no tag", () =>
    form(
      field("Name", "name", { required: true, "data-focus": true }),
      field("Company, if any", "company", { list: "companies" }),
      h(
        "datalist",
        { id: "companies" },
        companies.map((company) => h("option", { value: company })),
      ),
      insideOrOut(({ seen, fields: { name, company } }, inside) =>
        order(`${name} added, ${where(inside)}`, "add_person", seen, { name, company: company || undefined, inside }),
      ),
    ),
  );
}

export function openAddCompany(name) {
  openPanel("Mutual-aid company", () => [
    form(
      field("Company", "company", { required: true, value: name, "data-focus": true }),
      headsField({ required: true }),
      insideOrOut(({ seen, fields: { company, heads } }, inside) =>
        order(`${company} added with ${heads}, ${where(inside)}`, "add_company", seen, {
          company,
          heads: Number(heads),
          inside,
        }),
      ),
    ),
    h("p.footnote", null, "Each head gets its own line, and must be marked out by itself."),
  ]);
}

export function openCheckIn(board) {
  const checkIn =
    (name, fields) =>
    ({ seen }) =>
      order(`${name} checked in`, "check_in", seen, fields);
  openPanel(
    "Check in: on scene, outside",
    fetched("/board/roster", (roster) => {
      const absent = absentees(board, roster);
      const companies = roster.companies.filter((company) => absent.some((member) => member.company === company));
      return searchable([
        ...companies.map((company) => ({
          key: ` ${company}`,
          label: company,
          note: "the whole company",
          send: checkIn(company, { company }),
        })),
        ...absent.map((member) => ({
          ...memberChoice(board, member),
          send: checkIn(member.name, { member: member.id }),
        })),
      ]);
    }),
  );
}
