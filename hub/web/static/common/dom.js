// Views describe elements with h(). draw() changes only the nodes that differ, and text is only ever text.

/** `spec` is a tag and its classes, as in "li.member". `key` keeps a node with its subject; `on…` are for press.js. */
export function h(spec, props, ...children) {
  const { tag, classes } = SPECS.get(spec) ?? read(spec);
  const { key, ...rest } = props ?? {};
  rest.class = (classes && rest.class ? `${classes} ${rest.class}` : classes || rest.class) || null;
  return { tag, key, props: rest, children: flatten(children) };
}

const SPECS = new Map();

function read(spec) {
  const [tag, ...classes] = spec.split(".");
  return SPECS.set(spec, { tag, classes: classes.join(" ") }).get(spec);
}

/**
 * Skips `build`, and everything beneath it, while `inputs` stay the same. A clock beneath it is given as a function
 * that returns text: when only `now` has moved, those are called again and nothing else is done.
 */
export const memo = (key, inputs, build, now) => ({ key, inputs, build, now });

export const button = (classes, props, ...children) => h(`button${classes}`, { type: "button", ...props }, ...children);

const DRAWN = Symbol("what a node was drawn from");
/** The text nodes drawn from functions, for the memo being built. */
let clocks = null;

export const propsOf = (node) => node?.[DRAWN]?.props ?? {};

export const draw = (parent, ...children) => fill(parent, flatten(children));

// Several times quicker than Array.flat.
function flatten(items, into = []) {
  for (const item of items) {
    if (Array.isArray(item)) flatten(item, into);
    else into.push(item);
  }
  return into;
}

const isShown = (child) => child || child === 0;
const keyOf = (child, index) => (child.key === undefined ? index : String(child.key));

function fill(parent, children) {
  let [node, index] = [parent.firstChild, 0];
  // Most drawings leave the order as it was.
  for (; index < children.length; index++) {
    const child = children[index];
    if (!isShown(child)) continue;
    const key = keyOf(child, index);
    if (node && node[DRAWN]?.key !== key) break;
    const fresh = update(node, key, child);
    if (!node) parent.append(fresh);
    else if (fresh !== node) node.replaceWith(fresh);
    node = fresh.nextSibling;
  }
  if (node) rearrange(parent, node, children, index);
}

/** Draws the children from `start` on, over the nodes from `first` on. */
function rearrange(parent, first, children, start) {
  const wanted = new Map();
  for (let index = start; index < children.length; index++)
    if (isShown(children[index])) wanted.set(keyOf(children[index], index), children[index]);
  const kept = new Map();
  for (let node = first, after; node; node = after) {
    after = node.nextSibling;
    const key = node[DRAWN]?.key;
    if (wanted.has(key) && !kept.has(key)) kept.set(key, node);
    else node.remove();
  }
  let next = kept.values().next().value ?? null;
  for (const [key, child] of wanted) {
    const old = kept.get(key);
    const node = update(old, key, child);
    if (old && node !== old) {
      if (old === next) next = next.nextSibling;
      old.remove();
    }
    // One that has gone down the list is passed over, so that it alone is moved.
    if (node === next || node === next?.nextSibling) next = node.nextSibling;
    else parent.insertBefore(node, next);
  }
}

const update = (node, key, child) => (typeof child === "object" ? element : text)(node, key, child);

function text(node, key, source) {
  if (!(node instanceof Text)) (node = document.createTextNode(""))[DRAWN] = { key, words: "" };
  node[DRAWN].source = source;
  if (typeof source === "function") clocks?.push(node);
  write(node);
  return node;
}

function write(node) {
  const drawn = node[DRAWN];
  const words = String(typeof drawn.source === "function" ? drawn.source() : drawn.source);
  if (words !== drawn.words) node.data = drawn.words = words;
}

function element(node, key, child) {
  let before = node?.[DRAWN];
  if (before?.inputs && child.inputs?.every((input, index) => input === before.inputs[index])) {
    if (before.now !== child.now) before.clocks.forEach(write);
    before.now = child.now;
    return node;
  }
  const { tag, props, children } = child.build ? child.build() : child;
  if (before?.tag !== tag) [node, before] = [document.createElement(tag), null];
  for (const name in before?.props) if (!(name in props)) node.removeAttribute(name);
  for (const name in props) {
    const value = props[name];
    if (value === before?.props[name] || name.startsWith("on")) continue;
    if (value === null || value === undefined || value === false) node.removeAttribute(name);
    else node.setAttribute(name, value === true ? "" : value);
  }
  const outer = clocks;
  if (child.build) clocks = [];
  // The inputs are noted last, so that a drawing which failed is tried again.
  node[DRAWN] = { key, tag, props, clocks, now: child.now, inputs: null };
  try {
    fill(node, children);
  } finally {
    clocks = outer;
  }
  node[DRAWN].inputs = child.inputs;
  return node;
}
