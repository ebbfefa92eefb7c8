// The top of every view: the one number that matters now, the clocks, and the way to each open call.

import { leaderName } from "../command/tree.js";
import { allAccounted, isEmergency, stillInWhileDefensive, unaccounted } from "../crews.js";
import { button, h, memo } from "../../common/dom.js";
import { openSettings } from "../panels/settings.js";
import { show } from "../screen.js";
import { viewsOpen } from "../takeover.js";
import { capital, dotted, duration, elapsed, exactTime, timeOfDay } from "../../common/words.js";

const missingCount = (board) => board.missing.size;

export function mood(board) {
  if (allAccounted(board)) return "accounted";
  return isEmergency(board) ? "in-emergency" : "at-work";
}

export function masthead(board, screen, sound) {
  const { count, label, title, detail, commanded } = headline(board);
  const soonest = soonestTime(board);
  return [
    h("p.count", null, h("strong", null, count), " ", h("span", null, label)),
    h(
      "div.headline",
      { class: commanded && "commanded" },
      h("h1", null, title),
      h("p", null, detail),
      !screen.soundAllowed && h("p.sound-off", null, "▲ SOUND IS OFF: touch the screen"),
    ),
    !screen.readOnly && tabs(board, screen),
    memo("clocks", [board.now, board.live, board.incident, isEmergency(board), soonest], () =>
      h("div.clocks", null, clocks(board, soonest)),
    ),
    !board.replay &&
      button(
        ".settings",
        { "aria-label": "Screen: theme, sound and print", onpress: () => openSettings(board, sound) },
        "☰",
      ),
  ];
}

function headline(board) {
  const { evacuation, open, strategy } = board.incident;
  const inside = { count: board.inside.size, label: "in the hot zone" };
  const onScene = `${board.members.size} on scene`;
  if (allAccounted(board)) {
    return { ...inside, title: "ALL ACCOUNTED", detail: `as of ${exactTime(board, evacuation.all_accounted_as_of)}` };
  }
  if (evacuation) return { title: "EVACUATION", ...stillToFind(board) };
  if (board.maydays.size)
    return {
      ...inside,
      title: "MAYDAY",
      detail: dotted(
        `${board.maydays.size} open`,
        missingCount(board) > 0 && `${missingCount(board)} missing`,
        onScene,
      ),
    };
  if (missingCount(board)) return { ...inside, title: `${missingCount(board)} MISSING`, detail: onScene };
  if (!open) return { ...inside, title: "Hotzone", detail: "No incident is open" };
  // It comes first, so that a narrow screen never cuts it off.
  const exposed = stillInWhileDefensive(board);
  const caution = exposed || (strategy === "transition" && "▲ Transition");
  return {
    ...inside,
    ...(exposed && { label: "still in the hot zone" }),
    commanded: Boolean(board.command?.name),
    title: board.command?.name ?? `Incident ${board.incident.number}`,
    detail: [
      caution && [h("b.transition", null, caution), " "],
      dotted(strategy && !caution && capital(strategy), commanders(board), onScene),
    ],
  };
}

/** The missing, or else those still inside, or else those who have yet to answer. */
function stillToFind(board) {
  const [missing, inside] = [missingCount(board), board.inside.size];
  const kind = capital(board.incident.evacuation.kind);
  const all = [...board.members.values()];
  const outside = all.filter((one) => one.evacuation === "waiting" && !one.inside && !board.isMissing(one)).length;
  const toAnswer = outside > 0 && `${outside} to answer`;
  if (missing) {
    const others = all.filter((one) => one.inside && !board.isMissing(one)).length;
    return { count: missing, label: "missing", detail: dotted(kind, others > 0 ? `${others} more inside` : toAnswer) };
  }
  if (inside) return { count: inside, label: "still inside", detail: dotted(kind, toAnswer) };
  // A bare zero would read as all clear, which only the hub can say.
  const count = unaccounted(board, "evacuation");
  return {
    count: count || "?",
    label: count ? "yet to answer" : "not yet confirmed",
    detail: dotted(kind, "0 inside"),
  };
}

function commanders(board) {
  const all = board.command?.commanders ?? [];
  const names = all.map((one) => leaderName(board, one));
  const company = all.length === 1 && board.members.get(all[0].id)?.company;
  return [...names, company].filter(Boolean).join(", ");
}

function tabs(board, screen) {
  const open = viewsOpen(board);
  const names = {
    working: "Board",
    par: "PAR",
    emergency: board.incident.evacuation ? "Evacuation" : "Missing",
    mayday: board.maydays.size > 1 ? `Maydays ${board.maydays.size}` : "Mayday",
  };
  const tab = (view) =>
    button("", { key: view, "aria-current": view === screen.view && "page", onpress: () => show(view) }, names[view]);
  return memo("tabs", [open.join(), screen.view, names.emergency, names.mayday], () =>
    h("nav.tabs", { "aria-label": "Views" }, open.length > 1 && open.map(tab)),
  );
}

const clock = (label, value, tone) =>
  h("p.clock", { class: tone }, h("span", null, label), " ", h("strong", null, value));

function clocks(board, soonest) {
  const { open, opened_at: openedAt } = board.incident;
  return [
    open && soonest < Infinity && soonestClock(board, soonest),
    open && callClock(board),
    open && clock("Elapsed", elapsed(board, openedAt)),
    board.incident.duty && clock("Shift", board.incident.duty.shift ?? "All", "duty"),
    board.live
      ? clock(board.replay ? "REPLAY" : "● Live", timeOfDay(board, board.now))
      : clock("NOT LIVE", duration(board.silentFor), "stale"),
  ];
}

/** When the first of those inside went in, or in an evacuation when the next will be missing. */
function soonestTime(board) {
  const { evacuation } = board.incident;
  let first = Infinity;
  for (const id of board.inside) {
    const member = board.members.get(id);
    if (!evacuation) first = Math.min(first, member.since);
    else if (member.missing_at !== null && !board.inTrouble(member)) first = Math.min(first, member.missing_at);
  }
  return first;
}

const soonestClock = (board, at) =>
  board.incident.evacuation
    ? clock("Missing in", duration(at - board.now), "spare")
    : clock("Longest inside", elapsed(board, at), "spare");

function callClock(board) {
  const { evacuation, par, par_due_at: due } = board.incident;
  if (evacuation) return clock("Since order", elapsed(board, evacuation.ordered_at));
  if (par?.status === "open") return clock("PAR running", elapsed(board, par.called_at));
  // A PAR that is due is a reminder.
  if (due === null || isEmergency(board)) return null;
  return due > board.now
    ? clock("Next PAR", duration(due - board.now))
    : clock("▲ PAR due", elapsed(board, due), "due");
}

export const drillLine = (board, screen) =>
  board.incident.drill && [
    h("strong", null, "DRILL"),
    h("p", null, screen.story || "The people here are invented."),
    h("a", { href: "/static/kiosks.html", target: "hotzone-kiosks" }, "Virtual kiosks"),
  ];
