// What the rail shows of the worksheets. Only the benchmarks take room before they are used.

import { openBenchmarks } from "../command/plan.js";
import { h, memo } from "../../common/dom.js";
import { pressable } from "../views/parts.js";
import { clockSetting, timeOfDay } from "../../common/words.js";
import { benchmarkOf, searchWords } from "./benchmarks.js";
import { openChannels } from "./channels.js";
import { COLORS, openPatients, total } from "./patients.js";
import { listed, openWorksheet, sheetTitles } from "./sheet.js";

const remembered = (name, build) => (board, screen) =>
  board.command && memo(name, [board.command, screen.readOnly, clockSetting(board)], () => build(board, screen));

/** The last that was reached, and the way to the rest. A division's search is never counted. */
export const benchmarksChip = remembered("benchmarks", (board, screen) => {
  const { benchmarks, searches, worksheets, requests } = board.command;
  const wanted = worksheets.length ? listed(board, "benchmarks").map((key) => benchmarkOf(board, key)) : benchmarks;
  const isReached = ({ at }) => at !== null;
  const [last] = [
    ...benchmarks.filter(isReached),
    ...searches.map((one) => ({ ...one, words: searchWords(board, one) })),
  ].sort((a, b) => b.position - a.position);
  const awaited = requests.filter(({ made, arrived }) => made && !arrived).map(({ what }) => what);
  return pressable(
    screen,
    ".chip.benchmarks",
    { onpress: () => (worksheets.length ? openWorksheet : openBenchmarks)(board) },
    h("b", null, sheetTitles(board) || "Benchmarks"),
    " ",
    h("span.heads", null, wanted.length > 0 && `${wanted.filter(isReached).length} of ${wanted.length}`),
    " ",
    last && h("span.task", null, `${last.words}, ${timeOfDay(board, last.at)}`),
    " ",
    awaited.length > 0 && h("span.task", null, `Waiting for: ${awaited.join(", ")}`),
  );
});

const patientsChip = remembered("patients", (board, screen) => {
  const { counts, transported } = board.command.patients;
  return pressable(
    screen,
    ".chip.kept",
    { onpress: () => openPatients(board) },
    h("b", null, `Patients: ${total(counts)}`),
    " ",
    h("span.heads", null, `${total(transported)} transported`),
    " ",
    h(
      "span.triage-counts",
      null,
      Object.keys(COLORS).map((color) => [h("span.triage", { "data-color": color }, `${counts[color]} ${color}`), " "]),
    ),
  );
});

const channelsChip = remembered("channels", (board, screen) =>
  pressable(
    screen,
    ".chip.kept",
    { onpress: () => openChannels(board) },
    h(
      "span.channels",
      null,
      h("b", null, "Radio "),
      board.command.channels.map(({ use, channel }) => [h("span", null, `${use} `, h("b", null, channel)), " "]),
    ),
  ),
);

export const keptChips = (board, screen) => [
  board.command?.channels.length > 0 && channelsChip(board, screen),
  board.command?.patients && patientsChip(board, screen),
];
