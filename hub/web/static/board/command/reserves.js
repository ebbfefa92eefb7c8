// Who is ready to go: staging, the RIT, and relief for a crew that is low on air.

import { RIT } from "../crews.js";
import { h } from "../../common/dom.js";
import { choices, field, form, submit } from "../panels/parts.js";
import { openPanel, screen } from "../screen.js";
import { order } from "../send.js";
import { heading } from "../views/parts.js";
import { rit } from "../views/rit.js";
import { dotted, elapsed, fullName, lastReport, timeOfDay } from "../../common/words.js";
import { openAssign, openSendHere, sendable } from "./assign.js";
import { openEnRoute } from "./companies.js";
import { commandPanel } from "./panel-parts.js";
import { taskOf } from "./tree.js";

export function openStaging(board) {
  const body = ({ staging: { minimum, staged, log }, companies }) => {
    const coming = companies.filter(({ status }) => status === "en_route").map(({ name }) => name);
    const waiting = (company) => ({
      label: company,
      note: `for ${elapsed(board, log.findLast(({ text }) => text === company).at)} · press to assign`,
      onpress: () => openAssign(board, company),
    });
    const stay = ({ text, at, done_at: leftAt }) =>
      h(
        "li",
        null,
        text,
        " ",
        h("time", null, `in ${timeOfDay(board, at)}, ${leftAt ? `out ${timeOfDay(board, leftAt)}` : "still there"}`),
      );
    return [
      choices([
        { label: "Stage a company", note: "that is on scene", onpress: () => openSendHere(board, "Staging") },
        { label: "Company en route", note: `${coming.length} on the way`, onpress: () => openEnRoute(board) },
        { label: "Minimum", note: minimum ? `keep ${minimum} here` : "none set", onpress: () => openMinimum(minimum) },
      ]),
      staged.length < minimum &&
        h("p.caution", null, `● ${staged.length} staged, and the minimum is ${minimum}. Call for more companies.`),
      h(
        "div.two-up",
        { key: "lists" },
        h(
          "div",
          null,
          heading(`Available in staging: ${staged.length}`),
          choices(staged.map(waiting)),
          coming.length > 0 && [heading("En route"), h("p", null, coming.join(", "))],
        ),
        h(
          "div",
          null,
          heading("Log"),
          log.length
            ? h("ol.lines", { "aria-label": "Staging log" }, log.map(stay).reverse())
            : h("p.empty", null, "Nobody has staged."),
        ),
      ),
    ];
  };
  commandPanel(board, "Staging", body, { stays: true });
}

function openMinimum(now) {
  const set = (companies, seen) => order(`Staging minimum: ${companies}`, "set_staging_minimum", seen, { companies });
  openPanel("Keep how many companies in staging?", () => [
    choices(
      [0, 1, 2, 3].map((count) => ({
        label: count ? `Keep ${count}` : "No minimum",
        "aria-pressed": String(count === now),
        send: ({ seen }) => set(count, seen),
      })),
    ),
    form(
      field("Another number", "companies", { type: "number", inputmode: "numeric", min: 0, max: 125, required: true }),
      submit("Set", ({ seen, fields }) => set(Number(fields.companies), seen)),
    ),
  ]);
}

export function openRit(board) {
  const another = { label: "Stand a company by", note: "or replace one that deployed" };
  openPanel(
    "Rapid intervention team",
    () => [choices([{ ...another, onpress: () => openSendHere(board, RIT) }]), rit(board, screen)],
    { stays: true },
  );
}

export function openRelief(board, company) {
  const job = { to: board.assignmentOf({ company }), task: taskOf(board, company) ?? undefined };
  const low = board.crews.get(company)?.members.filter((member) => member.relief) ?? [];
  // A deployed RIT is relieved by deploying another, which is no mere assignment.
  const list = job.to && job.to !== "RIT deployed" && sendable(board, job, company);
  openPanel(`Relieve ${company}`, () => [
    h("p.lead.caution", null, `▲ Call ${company} out. The mark stays on each of them until they are out.`),
    low.map((member) => h("p", null, dotted(fullName(board, member), lastReport(board, member)))),
    list
      ? [heading(`Send a company to ${dotted(job.to, job.task)}`), list()]
      : choices([
          job.to
            ? { label: "RIT", note: "send in another", onpress: () => openRit(board) }
            : {
                label: `Assign ${company}`,
                note: "so that another can take over",
                onpress: () => openAssign(board, company),
              },
        ]),
  ]);
}
