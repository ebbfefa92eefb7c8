// What this one screen is showing. None of it is the hub's business.

export const screen = {
  /** "working", "par", "emergency" or "mayday". */
  view: "working",
  /** The member id of the mayday in view. */
  mayday: null,
  /** `{key, title, body, before}` and its options. `body` is a function, called at each drawing. */
  panel: null,
  /** Undefined until the hub has said, and null when signed out. */
  login: undefined,
  readOnly: true,
  receipts: [],
  soundAllowed: true,
  /** Until when this device has been silenced, for use when the hub cannot be asked. */
  quietUntil: 0,
  story: "",
};

let redraw = () => {};
let panels = 0;

export function onChange(listener) {
  redraw = listener;
}

export function change(fields) {
  Object.assign(screen, fields);
  redraw();
}

export const show = (view, fields) => change({ view, panel: null, ...fields });

/**
 * Opens over the panel showing, which Back returns to, unless it is a `root`. One that `stays` is returned to when a
 * panel opened from it is finished. `wide` takes the whole stage.
 */
export const openPanel = (title, body, { root, ...options } = {}) =>
  change({ panel: { key: ++panels, title, body, before: root ? null : screen.panel, ...options } });

export const goBack = () => change({ panel: screen.panel?.before ?? null });

export function finishPanel() {
  let { panel } = screen;
  while (panel && !panel.stays) panel = panel.before;
  change({ panel });
}

export const closePanel = () => change({ panel: null });
