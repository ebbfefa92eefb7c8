// Wires the area screen together: the stream feeds the state, and the page and its sound follow that.

import { keepAwake, restoreTheme, setTheme } from "../common/device.js";
import { draw, h } from "../common/dom.js";
import { listenForPresses } from "../common/press.js";
import { signInView } from "../common/sign-in.js";
import { Speaker } from "../common/speaker.js";
import { follow } from "../common/stream.js";
import { every } from "../common/ticker.js";
import { counted } from "../common/words.js";
import { card } from "./card.js";
import { masthead } from "./masthead.js";
import { Alarms } from "./sound.js";
import { Area } from "./state.js";

const [area, alarms] = [new Area(), new Alarms()];
const [head, stage, below] = ["masthead", "stage", "below"].map((id) => document.getElementById(id));
const advice = ["For a PIN, run ", h("code", null, "hotzone token --pin"), " on the area server's data folder."];
const signIn = signInView(redraw, { server: "area server", advice });
let soundAllowed = true;
let signedOut = false;
let drawnFor = null;

const density = (count) => (count <= 4 ? "few" : count <= 16 ? "some" : "many");
const atSignIn = () => signedOut && !area.heard;

function controls() {
  // A press silences what was on the screen when the finger landed, and nothing that has come since.
  const { standing, sound } = alarms;
  const otherTheme = document.documentElement.dataset.theme === "night" ? "day" : "night";
  const [silence, switchTheme] = [() => alarms.silence(standing), () => setTheme(otherTheme)];
  return { sounding: sound !== null, soundAllowed, signedOut, silence, otherTheme, switchTheme };
}

function redraw() {
  const news = alarms.follow(area);
  try {
    const { sites } = area;
    const list = h("ol.sites", { class: density(sites.length) }, sites.map(card));
    draw(stage, signedOut && signIn(), area.heard && list);
  } catch (error) {
    // Cards that could not be drawn are out of date.
    area.live = false;
    alarms.follow(area);
    reportError(error);
  }
  document.body.className = area.live ? "live" : "not-live";
  draw(head, !atSignIn() && (area.heard || alarms.standing.size > 0) && masthead(area, controls()));
  if (news) stage.scrollTo(0, 0);
  drawnFor = whatTimeChanges();
}

/** What can change with no message. */
const whatTimeChanges = () => `${alarms.sound} ${area.sites.filter((site) => site.live).length}`;

function countOutOfView() {
  const edge = stage.getBoundingClientRect().bottom;
  const hidden = [...stage.querySelectorAll(".site")].filter((one) => one.getBoundingClientRect().bottom > edge + 8);
  draw(below, hidden.length > 0 && h("p", null, `Scroll for ${counted(hidden.length, "more site")}`));
}

restoreTheme();
keepAwake();
listenForPresses({ seenIn: () => null, redraw, hint: () => {} });
const speaker = new Speaker((allowed) => {
  soundAllowed = allowed;
  redraw();
});
follow(area, {
  changed: redraw,
  signedIn(login) {
    signedOut = login === null;
    redraw();
  },
});
every(100, () => {
  if (drawnFor !== whatTimeChanges()) redraw();
  speaker.keep(atSignIn() ? null : alarms.sound);
});
setInterval(countOutOfView, 500);
