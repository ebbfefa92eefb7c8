// The worksheets in use, as one page of things to tick. What two of them list is shown once.

import { commandPanel, commit } from "../command/panel-parts.js";
import { positionTile } from "../command/positions.js";
import { h } from "../../common/dom.js";
import { choices, field, form } from "../panels/parts.js";
import { openPanel } from "../screen.js";
import { order } from "../send.js";
import { heading } from "../views/parts.js";
import { counted, dotted, timeOfDay } from "../../common/words.js";
import { SEARCHES, benchmarkOf, benchmarkTile, confirmTakeBack, searchTile } from "./benchmarks.js";
import { openPatients, patientWords } from "./patients.js";

export const sheetTitles = (board) => board.command.worksheets.map(({ title }) => title).join(" + ");

export const listed = (board, part) => [...new Set(board.command.worksheets.flatMap((sheet) => sheet[part]))];

const countsPatients = ({ command }) => command.patients || command.worksheets.some(({ triage }) => triage);

export function openWorksheet(board) {
  const view = (ics) => (board.command.worksheets.length ? sheet(board, ics) : picker(board, ics));
  commandPanel(board, "Worksheet", view, { stays: true, wide: true });
}

function picker(board, ics) {
  const tile = ({ worksheet, title, positions, benchmarks, requests, triage }) => {
    const inUse = board.command.worksheets.some((one) => one.worksheet === worksheet);
    const items = positions.length + benchmarks.length + requests.length;
    const what = `Worksheet${inUse ? " put away" : ""}: ${title}`;
    return {
      key: worksheet,
      label: title,
      note: inUse ? "in use; press to put away" : dotted(counted(items, "item"), triage && "patient counts"),
      "aria-pressed": String(inUse),
      send: ({ seen }) => order(what, "use_worksheet", seen, { worksheet, put_away: inUse }),
    };
  };
  return h(
    "div.stack",
    { key: "picker" },
    h("p.lead", null, "What kind of incident is it? You can use more than one, and ticks are always kept."),
    choices(ics.worksheets_offered.map(tile)),
  );
}

function sheet(board, ics) {
  const positions = listed(board, "positions").flatMap((key) => ics.positions.filter((one) => one.position === key));
  const benchmarks = [...new Set([...listed(board, "benchmarks"), ...ics.more_benchmarks])];
  const part = (title, tiles, aside) =>
    tiles.length > 0 &&
    h("div", { key: title, role: "group", "aria-label": title }, heading(title, aside), choices(tiles));
  const change = {
    label: "Add or put away",
    note: sheetTitles(board),
    class: "elsewhere",
    onpress: () => commandPanel(board, "Worksheets", (fresh) => picker(board, fresh)),
  };
  const patients = {
    label: "Patients",
    note: patientWords(board),
    class: "elsewhere",
    onpress: () => openPatients(board),
  };
  return h(
    "div.sheet-parts",
    { key: "sheet" },
    part(
      "Benchmarks",
      [
        countsPatients(board) && patients,
        ...benchmarks.map((key) => benchmarkTile(board, benchmarkOf(board, key))),
        benchmarks.some((key) => SEARCHES.includes(key)) && { ...searchTile(board), class: "elsewhere" },
      ].filter(Boolean),
      sheetTitles(board),
    ),
    part("Requests", [
      ...board.command.requests.map((one) => requestTile(board, one)),
      { label: "Another request", class: "elsewhere", onpress: openAnotherRequest },
    ]),
    part("Positions", [...positions.map((one) => positionTile(board, one)), change]),
  );
}

const request = (what, seen, arrived = false) =>
  order(`${arrived ? "On scene" : "Requested"}: ${what}`, "request", seen, { what, arrived });

function requestTile(board, { what, made, arrived }) {
  if (!made && !arrived) return { label: what, note: "not requested", send: ({ seen }) => request(what, seen) };
  const words = `${arrived ? "On scene" : "Requested"}: ${what}`;
  const asked = made && `Requested at ${timeOfDay(board, made.at)}`;
  const body = () => [
    h("p.lead", null, dotted(asked, arrived && `On scene at ${timeOfDay(board, arrived.at)}`)),
    choices([
      { label: "On scene now", disabled: Boolean(arrived), send: ({ seen }) => request(what, seen, true) },
      { label: "Take back…", note: words, onpress: () => confirmTakeBack(board, words, arrived ?? made) },
    ]),
  ];
  return {
    label: what,
    note: arrived ? `✓ on scene ${timeOfDay(board, arrived.at)}` : `● asked at ${timeOfDay(board, made.at)}`,
    class: arrived ? "reached" : "awaited",
    "data-means": "follow up",
    onpress: () => openPanel(what, body),
  };
}

function openAnotherRequest() {
  openPanel("Another request", () =>
    form(
      field("Who or what", "what", { required: true, maxlength: 40, "data-focus": true }),
      commit("Requested", ({ seen, fields }) => request(fields.what, seen)),
      commit("Already on scene", ({ seen, fields }) => request(fields.what, seen, true), ""),
    ),
  );
}
