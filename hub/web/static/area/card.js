// One site. Whatever its hub has not said is shown as unknown, and nothing reassuring is said of one that is not live.

import { h } from "../common/dom.js";
import { alarmLabel, capital, dotted, duration, SIGNS } from "../common/words.js";
import { evacuating } from "./state.js";

const ASK = "Its hub restarted or changed. Ask by radio about";
const STRATEGIES = new Map([
  ["offensive", "Offensive"],
  ["defensive", "Defensive"],
  ["transition", "Going defensive"],
]);

// Without the board's sentence beside it, "Two out" would read as good news.
const WARNINGS = new Map([
  ["two_out", "Too few outside"],
  ["par_overdue", "PAR overdue"],
]);

function command({ mode, brief }) {
  if (!brief) return mode === "idle" ? "Warnings unknown" : "Command and warnings unknown";
  if (mode === "idle") return null;
  if (!brief.command) return "No command yet";
  const [name, word] = brief.command.split(/(?= command$)/i);
  return [name, word && h("span.spare", null, word), brief.commander && ` · ${brief.commander}`];
}

function strategy({ mode, brief }) {
  if (mode === "idle") return null;
  if (!brief) return "Strategy unknown";
  return brief.strategy ? (STRATEGIES.get(brief.strategy) ?? capital(brief.strategy)) : "No strategy";
}

function rollCall(site) {
  const { mode, brief, unaccounted, live } = site;
  if (mode === "idle") return live ? "No incident" : "No incident when last heard";
  if (evacuating(site)) return `EVACUATION: ${unaccounted ? `${unaccounted} unaccounted` : "not confirmed"}`;
  if (mode === "evacuation") return live ? "Evacuated, all accounted" : "Evacuation, not confirmed";
  if (mode === "par") {
    const scope = brief && brief.par !== "open" ? "Partial PAR" : "PAR";
    return `${scope}: ${unaccounted ? `${unaccounted} to answer` : "not confirmed"}`;
  }
  if (!brief) return "Last PAR unknown";
  if (!brief.par) return "No PAR yet";
  if (brief.par !== "complete") return `${SIGNS.warning} PAR incomplete`;
  const minutes = brief.par_min + Math.floor((site.age ?? 0) / 60_000);
  return live || site.age !== null ? `PAR ${minutes} min ago` : "PAR some time ago";
}

function emergencies({ missing, maydays, emergencies: count }) {
  if (!count) return null;
  const line = (word, names, total) => {
    const more = total > names.length && `${total - names.length}${names.length ? " more" : ""}`;
    const who = [...names, more].filter(Boolean).join(", ");
    return total > 0 && h("p.emergency", null, `${SIGNS.emergency} ${word}: ${who}`);
  };
  return [line("MAYDAY", missing.slice(0, maydays), maydays), line("MISSING", missing.slice(maydays), count - maydays)];
}

function warnings({ brief }) {
  if (!brief?.warnings && !brief?.doubt) return null;
  const label = brief.warning && (WARNINGS.get(brief.warning) ?? alarmLabel({ kind: brief.warning }));
  const worst = label && brief.warnings > 1 ? `${label} +${brief.warnings - 1}` : label;
  return h("p.warning", null, `${SIGNS.warning} `, dotted(worst, brief.doubt && "count in doubt"));
}

function silence({ mode, age, why }) {
  const since = mode === null ? ": never heard" : age === null ? ": last state, age unknown" : ` for ${duration(age)}`;
  return h("p.stale", null, h("strong", null, `✕ NOT LIVE${since}`), why && h("span", null, ` ${why}.`));
}

export function card(site) {
  const { name, live, mode, inside, brief, unconfirmed } = site;
  const count = inside === null ? "?" : `${inside}${!live || brief?.doubt ? "?" : ""}`;
  return h(
    "li.site",
    { key: name, "data-site": name, "data-status": site.status, "data-live": String(live), "data-empty": inside === 0 },
    h("h2", null, name),
    h("p.count", null, h("strong", null, count), h("span", null, " inside")),
    emergencies(site),
    unconfirmed.length > 0 && h("p.warning", null, `${SIGNS.warning} ${ASK}: ${unconfirmed.join("; ")}`),
    mode !== null && [
      evacuating(site) && h("p.order", null, rollCall(site)),
      h("p.command", { class: brief && "named" }, command(site)),
      h("p.plan", null, dotted(strategy(site), !evacuating(site) && rollCall(site))),
      warnings(site),
    ],
    !live && silence(site),
  );
}
