// The list of companies, from en route to released.

import { dispatchChoice } from "../dispatch.js";
import { choices, fetched, field, form, searchable } from "../panels/parts.js";
import { openPanel } from "../screen.js";
import { byName } from "../state.js";
import { heading } from "../views/parts.js";
import { dotted } from "../../common/words.js";
import { openAssign } from "./assign.js";
import { STATUSES, doing, openCompany, setStatus } from "./company.js";
import { commit, commandPanel } from "./panel-parts.js";
import { openMakeUp } from "./teams.js";

export function openCompanies(board) {
  let companies = [];
  const list = searchable(() =>
    companies.map(({ name, status }) => ({
      label: name,
      note: dotted(STATUSES[status], board.crews.has(name) && doing(board, name)),
      onpress: () => (board.crews.has(name) ? openAssign : openCompany)(board, name),
    })),
  );
  const body = (ics) => {
    companies = [...ics.companies].sort((a, b) => byName(a.name, b.name));
    return [
      choices([
        { label: "Company en route", note: "not here yet", onpress: () => openEnRoute(board) },
        { label: "Make up a company", note: "from those on scene", onpress: () => openMakeUp(board) },
        dispatchChoice(board),
      ]),
      heading("Companies"),
      list(),
    ];
  };
  commandPanel(board, "Companies", body, { stays: true });
}

export function openEnRoute(board) {
  const known = fetched("/board/roster", (roster) => {
    const absent = roster.companies.filter((company) => !board.crews.has(company));
    const listed = absent.map((label) => ({ label, send: ({ seen }) => setStatus(label, "en_route", seen) }));
    return listed.length ? searchable(listed) : () => null;
  });
  openPanel("Which company is en route?", () => [
    form(
      field("Any company", "company", { required: true }),
      commit("En route", ({ seen, fields }) => setStatus(fields.company, "en_route", seen)),
    ),
    known(),
  ]);
}
