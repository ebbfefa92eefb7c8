// Drawing the site: pick an outline, then a thing, then its square. Nothing is dragged, and a second press on a square
// changes nothing, because a glove slips and bounces.

import { commandPanel, commit } from "../command/panel-parts.js";
import { button, h } from "../../common/dom.js";
import { choices, confirm } from "../panels/parts.js";
import { change } from "../screen.js";
import { order } from "../send.js";
import { bySide, tagsOf } from "./doors.js";
import { COLUMNS, isAt, plot, symbol } from "./plot.js";

const THINGS = { fire: "Fire", exposure: "Exposure", hydrant: "Hydrant", entry: "Entry, no kiosk" };
const FIRE = { kind: "fire" };
const ERASER = { kind: null };
const STEPS = { ArrowLeft: -1, ArrowRight: 1, ArrowUp: -COLUMNS, ArrowDown: COLUMNS };

/** It outlives its panel, which an emergency may close. */
let draft = null;

const bare = ({ kind, x, y, kiosk }) => (kiosk ? { kind, x, y, kiosk } : { kind, x, y });
const fieldsOf = (sketch) => ({ outline: sketch?.outline ?? null, marks: sketch?.marks.map(bare) ?? [] });
const inBrief = (sketch) => JSON.stringify(fieldsOf(sketch));

function begin(board) {
  const { sketch } = board.command;
  draft = { incident: board.incident.number, from: inBrief(sketch), ...fieldsOf(sketch), tool: FIRE, picking: !sketch };
}

function edit(fields) {
  Object.assign(draft, fields);
  change();
}

export function openSketch(board) {
  const unsent = () => draft?.incident === board.incident.number && inBrief(draft) !== draft.from;
  if (!unsent()) begin(board);
  commandPanel(board, "Site sketch", ({ outlines }) => (draft.picking ? picker : drawing)(board, outlines), {
    wide: true,
    unsent,
    caution: unsent() && "▲ You drew this earlier, and it was not saved.",
  });
}

function picker(board, outlines) {
  const tile = (one) => ({
    key: one.outline,
    label: [plot({ building: one.building }, { "aria-hidden": "true" }), one.words],
    "data-means": one.outline,
    onpress: () => {
      const before = outlines.find(({ outline }) => outline === draft.outline);
      edit({ outline: one.outline, marks: withKiosks(board, before, one), picking: false });
      document.querySelector(".sketching .square[tabindex='0']")?.focus();
    },
  });
  return [
    h("p.lead", null, "Pick the nearest outline, with the address side at the foot."),
    h("div.outlines", null, choices(outlines.map(tile))),
  ];
}

/** A kiosk that is named for a side starts there, and stays by its wall if the outline changes. */
function withKiosks(board, before, after) {
  let { marks } = draft;
  for (const [index, kiosk] of bySide(board).sides.entries()) {
    const [placed, square] = [marks.find((mark) => kiosk && mark.kiosk === kiosk.id), after.sides[index]];
    const follows = before ? placed && isAt(placed)(before.sides[index]) : kiosk;
    if (follows && !marks.some(isAt(square))) marks = placing(marks, { kind: "entry", kiosk: kiosk.id }, square);
  }
  return marks;
}

/** A square holds one thing, and may be on fire as well. A kiosk is in one place. */
function placing(marks, { kind, kiosk }, { x, y }) {
  if (!kind) return marks.filter((mark) => !isAt({ x, y })(mark));
  const givesWay = (mark) =>
    (kiosk && mark.kiosk === kiosk) || (isAt({ x, y })(mark) && (mark.kind === "fire") === (kind === "fire"));
  return [...marks.filter((mark) => !givesWay(mark)), bare({ kind, x, y, kiosk })];
}

const caption = (sign, label, note) => [
  h("span.sign", { "aria-hidden": "true" }, sign),
  h("span", null, h("b", null, label), " ", note && h("small", null, note)),
];

function drawing(board, outlines) {
  const outline = outlines.find((one) => one.outline === draft.outline);
  const tags = tagsOf(board);
  const pin = ({ kiosk }) => h("span.symbol.kiosk-pin", null, tags.get(kiosk) ?? "?");
  const nameOf = ({ kind, kiosk }) => (kiosk ? (board.kiosks.get(kiosk)?.name ?? kiosk) : THINGS[kind]);
  const stop = draft.square ?? { x: 3, y: 2 };
  const square = (one, classes, contents) => {
    const here = draft.marks.filter(isAt(one)).map(nameOf);
    return button(
      ".square",
      {
        class: classes,
        tabindex: isAt(one)(stop) ? 0 : -1,
        "data-means": outline.outline,
        onpress: () => edit({ marks: placing(draft.marks, draft.tool, one), square: one }),
      },
      h("span.unseen", null, `${outline.squares[one.y][one.x]}: ${here.join(", ") || "empty"}`),
      h("span", { "aria-hidden": "true" }, contents),
    );
  };
  const tool = (thing, sign, label, note) =>
    button(
      ".choice",
      {
        key: `${thing.kind} ${thing.kiosk}`,
        "aria-pressed": String(thing.kind === draft.tool.kind && thing.kiosk === draft.tool.kiosk),
        onpress: () => edit({ tool: thing }),
      },
      caption(sign, label, note),
    );
  const kiosks = [...tags.keys()].map((kiosk) => {
    const [thing, placed] = [{ kind: "entry", kiosk }, draft.marks.some((mark) => mark.kiosk === kiosk)];
    return tool(thing, pin(thing), nameOf(thing), placed ? "kiosk" : "not placed");
  });
  return [
    overtaken(board),
    h(
      "div.sketching",
      null,
      plot({ ...outline, marks: draft.marks }, { pin, square, role: "group", "aria-label": "The site, by squares" }),
      h(
        "div.tools",
        { role: "group", "aria-label": "What to place" },
        Object.entries(THINGS).map(([kind, label]) => tool({ kind }, symbol({ kind }), label)),
        tool(ERASER, "✕", "Erase"),
        button(".choice", { onpress: () => edit({ picking: true }) }, caption("▭", "Change outline")),
        kiosks,
      ),
      h(
        "div.actions",
        null,
        board.command.sketch && button(".main", { onpress: confirmRemoval }, "Remove…"),
        commit("Save sketch", save, ".primary", { "data-means": "save" }),
      ),
    ),
  ];
}

function overtaken(board) {
  const startAgain = () => {
    begin(board);
    change();
  };
  return (
    ![draft.from, inBrief(draft)].includes(inBrief(board.command.sketch)) &&
    h(
      "div.tally-line.caution",
      null,
      "▲ The sketch has changed since you began. Saving replaces it.",
      button("", { onpress: startAgain }, "Start from that one"),
    )
  );
}

async function save({ seen }) {
  const [saving, sent] = [draft, inBrief(draft)];
  const taken = await order("Site sketch", "set_sketch", seen, fieldsOf(saving));
  if (taken) saving.from = sent;
  return taken;
}

function confirmRemoval() {
  confirm("Remove the sketch?", "The board goes back to the plain box.", "Remove sketch", ({ seen }) => {
    draft.from = inBrief(draft);
    order("Site sketch removed", "set_sketch", seen);
  });
}

// The squares are one stop for Tab, and the arrows move among them.
document.addEventListener("keydown", (event) => {
  if (!Object.hasOwn(STEPS, event.key) || !event.target.matches(".sketching .square")) return;
  event.preventDefault();
  const [squares, step] = [[...event.target.parentNode.children], STEPS[event.key]];
  const from = squares.indexOf(event.target);
  const to = { x: (from + step) % COLUMNS, y: Math.floor((from + step) / COLUMNS) };
  if (!squares[from + step] || (Math.abs(step) === 1 && to.y !== Math.floor(from / COLUMNS))) return;
  squares[from + step].focus();
  edit({ square: to });
});
