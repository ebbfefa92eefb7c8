// Draws a sketch: seven squares by five, with Side A at the foot. The board and the editor share it.

import { h } from "../../common/dom.js";

export const COLUMNS = 7;
export const ROWS = 5;
const SQUARES = Array.from({ length: COLUMNS * ROWS }, (_, at) => ({ x: at % COLUMNS, y: Math.floor(at / COLUMNS) }));

export const isAt = (square) => (other) => other.x === square.x && other.y === square.y;

const plainSquare = (_, classes, contents) => h("span.square", { class: classes }, contents);

/**
 * `pin(mark)` draws a kiosk, and `middle` goes in the free square nearest the building's middle.
 * `square({x, y}, classes, contents)` makes each square's element.
 */
export function plot({ building, sides = [], marks = [] }, { pin, middle, square = plainSquare, ...props } = {}) {
  const central = middle && nearestMiddle(building, marks);
  return h(
    "span.plot",
    props,
    SQUARES.map((one) => {
      const here = marks.filter(isAt(one));
      const side = !here.length && sides.find(isAt(one));
      return square(one, building.some(isAt(one)) && "built", [
        here.map((mark) => (mark.kiosk ? pin(mark) : symbol(mark))),
        side && h("span.side", null, side.side),
        central && isAt(one)(central) && middle,
      ]);
    }),
  );
}

function nearestMiddle(building, marks) {
  const mean = (axis) => building.reduce((sum, one) => sum + one[axis], 0) / building.length;
  const far = ({ x, y }) => Math.hypot(x - mean("x"), y - mean("y"));
  return building.filter((one) => !marks.some(isAt(one))).sort((a, b) => far(a) - far(b))[0];
}

/** The hub names each exposure for its side, once it is saved. */
export function symbol({ kind, name }) {
  const text = { fire: "F", hydrant: "H", entry: "Entry", exposure: name?.replace("Exposure ", "") ?? "Exp." }[kind];
  return h("span.symbol", { "data-kind": kind }, text);
}
