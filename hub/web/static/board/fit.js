// Fits each view to the stage, and says what is left over. Nobody is ever simply out of sight.

import { counted, dotted } from "../common/words.js";

const SCALES = [0.7, 0.8, 0.9, 1, 1.1, 1.25, 1.4, 1.6];
const PAGE_MS = 7000;
// No look holds more than this on a screen, so none is tried.
const MOST_ITEMS = 60;

let fitted = { view: null };
let zoomed = { view: null, at: 0, contents: null, since: 0 };

const overflows = (pane) => pane.scrollHeight > pane.clientHeight + 1;
const tooFull = (view) => [...view.querySelectorAll(".fitted")].some(overflows);

/**
 * Props for a view that has several looks. Each word of `ladder` makes it tighter than the words before, and `otherwise`
 * is how it looks when it must scroll. `counts` are the lengths of its lists.
 */
export const looks = (ladder, otherwise, counts) => ({
  "data-ladder": ladder,
  "data-otherwise": otherwise,
  "data-counts": counts.join(" "),
});

/** Gives the view, in `data-fit`, the roomiest look in which nothing scrolls. While `still`, it only ever tightens. */
export function fit(stage, { still = false } = {}) {
  const view = stage.firstElementChild;
  const { ladder, otherwise, counts } = view?.dataset ?? {};
  if (!ladder) return;
  const words = ladder.split(" ");
  const size = `${stage.clientWidth} ${stage.clientHeight}`;
  const items = counts.split(" ").reduce((sum, count) => sum + Number(count), 0);
  // Each look that is tried costs a layout, and one more crew never makes room.
  const roomier = size !== fitted.size || (counts !== fitted.counts && items <= fitted.items);
  const afresh = view !== fitted.view || (roomier && !still);
  let step = items > MOST_ITEMS ? Infinity : afresh ? 0 : fitted.step;
  for (; ; step++) {
    const look = step > words.length ? `${otherwise} scrolls` : words.slice(0, step).join(" ");
    if (view.dataset.fit !== look) view.dataset.fit = look;
    if (step > words.length || !tooFull(view)) break;
  }
  fitted = roomier && !afresh ? { ...fitted, step } : { view, size, counts, items, step };
}

/**
 * Nobody scrolls a wall screen. The type is as large as will fit; when even the smallest will not, the pages turn.
 * Fitting is costly, so within one view it is done only as the board's clock moves.
 */
export function fitWall(stage, board) {
  const view = stage.firstElementChild;
  if (view === zoomed.view && board.now === zoomed.at) return;
  const contents = `${board.position} ${stage.clientWidth} ${stage.clientHeight}`;
  if (view !== zoomed.view || contents !== zoomed.contents) {
    view.style.zoom = 1;
    fit(stage);
    // Smallest first, so that the largest incidents, which are the slowest to lay out, are tried only once.
    const tooLarge = SCALES.findIndex((scale) => {
      view.style.zoom = scale;
      return tooFull(view);
    });
    if (tooLarge > 0) view.style.zoom = SCALES[tooLarge - 1];
  }
  zoomed = { view, at: board.now, contents, since: view === zoomed.view ? zoomed.since : performance.now() };
  const notes = [...stage.querySelectorAll(".pane")].filter(overflows).map((pane) => {
    // Pages overlap, so that a card cut at the foot of one is whole on the next.
    const step = pane.clientHeight * 0.7;
    const pages = Math.ceil((pane.scrollHeight - pane.clientHeight) / step) + 1;
    const page = Math.floor((performance.now() - zoomed.since) / PAGE_MS) % pages;
    pane.scrollTop = page * step;
    return `Page ${page + 1} of ${pages}`;
  });
  note(stage, notes[0]);
}

/** On a screen that scrolls, says how many who matter are scrolled away. */
export function countOutOfView(stage) {
  const all = (selector) => [...stage.querySelectorAll(selector)];
  const scrolling = all(".view, .pane").filter(overflows);
  if (!scrolling.length) return note(stage, null);
  const measured = (nodes) => nodes.map((node) => [node, node.getBoundingClientRect()]);
  const windows = measured([stage, ...scrolling]);
  const pinned = measured(all(".trouble, .rit, .tally").filter((node) => getComputedStyle(node).position === "sticky"));
  const shows = (node, y) =>
    windows.every(([outer, { top, bottom }]) => (y >= top && y <= bottom) || !outer.contains(node)) &&
    pinned.every(([other, { top, bottom }]) => y < top || y > bottom || other.contains(node));
  const isHidden = (node) => {
    const { top, height } = node.getBoundingClientRect();
    // A tile's names are at its foot.
    const foot = node.matches(".tile") ? 0.9 : 0.5;
    return !(shows(node, top + height / 2) && shows(node, top + height * foot)) && !node.closest(".gap");
  };
  const hidden = (selector) => all(selector).filter(isHidden);
  const lost = hidden(".card.lost, .tile .lost").length;
  const inside = hidden("[data-heads]").reduce((sum, node) => sum + Number(node.dataset.heads), 0);
  const warnings = hidden(".tile.warning, .chip.warning").length;
  const crews = hidden(".crew-row.waiting").length;
  const parts = dotted(
    lost && `${lost} in trouble`,
    inside && `${inside} inside`,
    warnings && counted(warnings, "warning"),
    crews && `${counted(crews, "crew")} to answer`,
  );
  note(stage, parts && `Scroll for ${parts}`);
}

function note(stage, text) {
  if (!text) delete stage.dataset.note;
  else if (stage.dataset.note !== text) stage.dataset.note = text;
}
