// What the page knows, and how it asks the hub. Nothing shows as done until the hub has said so.

const PATIENCE_MS = 10_000;
const PASSING_MS = 4000;

export const page = {
  /** Undefined until the hub has answered, and null if this browser is not signed in. */
  login: undefined,
  status: null,
  roster: null,
  live: true,
  said: null,
  /** The one row or card that is open for editing, and what has been chosen in it. */
  open: null,
  search: "",
};

let redraw = () => {};
let saved = () => {};
let asked = 0;
let shown = 0;
let sending = false;

export const onChange = (listener) => (redraw = listener);

/** The listener is called as soon as the hub has taken a change. */
export const onSaved = (listener) => (saved = listener);

export function change(changes) {
  Object.assign(page, changes);
  redraw();
}

/** For a step that has just changed something of its own. */
export const redrawAfter = () => redraw();

/** Good news passes. Bad news stays until it is dismissed, or the next thing is done. */
export function say(text, failed = false) {
  const said = { text, failed };
  change({ said });
  if (!failed) setTimeout(() => page.said === said && change({ said: null }), PASSING_MS);
}

/** Throws the hub's reason, with its `status`. */
export async function call(path, options = {}) {
  let response, answer;
  try {
    response = await fetch(path, { signal: AbortSignal.timeout(PATIENCE_MS), ...options });
    answer = response.status === 204 ? {} : await response.json();
  } catch {
    throw new Error("The hub did not answer.");
  }
  if (!response.ok) throw Object.assign(new Error(answer.error), { status: response.status });
  if (options.method === "POST") saved();
  return answer;
}

/** Resolves to the answer, or to null once the reason is on screen. A second press meanwhile is dropped. */
export async function send(path, body, done) {
  if (sending) return null;
  sending = true;
  try {
    const answer = await call(path, { method: "POST", body: JSON.stringify(body) });
    await refresh();
    if (done) say(done);
    else change({ said: null });
    return answer;
  } catch (error) {
    say(error.message, true);
    return null;
  } finally {
    sending = false;
  }
}

/** On purpose, so that what it holds is not kept as unsaved. */
export function close() {
  if (page.open) page.open.done = true;
  change({ open: null });
}

export const sendAndClose = async (...what) => (await send(...what)) && close();

export async function refresh() {
  const mine = ++asked;
  try {
    const login = page.login ?? (await call("/board/login"));
    if (login.role !== "officer") return change({ login });
    const status = await call("/setup/status");
    const roster = status.version === page.roster?.version ? page.roster : indexed(await call("/setup/roster"));
    if (mine < shown) return;
    shown = mine;
    change({ login, status, roster, live: true });
  } catch (error) {
    change(error.status === 401 ? { login: null, status: null } : { live: false });
  }
}

function indexed({ members, companies, ...rest }) {
  const order = new Intl.Collator(undefined, { numeric: true }).compare;
  for (const list of [members, companies]) list.sort((a, b) => order(a.name, b.name));
  const riders = new Map(companies.map((company) => [company.name, (company.riders = [])]));
  for (const member of members) riders.get(member.now)?.push(member);
  return { members, companies, ...rest };
}
