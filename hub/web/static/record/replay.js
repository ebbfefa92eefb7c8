// The board's own views, fed from a recording. Nothing here can sound, and nothing can send a command.

import { restoreTheme } from "../common/device.js";
import { draw, h } from "../common/dom.js";
import { countOutOfView, fit } from "../board/fit.js";
import { viewsOpen } from "../board/takeover.js";
import { alarmStrip } from "../board/views/alarms.js";
import { emergency } from "../board/views/emergency.js";
import { masthead, mood } from "../board/views/masthead.js";
import { par } from "../board/views/par.js";
import { working } from "../board/views/working.js";
import { asked, failure, incidentPath, read } from "./reading.js";
import { Tape } from "./tape.js";
import { clockOf, dayOf } from "./times.js";

const FRAME_MS = 100;
// As on a wall screen, one view shows every emergency.
const VIEWS = { working, par, emergency, mayday: emergency };
const SCREEN = { readOnly: true, soundAllowed: true };
const byId = (id) => document.getElementById(id);

function stage(board) {
  if (board.incident.opened_at === null) return h("p.empty", null, "The hub had not yet heard of this incident.");
  return VIEWS[byId("view").value === "calls" ? viewsOpen(board).at(-1) : "working"](board, SCREEN);
}

function show(tape, number) {
  const { board } = tape;
  const { date, name } = tape.local(tape.moment);
  const when = `${dayOf(date.toISOString())} at ${clockOf(date.toISOString())} ${name}`;
  byId("showing").textContent = `Not live. Incident ${number}, as the hub knew it on ${when}.`;
  byId("moment").value = tape.moment;
  byId("moment").setAttribute("aria-valuetext", when);
  document.body.className = mood(board);
  draw(byId("masthead"), masthead(board, SCREEN));
  draw(byId("alarms"), alarmStrip(board, SCREEN));
  draw(byId("stage"), stage(board));
  fit(byId("stage"));
  countOutOfView(byId("stage"));
}

function run(recording) {
  const tape = new Tape(recording);
  let player = null;

  function seek(moment) {
    tape.seek(moment);
    if (tape.moment === tape.end) pause();
    show(tape, recording.number);
  }

  function pause() {
    clearInterval(player);
    player = null;
    byId("play").textContent = "Play";
  }

  function play() {
    if (tape.moment === tape.end) seek(tape.start);
    let last = performance.now();
    player = setInterval(() => {
      const before = last;
      last = performance.now();
      seek(tape.moment + Math.round((last - before) * byId("speed").value));
    }, FRAME_MS);
    byId("play").textContent = "Pause";
  }

  function step(direction) {
    pause();
    seek(tape.neighbour(direction));
  }

  Object.assign(byId("moment"), {
    min: tape.start,
    max: tape.end,
    oninput: ({ target }) => seek(Number(target.value)),
  });
  // The slider's own step is a millisecond.
  byId("moment").onkeydown = (event) => {
    const by = { ArrowLeft: -1000, ArrowRight: 1000 }[event.key];
    if (!by) return;
    event.preventDefault();
    seek(tape.moment + by);
  };
  byId("play").onclick = () => (player ? pause() : play());
  byId("earlier").onclick = () => step(-1);
  byId("later").onclick = () => step(1);
  byId("view").onchange = () => seek(tape.moment);
  byId("stage").addEventListener("scroll", () => countOutOfView(byId("stage")), true);
  byId("back").search = `?incident=${recording.number}`;
  byId("controls").hidden = false;
  seek(Number(asked.get("at")) || tape.start);
}

restoreTheme();
read(`${incidentPath(asked.get("incident"))}/recording`)
  .then(run)
  .catch((error) => draw(byId("stage"), failure(error)));
