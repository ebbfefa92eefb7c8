// The set-up page: five steps, and the list of what would fail tonight.

import { restoreTheme } from "../common/device.js";
import { draw, h, propsOf } from "../common/dom.js";
import { listenForPresses, underFinger } from "../common/press.js";
import { signInView } from "../common/sign-in.js";
import { companies } from "./companies.js";
import { session, underWay } from "./enrolment.js";
import { change, onChange, page, refresh, say } from "./hub.js";
import { importing, isPreviewing } from "./importing.js";
import { kiosks, loadBroker } from "./kiosks.js";
import { loadLogins, logins } from "./logins.js";
import { members } from "./members.js";
import { act } from "./parts.js";
import { readiness } from "./readiness.js";
import { guardUnsaved, keepingUnsaved, unsavedNotice } from "./unsaved.js";

const STEPS = {
  import: { tab: "Roster", title: "Import the roster", view: importing },
  kiosks: { tab: "Kiosks", title: "Pair the kiosks", view: kiosks, load: loadBroker },
  members: { tab: "Tags", title: "Members and their tags", view: members },
  companies: { tab: "Riding", title: "Riding lists and passports", view: companies },
  logins: { tab: "Logins", title: "Logins", view: logins, load: loadLogins },
  ready: { tab: "Ready?", title: "What would fail tonight", view: () => readiness(STEPS) },
};
const signIn = signInView(redraw);
const isUnsaved = guardUnsaved(isPreviewing);
let current = null;

function turn() {
  const asked = location.hash.slice(1);
  current = Object.hasOwn(STEPS, asked) ? asked : page.roster.members.length ? "ready" : "import";
  Object.assign(page, { open: null, search: "", said: null });
  STEPS[current].load?.();
  scrollTo(0, 0);
}

function steps() {
  const failing = page.status.findings.filter((finding) => finding.fails);
  return Object.entries(STEPS).map(([name, { tab }]) => {
    const done = !failing.some(({ step }) => step === name || name === "ready");
    const waiting = name !== "import" && name !== "kiosks" && name !== "logins" && !page.roster.members.length;
    const [sign, words] = waiting || !page.live ? ["·", ""] : done ? ["✓", "done"] : ["▲", "to do"];
    return h(
      "a",
      { href: `#${name}`, "aria-current": name === current && "step", class: words === "done" && "done" },
      h("span", { "aria-hidden": "true" }, sign),
      tab,
      h("span.unseen", null, ` ${words}`),
    );
  });
}

function banners() {
  const { emergency, inside } = page.status;
  return [
    !page.live &&
      h("p.caution", { role: "alert" }, "▲ NOT LIVE. The hub is not answering, so this may be out of date."),
    emergency &&
      h(
        "a.emergency",
        { href: "/" },
        "An emergency is under way. Go to the live board.",
        isUnsaved() && " What is not saved here will be lost.",
      ),
    !emergency && inside.length > 0 && h("p.caution", null, `▲ An incident is open, with ${inside.length} inside.`),
    session(),
  ];
}

function step() {
  if (page.login === null || signIn.showsPin()) return signIn();
  if (page.login?.role === "viewer") return h("p.caution", null, "▲ Setup is for officers. This login only watches.");
  if (!page.status) return h("p.empty", null, page.live ? "Asking the hub…" : "The hub is not answering.");
  const names = Object.keys(STEPS);
  const next = names[names.indexOf(current) + 1];
  return h(
    "div.step",
    { key: current },
    h("h1", null, STEPS[current].title),
    STEPS[current].view(),
    next && h("a.link.next", { href: `#${next}` }, `Next: ${STEPS[next].title.toLowerCase()}`),
  );
}

const said = () =>
  page.said &&
  h(
    "div",
    { class: page.said.failed && "failed" },
    h("p", null, page.said.failed ? "▲ " : "✓ ", page.said.text),
    page.said.failed && act("Dismiss", () => change({ said: null })),
  );

function redraw() {
  const ready = page.status && !signIn.showsPin();
  if (ready && !current) turn();
  const views = { steps: () => ready && steps(), banners: () => ready && banners(), step, said: () => [unsavedNotice(), said()] };
  for (const [id, view] of Object.entries(views)) {
    const region = document.getElementById(id);
    if (underFinger(region)) continue;
    if (view === step) keepingUnsaved(() => draw(region, step()));
    else draw(region, view());
  }
}

async function follow() {
  if (!document.hidden) await refresh();
  setTimeout(follow, page.status && underWay() ? 300 : 1500);
}

restoreTheme();
onChange(redraw);
listenForPresses({ seenIn: () => null, redraw, hint: say });
document.addEventListener("change", ({ target }) => propsOf(target).onchange?.(target));
addEventListener("hashchange", () => redraw((current = null)));
follow();
