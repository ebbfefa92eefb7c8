// Wires the board together: the stream feeds the state, and each region is drawn from it.

import { ask } from "../common/ask.js";
import { keepAwake, restoreTheme, stayAboveKeyboard } from "../common/device.js";
import { draw } from "../common/dom.js";
import { abandonPress, handsOn, listenForPresses, settleSoon, underFinger } from "../common/press.js";
import { signInView } from "../common/sign-in.js";
import { Speaker } from "../common/speaker.js";
import { follow } from "../common/stream.js";
import { every } from "../common/ticker.js";
import { keepDrafts, restoreDraft, watchDrafts } from "./drafts.js";
import { countOutOfView, fit, fitWall } from "./fit.js";
import { hint } from "./receipts.js";
import { change, closePanel, onChange, screen } from "./screen.js";
import { soundFor } from "./sound.js";
import { Announcer } from "./speech/announcer.js";
import { Board } from "./state.js";
import { takeover } from "./takeover.js";
import { alarmStrip } from "./views/alarms.js";
import { bar } from "./views/bar.js";
import { emergency } from "./views/emergency.js";
import { drillLine, masthead, mood } from "./views/masthead.js";
import { mayday } from "./views/mayday.js";
import { panel, receipts } from "./views/overlays.js";
import { paper } from "./views/paper.js";
import { par } from "./views/par.js";
import { connecting, ready } from "./views/ready.js";
import { working } from "./views/working.js";

const VIEWS = { working, par, emergency, mayday };
const board = new Board();
const steer = takeover(board, screen);
const wallAsked = new URLSearchParams(location.search).get("view") === "wall";
const wide = matchMedia("(min-width: 900px) and (min-height: 521px)");
const speaker = new Speaker((soundAllowed) => change({ soundAllowed }));
const announcer = new Announcer(speaker);
const signIn = signInView(redraw);
const byId = (id) => document.getElementById(id);
const whenHeard = (view) => () => board.incident && view();

function stage() {
  if (signIn.showsPin() && !board.incident?.open) return signIn();
  if (!board.incident) return screen.login === null ? signIn() : connecting();
  return board.incident.open ? VIEWS[screen.view](board, screen) : ready(board, screen);
}

const REGIONS = new Map([
  [byId("stage"), stage],
  [byId("panel"), () => panel(screen)],
  [byId("drill"), whenHeard(() => drillLine(board, screen))],
  [byId("masthead"), whenHeard(() => masthead(board, screen, { speaker, announcer }))],
  [byId("alarms"), whenHeard(() => alarmStrip(board, screen))],
  [byId("receipts"), () => receipts(screen)],
  [byId("bar"), whenHeard(() => !screen.readOnly && bar(board))],
]);
const positionShown = new Map();
let panelShown = null;
let opener = null;
let fitting = null;
let counted = false;

function redraw() {
  const taken = board.incident && steer();
  if (taken) abandonPress();
  keepDrafts(board, taken);
  const focused = document.activeElement;
  // A viewer's phone has a thumb to scroll it.
  const onWall = screen.readOnly && board.incident !== null && (wallAsked || wide.matches);
  document.documentElement.classList.toggle("wall", onWall);
  for (const [region, view] of REGIONS) {
    if (underFinger(region)) continue;
    try {
      draw(region, view());
      positionShown.set(region, board.position);
    } catch (error) {
      // A region that cannot be drawn is out of date, and the regions after it say so.
      board.live = false;
      reportError(error);
    }
  }
  const look = `${board.incident ? mood(board) : "unheard"} ${board.live ? "live" : "not-live"}`;
  if (document.body.className !== look) document.body.className = look;
  moveFocus(focused);
  // In this order, so that a button which the fitting moves is known to have moved.
  fitting ??= requestAnimationFrame(fitStage);
  settleSoon();
  if (!underFinger(byId("panel"))) restoreDraft(board);
}

function fitStage() {
  [fitting, counted] = [null, false];
  const stage = byId("stage");
  if (document.documentElement.classList.contains("wall")) fitWall(stage, board);
  else if (!underFinger(stage)) fit(stage, { still: handsOn() });
}

function countIfMoved() {
  if (counted || document.documentElement.classList.contains("wall")) return;
  counted = true;
  countOutOfView(byId("stage"));
}

function moveFocus(focused) {
  if (panelShown === screen.panel) return;
  byId("stage").inert = screen.panel !== null;
  if (!panelShown) opener = focused;
  panelShown = screen.panel;
  if (panelShown)
    (byId("panel").querySelector("[data-focus]") ?? byId("panel").querySelector("[role=dialog]"))?.focus();
  else opener?.focus({ preventScroll: true });
  if (panelShown?.scrolled) byId("panel").querySelector(".panel-body")?.scrollTo(0, panelShown.scrolled);
}

/** So that a long panel is returned to where it was left. */
function noteScroll({ target }) {
  if (panelShown && target.matches(".panel-body")) panelShown.scrolled = target.scrollTop;
}

function signedIn(login) {
  const readOnly = wallAsked || (login ?? screen.login)?.role !== "officer";
  change({ login, readOnly });
}

async function followStory() {
  const demo = board.incident?.drill && (await ask("/demo/state"));
  if (demo && demo.story !== screen.story) change({ story: demo.story });
  setTimeout(followStory, 1000);
}

restoreTheme();
keepAwake();
watchDrafts(board);
stayAboveKeyboard();
onChange(redraw);
listenForPresses({ seenIn: (region) => positionShown.get(region), redraw, hint });
document.addEventListener("keydown", (event) => event.key === "Escape" && closePanel());
byId("panel").addEventListener("scroll", noteScroll, true);
byId("stage").addEventListener("scroll", () => (counted = false), true);
addEventListener("resize", redraw);
addEventListener("beforeprint", () => draw(byId("paper"), board.incident && paper(board)));
addEventListener("afterprint", () => draw(byId("paper")));

const hub = follow(board, { changed: redraw, signedIn });
every(100, () => {
  if (board.live) screen.quietUntil = 0;
  const sound = board.now < screen.quietUntil ? null : soundFor(board, hub.now());
  speaker.keep(sound);
  // After the tone, so that no fault in speech can stop it. A board that is not live may name someone who is found.
  announcer.keep(board.speech && (sound === "emergency" && board.live && screen.soundAllowed ? board.speech : []));
});
setInterval(countIfMoved, 400);
followStory();
