// Who is where, on one page, with boxes to carry on by pencil.

import { leaderName, supervisorOf, taskOf } from "../command/tree.js";
import { byAssignment } from "../crews.js";
import { h } from "../../common/dom.js";
import {
  alarmLabel,
  callerName,
  companyAndPlace,
  dotted,
  duration,
  exactTime,
  fullName,
  kioskName,
  parName,
  timeOfDay,
} from "../../common/words.js";

// The most lines that each size of type puts on a page.
const SIZES = [
  [70, "large"],
  [185, "medium"],
  [290, "compact"],
  [440, "small"],
  [Infinity, "tiny"],
];

export function paper(board) {
  const crews = byAssignment(board);
  const [, size] = SIZES.find(([most]) => board.members.size + crews.length * 2 <= most);
  const asOf = board.live ? board.now : board.now - board.silentFor;
  const { drill, evacuation, open, number, par } = board.incident;
  const troubles = [
    !board.live && `NOT LIVE: the hub had not been heard for ${duration(board.silentFor)}`,
    evacuation && `EVACUATION (${evacuation.kind}) ordered ${timeOfDay(board, evacuation.ordered_at)}`,
    ...[...board.maydays.values()].map((mayday) => `MAYDAY: ${callerName(board, mayday)}`),
    ...[...board.kiosks.values()]
      .filter((kiosk) => kiosk.status === "silent")
      .map((kiosk) => `${kiosk.name} kiosk is silent`),
  ];
  return h(
    "div.sheet",
    { class: size },
    h(
      "h1",
      null,
      `${drill ? "DRILL · " : ""}Who is where: ${board.inside.size} inside, ${board.members.size} on scene`,
    ),
    h(
      "p",
      null,
      dotted(
        open ? `Incident ${number}` : "No incident is open",
        board.command?.name && `${board.command.name}: ${board.command.commanders.map((one) => one.name).join(", ")}`,
        `as of ${exactTime(board, asOf)}, ${new Date(asOf + board.wallOffset).toDateString()}`,
        par && `${parName(par.scope)}, called ${timeOfDay(board, par.called_at)}, ${par.status}`,
      ),
    ),
    h("p.troubles", null, dotted(...troubles)),
    h(
      "div.columns",
      null,
      crews.map(({ crew, assignment }) =>
        h(
          "div.crew",
          null,
          h("h2", null, title(board, crew, assignment)),
          crew.members.map((member) => line(board, member)),
        ),
      ),
    ),
  );
}

function title(board, { company, members }, assignment) {
  const ordered = members.find((member) => member.ordered_to);
  if (ordered) return companyAndPlace(board, ordered);
  const supervisor = leaderName(board, supervisorOf(board, assignment));
  return dotted(
    company ?? "No company",
    supervisor ? `${assignment} (${supervisor})` : assignment,
    taskOf(board, company),
  );
}

function line(board, member) {
  const [alarm] = board.alarmsOf(member);
  const flag =
    alarm && alarm.level !== "notice"
      ? alarmLabel(alarm).toUpperCase()
      : member.evacuation === "waiting" && "NO ANSWER";
  return h(
    "p",
    { class: (member.inside || flag) && "in" },
    h("span", null, dotted(fullName(board, member), flag, member.rehab === "held" && "HELD")),
    " ",
    h(
      "span",
      null,
      member.inside ? `IN ${timeOfDay(board, member.since)}` : "outside",
      member.inside && member.kiosk && h("i", null, ` ${kioskName(board, member.kiosk)}`),
    ),
    h("u"),
  );
}
