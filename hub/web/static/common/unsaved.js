// What has been typed and not yet saved: finding it, and putting it back.
//
// No page asks before it moves on, because a question would stand between the officer and an emergency. It moves on,
// keeps what was typed, and says so. Only a page that sounds no alarm may let the browser ask, when it is closed.

const MOST_REMEMBERED = 200;
const sent = new Set();

/** A search is left out, since coming back it would hide names. */
const fieldsIn = (root) => [...root.querySelectorAll("input:not([type=search], [type=file]), textarea, select")];

const valueOf = (field) => (field.type === "checkbox" ? field.checked : field.value);

function firstValueOf(field) {
  if (field.localName !== "select") return field.type === "checkbox" ? field.defaultChecked : field.defaultValue;
  return ([...field.options].find((option) => option.defaultSelected) ?? field.options[0])?.value ?? "";
}

/** The fields that differ from how they were drawn, as `{index, name, label, value}`. */
export const typedIn = (root) =>
  fieldsIn(root).flatMap((field, index) => {
    const label = field.labels[0]?.firstChild?.nodeValue ?? field.labels[0]?.textContent ?? field.name;
    return valueOf(field) === firstValueOf(field) ? [] : { index, name: field.name, label, value: valueOf(field) };
  });

/** False, with nothing changed, unless all of those fields are there. */
export function putBack(root, typed) {
  const shown = fieldsIn(root);
  if (!typed.every(({ index, name }) => shown[index]?.name === name)) return false;
  for (const { index, value } of typed) {
    shown[index][shown[index].type === "checkbox" ? "checked" : "value"] = value;
    shown[index].dispatchEvent(new Event("input", { bubbles: true }));
  }
  return true;
}

/** As it would be sent: a form's line breaks and spaces, and a number's zeros, are no part of it. */
const plain = (value) => {
  const text = String(value).trim().replace(/\s+/g, " ");
  return text && Number.isFinite(Number(text)) ? String(Number(text)) : text;
};

/** Call with a request's fields as it leaves. Returns a function to call if it then fails. */
export function noteSent(fields) {
  const fresh = Object.values(fields)
    .map(plain)
    .filter((value) => !sent.has(value));
  for (const value of fresh) sent.add(value);
  for (const old of sent) if (sent.size > MOST_REMEMBERED) sent.delete(old);
  return () => fresh.forEach((value) => sent.delete(value));
}

export const forgetSent = () => sent.clear();

/** An emptied field is nothing to lose. */
export const stillUnsent = (typed) => typed.filter(({ value }) => plain(value) !== "" && !sent.has(plain(value)));

export const inWords = (typed) =>
  typed.map(({ label, value }) => (typeof value === "string" ? `${label} “${value.slice(0, 60)}”` : label)).join(", ");

/** Never for the board: the browser's question would stop its siren, and its screen. */
export function askBeforeLeaving(isUnsaved) {
  addEventListener("beforeunload", (event) => {
    if (!isUnsaved()) return;
    event.preventDefault();
    event.returnValue = true;
  });
}
