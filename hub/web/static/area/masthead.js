// The whole area in a line, which never scrolls away.

import { button, h } from "../common/dom.js";
import { counted, duration, SIGNS } from "../common/words.js";
import { evacuating } from "./state.js";

const total = (sites, field) => sites.reduce((sum, site) => sum + (site[field] ?? 0), 0);

function tallies(area, sites) {
  const [maydays, emergencies] = [total(sites, "maydays"), total(sites, "emergencies")];
  const [evacuations, quiet] = [sites.filter(evacuating).length, sites.filter((site) => !site.live).length];
  const unconfirmed = sites.filter((site) => site.unconfirmed.length).length;
  const tally = (look, count, words) => count > 0 && h(`p.tally.${look}`, null, words);
  return [
    tally("red", maydays, `${SIGNS.emergency} ${counted(maydays, "MAYDAY", "MAYDAYS")}`),
    tally("red", emergencies - maydays, `${SIGNS.emergency} ${emergencies - maydays} MISSING`),
    tally("red", evacuations, `${evacuations} EVACUATING`),
    tally("warning", unconfirmed, `${SIGNS.warning} ${unconfirmed} TO CONFIRM`),
    area.live && tally("stale", quiet, `✕ ${quiet} NOT LIVE`),
  ];
}

function lost(area, signedOut) {
  const cause = signedOut ? "This screen has been signed out." : "This screen has lost the area server.";
  return h(
    "p.lost.stale",
    null,
    h("strong", null, `✕ NOT LIVE for ${duration(area.silentFor)}`),
    ` ${cause} Use the radio.`,
  );
}

export function masthead(area, { sounding, soundAllowed, signedOut, silence, otherTheme, switchTheme }) {
  const { sites } = area;
  const sure = sites.every((site) => site.live && !site.brief?.doubt);
  const count = sites.some((site) => site.inside !== null) ? `${total(sites, "inside")}${sure ? "" : "?"}` : "?";
  return [
    h(
      "div.summary",
      null,
      h("p.count", null, h("strong", null, count), " inside"),
      h("div.title", null, h("h1", null, "Area command"), area.heard && h("p", null, counted(sites.length, "site"))),
      h("div.tallies", { role: "status" }, tallies(area, sites)),
      button(".main.silence", { class: sounding && "primary", disabled: !sounding, onpress: silence }, "Silence"),
      button(".main", { onpress: switchTheme }, otherTheme === "night" ? "Night" : "Day"),
    ),
    !area.live && lost(area, signedOut),
    !soundAllowed && h("p.caution", null, `${SIGNS.warning} SOUND IS OFF: touch the screen`),
    area.faults.map((fault) => h("p.caution", { key: fault }, `${SIGNS.warning} ${fault}.`)),
  ];
}
