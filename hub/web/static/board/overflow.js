// What to do when the stage cannot hold everything. Nobody is ever simply out of sight.

import { counted, dotted } from "../shared/words.js";

const SCALES = [0.7, 0.8, 0.9, 1, 1.1, 1.25, 1.4, 1.6];
const PAGE_MS = 7000;

let fitted = { view: null, at: 0, contents: null, since: 0 };

const overflows = (pane) => pane.scrollHeight > pane.clientHeight + 1;

/**
 * Nobody scrolls a wall screen. The type is as large as will fit; when even the smallest will not, the pages turn.
 * Fitting is costly, so within one view it is done only as the board's clock moves.
 */
export function fitWall(stage, board) {
  const view = stage.firstElementChild;
  if (view === fitted.view && board.now === fitted.at) return;
  const panes = [...stage.querySelectorAll(".pane")];
  const contents = `${board.position} ${stage.clientWidth} ${stage.clientHeight}`;
  if (view !== fitted.view || contents !== fitted.contents) {
    // Smallest first, so that the largest incidents, which are the slowest to lay out, are tried only once.
    const tooLarge = SCALES.findIndex((scale) => {
      view.style.zoom = scale;
      return panes.some(overflows);
    });
    if (tooLarge > 0) view.style.zoom = SCALES[tooLarge - 1];
  }
  fitted = { view, at: board.now, contents, since: view === fitted.view ? fitted.since : performance.now() };
  const notes = panes.filter(overflows).map((pane) => {
    // Pages overlap, so that a card cut at the foot of one is whole on the next.
    const step = pane.clientHeight * 0.7;
    const pages = Math.ceil((pane.scrollHeight - pane.clientHeight) / step) + 1;
    const page = Math.floor((performance.now() - fitted.since) / PAGE_MS) % pages;
    pane.scrollTop = page * step;
    return `Page ${page + 1} of ${pages}`;
  });
  note(stage, notes[0]);
}

/** On a screen that scrolls, says how many who matter are scrolled away. */
export function countOutOfView(stage) {
  const { top, bottom } = stage.getBoundingClientRect();
  const isHidden = (node) => {
    // The browser does not lay out a passport that is far away, unless something inside it is measured.
    const around = (node.closest(".posted") ?? node).getBoundingClientRect();
    if (around.top > bottom || around.bottom < top) return true;
    const box = node.getBoundingClientRect();
    return box.top + box.height / 2 > bottom || box.top + box.height / 2 < top;
  };
  const hidden = (selector) => [...stage.querySelectorAll(selector)].filter(isHidden).length;
  const [lost, inside, crews] = [
    ".card.lost",
    '.member[data-inside="true"], .card:not(.lost)',
    ".crew-line.waiting",
  ].map(hidden);
  const parts = dotted(
    lost && `${lost} in trouble`,
    inside && `${inside} inside`,
    crews && `${counted(crews, "crew")} to answer`,
  );
  note(stage, parts && `Scroll for ${parts}`);
}

function note(stage, text) {
  if (!text) delete stage.dataset.note;
  else if (stage.dataset.note !== text) stage.dataset.note = text;
}
