// What panels are made of. A list is fixed when its panel opens, so that no update can slide another name under a finger.

import { ask } from "../../common/ask.js";
import { button, h } from "../../common/dom.js";
import { change, finishPanel, openPanel } from "../screen.js";
import { byName } from "../state.js";
import { dotted, folded, fullName } from "../../common/words.js";

const MOST_CHOICES = 60;
const FEW_CHOICES = 12;

/** A button that leaves its panel and sends a command. The receipt says what became of it. */
export const sender = (classes, label, send, props) =>
  button(
    classes,
    {
      "data-means": "send",
      onpress: (press) => {
        finishPanel();
        send(press);
      },
      ...props,
    },
    label,
  );

export const submit = (label, send, classes = ".primary") => sender(`.main${classes}`, label, send, { type: "submit" });

export const actions = (...buttons) => h("div.actions", null, buttons);

export const leads = (sentences) =>
  sentences.map((words) => words && h("p.lead", { class: words.startsWith("▲") && "caution" }, words));

/** `yes` repeats the name, so that the last thing read before the press is who it is about. */
export function confirm(question, detail, yes, send) {
  openPanel(question, () => [
    leads([detail].flat()),
    actions(button(".main", { onpress: finishPanel }, "Cancel"), sender(".main.primary", yes, send)),
  ]);
}

/** Each is `{key, label, note}` with `onpress` to go on to another panel, or `send` to finish. */
export const choices = (items) =>
  h(
    "div.choices",
    null,
    items.map(({ key, label, note, send, ...props }) => {
      const words = [h("strong", null, label), " ", note && h("small", null, note)];
      return send
        ? sender(".choice", words, send, { key: key ?? label, ...props })
        : button(".choice", { key: key ?? label, ...props }, words);
    }),
  );

/** Returns a function that draws the choices, under a search box if there are many. `source` may be a function. */
export function searchable(source) {
  let wanted = "";
  const oninput = (text) => {
    wanted = folded(text.trim());
    change();
  };
  return () => {
    const items = typeof source === "function" ? source() : source;
    const found = items.filter(({ label, note }) => folded(`${label} ${note ?? ""}`).includes(wanted));
    return [
      items.length > FEW_CHOICES &&
        h("input.search", { type: "search", "aria-label": "Find", placeholder: "Find a name or company", oninput }),
      found.length ? choices(found.slice(0, MOST_CHOICES)) : h("p.empty", null, "There is nobody to choose."),
      found.length > MOST_CHOICES && h("p.empty", null, `${found.length - MOST_CHOICES} more. Type to find them.`),
    ];
  };
}

export const field = (label, name, props) =>
  h(
    "label",
    null,
    label,
    h("input", {
      name,
      maxlength: 100,
      autocomplete: "off",
      pattern: props?.required && !props.type && ".*\\S.*",
      ...props,
    }),
  );

export const headsField = (props) =>
  field("Head count", "heads", { type: "number", inputmode: "numeric", min: 1, max: 50, ...props });

export const form = (...children) => h("form.form", null, children);

/** Asks for a reason: a usual one is a single press. */
export function askReason(title, warning, usual, verb, send) {
  openPanel(title, () => [
    h("p.lead.caution", null, `▲ ${warning}`),
    choices(usual.map((reason) => ({ label: reason, note: verb, send: () => send(reason) }))),
    form(
      field("Another reason", "reason", { required: true, maxlength: 500 }),
      submit(verb, ({ fields }) => send(fields.reason)),
    ),
  ]);
}

/** Reads a route for an open panel. Returns a function that draws `view(answer)`, or says why it cannot. */
export function fetched(path, prepare) {
  let view = () => h("p.empty", null, "Asking the hub…");
  ask(path).then((answer) => {
    view = answer ? prepare(answer) : () => h("p.caution", null, "▲ The hub did not answer.");
    change();
  });
  return () => view();
}

export const memberChoice = (board, member) => ({
  key: member.id,
  label: fullName(board, member),
  note: dotted(member.company, board.members.has(member.id) ? (member.inside ? "inside" : "outside") : "not on scene"),
});

/** Those on the roster who are not on scene. Two with one name are told apart by their ids. */
export function absentees(board, roster) {
  const counts = new Map();
  for (const { name } of roster.members) counts.set(name, (counts.get(name) ?? 0) + 1);
  return roster.members
    .filter((member) => !board.members.has(member.id))
    .map((member) => (counts.get(member.name) > 1 ? { ...member, name: `${member.name} (${member.id})` } : member))
    .sort((a, b) => byName(a.company ?? "", b.company ?? "") || byName(a.name, b.name));
}
