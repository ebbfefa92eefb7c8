// Benchmarks as tiles, and the searches that are cleared a division at a time.

import { commit, suggestions } from "../command/panel-parts.js";
import { allUnits, unitOf } from "../command/tree.js";
import { h } from "../../common/dom.js";
import { noteOrder } from "../drafts.js";
import { choices, confirm, field, form } from "../panels/parts.js";
import { openPanel } from "../screen.js";
import { order } from "../send.js";
import { byName } from "../state.js";
import { dotted, timeOfDay } from "../../common/words.js";

export const SEARCHES = ["primary_search", "secondary_search"];

export const benchmarkOf = (board, key) => board.command.benchmarks.find(({ benchmark }) => benchmark === key);

const searchesOf = (board, key) => board.command.searches.filter(({ benchmark }) => benchmark === key);

/** The division comes first, so that a line cut short never reads as the whole building's. */
export const searchWords = (board, { benchmark, division }) =>
  `${division} only: ${benchmarkOf(board, benchmark).words}`;

/** `entry` is the `{at, position}` of a tick. */
export function confirmTakeBack(board, words, { at, position }) {
  const detail = `It was ticked at ${timeOfDay(board, at)}. The record keeps the tick, marked as undone.`;
  confirm(`Take back “${words}”?`, detail, "Take it back", ({ seen }) =>
    order(`Undo: ${words}`, "undo", seen, { position }),
  );
}

/** One press ticks it, and another asks to take that back. `entry` is its tick, if any. `scope` shows either way. */
function tickTile(board, words, entry, { scope, note, send, ...props }) {
  if (!entry) return { ...props, note: dotted(scope, note), send };
  return {
    ...props,
    note: dotted(scope, `✓ at ${timeOfDay(board, entry.at)}`),
    class: "reached",
    "data-means": "take back",
    onpress: () => confirmTakeBack(board, words, entry),
  };
}

export function benchmarkTile(board, one) {
  const { benchmark, words, at, par } = one;
  return tickTile(board, words, at !== null && one, {
    key: benchmark,
    label: words,
    note: dotted(SEARCHES.includes(benchmark) && "whole building", par && "makes a PAR due"),
    send: ({ seen }) => order(words, "benchmark", seen, { benchmark }),
  });
}

export const searchTile = (board) => ({
  label: "Search by division",
  note: board.command.searches.length ? `${board.command.searches.length} ticked` : "a floor at a time",
  onpress: () => openSearches(board),
});

function openSearches(board) {
  const { floors, places: others, exposures } = board.command.usual_names;
  const atWork = allUnits(board).filter((name) => unitOf(board, name).kind === "division");
  const withTicks = () => board.command.searches.map(({ division }) => division);
  // Fixed as it opens, with any that is typed joining at the end, so that no row slides under a finger.
  const places = [...new Set([...atWork, ...withTicks(), ...floors, ...others])].sort(byName);
  const cell = (division, benchmark) => {
    const search = { benchmark, division };
    const entry = searchesOf(board, benchmark).find((one) => one.division === division);
    return tickTile(board, searchWords(board, search), entry, {
      key: benchmark,
      label: benchmarkOf(board, benchmark).words,
      scope: `${division} only`,
      send: ({ seen }) => order(searchWords(board, search), "benchmark", seen, search),
    });
  };
  const row = (division) =>
    h(
      "div.search-row",
      { key: division, role: "group", "aria-label": division },
      h("strong", null, division),
      choices(SEARCHES.map((benchmark) => cell(division, benchmark))),
    );
  // It only adds a row, so that Enter never ticks a search.
  const add = ({ fields }) => {
    noteOrder(fields);
    if (!places.some((one) => one.toLowerCase() === fields.division.toLowerCase())) places.push(fields.division);
    return true;
  };
  const another = () =>
    openPanel("Another place to search", () =>
      form(
        field("Floor or place", "division", { required: true, list: "searchable", "data-focus": true }),
        suggestions("searchable", exposures),
        commit("Add to the list", add),
      ),
    );
  const body = () => [
    h("p", null, "These never add up to the whole building. Tick that under Benchmarks."),
    h("div.searches", null, [...new Set([...places, ...withTicks()])].map(row)),
    choices([{ label: "Another place", note: "type its name", onpress: another }]),
  ];
  openPanel("Search by division", body, { stays: true, wide: true });
}
