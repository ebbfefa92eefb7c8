// The record's page: the list of incidents or, with ?incident=N, one of them.

import { restoreTheme } from "../common/device.js";
import { draw } from "../common/dom.js";
import { downloads, incident } from "./incident.js";
import { listing } from "./listing.js";
import { notes, takeNotes } from "./notes.js";
import { asked, failure, incidentPath, read } from "./reading.js";
import { drawTimeline } from "./timeline.js";

const page = document.getElementById("page");

async function load() {
  if (!asked.has("incident")) return draw(page, listing(await read("/record/incidents")));
  const [record, login] = await Promise.all([read(incidentPath(asked.get("incident"))), read("/board/login")]);
  document.title = `Incident ${record.number} · Hotzone`;
  const show = (vitals) => draw(page.querySelector(".downloads"), downloads(record, login, vitals));
  draw(page, incident(record));
  show(false);
  page.addEventListener("change", ({ target }) => show(target.checked));
  drawTimeline(page.querySelector(".timeline"), record);
  draw(page.querySelector(".notes"), notes(record, login));
  const form = page.querySelector(".notes form");
  if (form) takeNotes(form, record.number, () => location.reload());
}

restoreTheme();
load().catch((error) => draw(page, failure(error)));
