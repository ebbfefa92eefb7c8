// The working view: each company's passport under its assignment, with the entry points and the latest events.

import { clockCheck } from "../clock-check.js";
import { openAssign } from "../command/assign.js";
import { leaderName, supervisorOf, taskOf } from "../command/tree.js";
import { byAssignment, standsOff } from "../crews.js";
import { h, memo } from "../../shared/dom.js";
import { openMember } from "../panels/member.js";
import {
  SIGNS,
  alarmLabel,
  clockSetting,
  counted,
  dotted,
  dutyMark,
  elapsed,
  exactTime,
  parName,
  shortRank,
  timeOfDay,
} from "../../shared/words.js";
import { entryPoints } from "./entry-points.js";
import { heading, marks, nameplate, pane, pressable } from "./parts.js";

const ROOMY_CREWS = 9;
const LINES = 12;

const isLong = (board, member) => member.inside && board.now - member.since >= board.incident.amber_ms;

export function working(board, screen) {
  const crews = byAssignment(board);
  const cards = crews.map((posted, index) => {
    const { crew, assignment } = posted;
    const dense = crew.members.length > 1 && (crews.length > ROOMY_CREWS || standsOff(posted));
    const first = assignment !== crews[index - 1]?.assignment;
    const overTime = crew.members.reduce((count, member) => count + isLong(board, member), 0);
    const [supervisor, task] = [leaderName(board, supervisorOf(board, assignment)), taskOf(board, crew.company)];
    const build = () =>
      h(
        "div.posted",
        { class: dense && "dense" },
        h(
          first ? "h2.heading" : "h2.heading.again",
          null,
          assignment,
          supervisor && [" ", h("span", null, supervisor)],
        ),
        passport(board, screen, crew, task),
      );
    const inputs = [crew, assignment, supervisor, task, first, dense, overTime, screen.readOnly];
    return memo(crew.key, inputs, build, board.now);
  });
  return h(
    "div.view.working",
    { key: "working" },
    pane(".passports", "Companies", cards.length ? cards : h("p.empty", null, "Nobody is on scene yet.")),
    pane(
      ".rail",
      "Entry points and latest events",
      heading("Entry points"),
      entryPoints(board, screen),
      lastPar(board),
      h("p.footnote", null, "Times are time inside, not air left."),
      clockCheck(board, screen),
      heading("Latest"),
      latest(board),
    ),
  );
}

function passport(board, screen, crew, task) {
  const inside = crew.members.filter((member) => member.inside).length;
  const title = [
    h("strong", null, crew.company ?? "No company", task && [" ", h("small", null, task)]),
    " ",
    h("span", null, inside ? `${inside} of ${crew.members.length} in` : `${crew.members.length} outside`),
  ];
  return h(
    "div.passport",
    { class: inside > 0 && "committed" },
    crew.company
      ? pressable(screen, ".company", { onpress: () => openAssign(board, crew.company) }, title)
      : h("div.company", null, title),
    crew.members.map((member) => row(board, screen, member)),
  );
}

function row(board, screen, member) {
  const [alarm] = board.alarmsOf(member);
  const level = alarm && alarm.level !== "notice" ? alarm.level : (isLong(board, member) || member.relief) && "warning";
  const note = () => dotted(alarm ? alarmLabel(alarm) : member.doubt && "In doubt", dutyMark(board, member));
  const sign = level ? `${SIGNS[level]} ` : "";
  const time = () => `${sign}${member.inside ? "IN" : "out"} ${elapsed(board, member.since)}`;
  return pressable(
    screen,
    ".member",
    { ...marks(member), class: level, onpress: () => openMember(board, member.id) },
    h(
      "span.plate",
      null,
      nameplate(board, member),
      " ",
      note()
        ? h("small.flag", { class: member.rehab === "held" && "held" }, note)
        : h("small", null, shortRank(member)),
    ),
    " ",
    h("span.time", null, member.since === null ? `${sign}outside` : time),
  );
}

function lastPar(board) {
  const { par } = board.incident;
  if (!par || par.status === "open") return null;
  return par.status === "complete"
    ? h("p.last-par.good", null, `✓ ${parName(par.scope)} complete as of ${exactTime(board, par.as_of)}`)
    : h("p.last-par", null, `▲ ${parName(par.scope)}, called ${timeOfDay(board, par.called_at)}, closed incomplete`);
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
