// Running a mayday: who, what and where first, then LUNAR, the checklist and the RIT.

import { startPar } from "../command/par-scope.js";
import { taskOf } from "../command/tree.js";
import { RIT, wellInside } from "../crews.js";
import { divisions } from "../divisions.js";
import { button, h } from "../../common/dom.js";
import { stepAction } from "../panels/checklist.js";
import { confirmClear, openDetail, openWho } from "../panels/mayday.js";
import { teamsAt } from "../panels/rit.js";
import { change, show } from "../screen.js";
import {
  callerName,
  crewMates,
  dotted,
  duration,
  elapsed,
  kioskName,
  lastContact,
  lastMove,
  placeOf,
  timeOfDay,
} from "../../common/words.js";
import { heading, marks, pane } from "./parts.js";
import { rit } from "./rit.js";

export function mayday(board, screen) {
  const all = [...board.maydays.values()].sort((a, b) => a.declared_at - b.declared_at);
  const call = board.maydays.get(screen.mayday) ?? all[0];
  const member = board.members.get(call.member);
  const tab = (one) =>
    button(
      ".caller",
      { key: one.member, "aria-current": one === call && "true", onpress: () => change({ mayday: one.member }) },
      h("strong", null, `◆ ${callerName(board, one)}`),
      " ",
      h("time", null, elapsed(board, one.declared_at)),
    );
  return h(
    "div.view.mayday-view",
    { key: "mayday" },
    h("div.callers", null, all.map(tab)),
    pane(
      ".report",
      "Who, what and where",
      firstThree(board, call, member),
      call.radio && h("p.signal", null, call.radio),
      lunar(board, call, member),
      nearby(board, member),
    ),
    pane(
      ".checklist",
      "Checklist",
      heading("Checklist", `${Object.keys(call.steps).length} of ${board.incident.mayday_steps.length}`),
      board.incident.mayday_steps.map((step) => checkStep(board, call, step)),
    ),
    h(
      "div.column",
      null,
      rit(board, screen, { mayday: call }),
      pane(
        ".rail",
        "Rescue",
        heading("Roll call"),
        board.incident.par?.status === "open"
          ? button(".main", { onpress: () => show("par") }, "Open the PAR")
          : button(
              ".main",
              { "data-means": "par", onpress: startPar },
              "Call a PAR ",
              h("small", null, "optional: it takes the radio"),
            ),
        heading("When it is over"),
        button(".main", { onpress: ({ seen }) => confirmClear(board, call, seen) }, "Clear mayday…"),
      ),
    ),
  );
}

function firstThree(board, call, member) {
  const ask = (label, value, props) =>
    button(
      ".ask",
      { class: !value && "unknown", ...props },
      h("small", null, label),
      " ",
      h("strong", null, value || "Press to enter"),
    );
  return h(
    "div.first-three",
    null,
    ask("Who", member && callerName(board, call), {
      ...(member && marks(member)),
      onpress: () => openWho(board, call),
    }),
    ask("What", call.what, { onpress: () => openDetail(board, call, "what") }),
    ask("Where", call.location, { onpress: () => openDetail(board, call, "location") }),
  );
}

function lunar(board, call, member) {
  const reported = (what) =>
    `Reported ${timeOfDay(board, member.reported_at)}, ${elapsed(board, member.reported_at)} ago: ${what}`;
  const known = member
    ? {
        location: dotted(
          member.location && reported(member.location),
          placeOf(board, member),
          `${lastMove(board, member)}${member.since === null ? "" : `, ${elapsed(board, member.since)} ago`}`,
        ),
        unit: dotted(member.company ?? "No company", crewMates(board, member)),
        name: dotted(callerName(board, call), member.rank, lastContact(board, member)),
        assignment: dotted(member.inside ? member.place : board.assignmentOf(member), taskOf(board, member.company)),
        air: member.air_psi !== null && reported(`${member.air_psi} psi`),
      }
    : { location: call.kiosk && `Button pressed at ${kioskName(board, call.kiosk)}` };
  const line = (label, value, detail) => {
    const parts = [
      h("b", { "aria-hidden": "true" }, label[0]),
      h("span", null, h("small", null, label), " ", value || "Not known"),
      detail && h("i", null, "Enter"),
    ];
    return detail
      ? button(".letter", { onpress: () => openDetail(board, call, detail) }, parts)
      : h("div.letter", null, parts);
  };
  return h(
    "div.lunar",
    { role: "group", "aria-label": "LUNAR" },
    line("Location", dotted(call.location, known.location), "location"),
    line("Unit", known.unit),
    line("Name", known.name),
    line("Assignment and air", dotted(known.assignment, call.air ?? known.air), "air"),
    line("Resources needed", call.needs, "needs"),
  );
}

/** The crews on the same floor can reach the caller long before the RIT does. */
function nearby(board, member) {
  const place = member?.inside && member.place;
  const crews = (divisions(board).find((one) => one.place === place)?.parties ?? [])
    .filter(({ company }) => company && company !== member.company)
    .map(({ company, members }) => [company, wellInside(board, members).length])
    .filter(([, heads]) => heads > 0)
    .map(([company, heads]) => `${company} with\u00a0${heads}`);
  return crews.length > 0 && h("p.nearby", null, h("b", null, `Also in ${place}: `), crews.join(", "));
}

function checkStep(board, call, one) {
  const { step, words } = one;
  const at = call.steps[step];
  const done = at !== undefined;
  const { note, press } = done ? {} : stepAction(board, call, one);
  const lapsed = done && step === "rit_replaced" && !teamsAt(board, RIT).length;
  return button(
    ".step",
    {
      key: step,
      class: lapsed && "warning",
      disabled: done,
      "data-means": `${call.member} ${step} ${note}`,
      onpress: press,
    },
    h("b", { "aria-hidden": "true" }, lapsed ? "▲" : done && "✓"),
    h("span", null, words, " ", h("small", null, lapsed ? "none stands by now" : note)),
    " ",
    done && h("time", null, `at ${duration(at - call.declared_at)}`),
  );
}
