// Beside the working view: the RIT, the entry points, the crews that are outside, and reminders.

import { clockCheck } from "../clock-check.js";
import { remedy } from "../command/remedies.js";
import { RIT, UNASSIGNED, byAssignment, isEmergency, perCrew, troubleFirst } from "../crews.js";
import { dispatchOffer } from "../dispatch.js";
import { partiesOf } from "../divisions.js";
import { h, memo } from "../../common/dom.js";
import { openAlarms } from "../panels/alarms.js";
import { openCrew } from "../panels/crew.js";
import { alarmLabel, clockSetting, counted, elapsed, exactTime, parName, timeOfDay } from "../../common/words.js";
import { benchmarksChip, keptChips } from "../worksheets/glance.js";
import { entryPoints } from "./entry-points.js";
import { flagOf, heading, pane, pressable, surnames } from "./parts.js";
import { rit } from "./rit.js";

const LINES = 12;
// With more crews outside than this, their names give way.
const ROOMY_CREWS = 4;
const WAITING_IN = ["Staging", "Rehab"];

export function rail(board, screen) {
  const outside = byAssignment(board).filter(
    ({ crew, assignment }) =>
      assignment !== RIT && (crew.company ? !partiesOf(crew, board).length : thoseOutside(crew).length),
  );
  const roomy = outside.length <= ROOMY_CREWS;
  const shelf = (title, some) =>
    some.length > 0 &&
    memo(title, [some.length, ...some, roomy, isEmergency(board), screen.readOnly, board.now], () =>
      h(
        "div.shelf",
        { role: "group", "aria-label": title },
        heading(title, counted(some.length, "crew")),
        h(
          "div.chips",
          { class: roomy && "roomy" },
          some.map((one) => chip(board, screen, one)),
        ),
      ),
    );
  return h(
    "div.column",
    null,
    rit(board, screen),
    pane(
      ".rail",
      "Entry points, crews outside and latest events",
      entryPoints(board, screen),
      keptChips(board, screen),
      WAITING_IN.map((place) =>
        shelf(
          place,
          outside.filter(({ assignment }) => assignment === place),
        ),
      ),
      shelf(
        "Outside",
        outside.filter(({ assignment }) => !WAITING_IN.includes(assignment)),
      ),
      benchmarksChip(board, screen),
      lastPar(board),
      h("p.footnote", null, "Times are time inside, not air left."),
      clockCheck(board, screen),
      heading("Latest"),
      latest(board),
    ),
    !isEmergency(board) && dispatchOffer(board, ".reminder"),
    reminders(board, screen),
  );
}

const thoseOutside = perCrew((crew) => crew.members.filter((member) => !member.inside));

function chip(board, screen, { crew, assignment }) {
  const emergency = isEmergency(board);
  const build = () => {
    const members = troubleFirst(board, thoseOutside(crew));
    const flag = flagOf(board, crew.company, members);
    const held = members.filter((member) => member.rehab === "held").length;
    const resting = members.filter((member) => member.resting_since !== null);
    const rested = () => `Resting ${elapsed(board, Math.max(...resting.map((member) => member.resting_since)))}`;
    const due = !emergency && members.some((member) => board.alarms.has(`rehab_due:${member.id}`));
    const job = ![UNASSIGNED, ...WAITING_IN].includes(assignment) && assignment;
    const outSince = Math.max(...members.map((member) => member.since ?? -Infinity));
    // A bare "Division 2" would read as where they are.
    const task = job && outSince > -Infinity ? () => `Out ${elapsed(board, outSince)} · ${job}` : job;
    const note =
      flag?.words || (held && `▲ ${held} held`) || (resting.length && rested) || (due && "● Rehab due") || task;
    return pressable(
      screen,
      ".chip",
      {
        class: flag && flag.level !== "notice" ? flag.level : held > 0 && "warning",
        onpress: () => openCrew(board, crew.key),
      },
      h("strong", null, crew.company ?? "No company"),
      " ",
      h("span.heads", null, members.length),
      " ",
      note && h("span.task", null, note),
      " ",
      surnames(board, members),
    );
  };
  return memo(crew.key, [crew, assignment, emergency, screen.readOnly], build, board.now);
}

/** Never green: it says who answered then, and nothing of now. */
function lastPar(board) {
  const { par } = board.incident;
  if (!par || par.status === "open" || isEmergency(board)) return null;
  return par.status === "complete"
    ? h("p.last-par", null, `${parName(par.scope)} complete as of ${exactTime(board, par.as_of)}`)
    : h(
        "p.last-par.warning",
        null,
        `▲ ${parName(par.scope)}, called ${timeOfDay(board, par.called_at)}, closed incomplete`,
      );
}

/** At the rail's foot, where they move nothing. */
function reminders(board, screen) {
  if (isEmergency(board)) return null;
  return memo("reminders", [board.worstFirst, screen.readOnly], () => {
    const all = board.worstFirst.filter((alarm) => alarm.reminder);
    const labels = [...new Set(all.map(alarmLabel))];
    const onpress = () =>
      ((labels.length === 1 && remedy(board, all[0])) || (() => openAlarms(board, { reminders: true })))();
    return h(
      "div.reminders",
      null,
      all.length > 0 &&
        pressable(
          screen,
          ".reminder",
          { onpress },
          h("small", null, labels.length > 1 ? "Reminders" : "Reminder"),
          " ",
          h("span", { "data-reminder": all[0].key }, labels.join(" · ")),
        ),
    );
  });
}

const latest = (board) =>
  h(
    "ol.lines.latest",
    { key: "latest", "aria-label": `The last ${counted(LINES, "event")}` },
    board.latest
      .slice(-LINES)
      .reverse()
      .map((line) =>
        memo(line.position, [line.text, clockSetting(board)], () =>
          h("li", null, h("span", null, line.text), " ", h("time", null, timeOfDay(board, line.at))),
        ),
      ),
  );
