// This screen's own settings. They change nothing at the hub.

import { openChart } from "../command/chart.js";
import { setTheme, staysAwake } from "../../common/device.js";
import { h } from "../../common/dom.js";
import { openSetUp } from "../readiness.js";
import { closePanel, openPanel, screen } from "../screen.js";
import { voiceSettings } from "../speech/settings.js";
import { heading } from "../views/parts.js";
import { capital } from "../../common/words.js";
import { choices } from "./parts.js";

const SAMPLES = { warning: "Warning", emergency: "Emergency", evacuation: "Evacuation", notLive: "Not live" };

export function openSettings(board, { speaker, announcer }) {
  const theme = (name) => ({
    label: capital(name),
    note: "theme",
    "aria-pressed": String(document.documentElement.dataset.theme === name),
    onpress: () => setTheme(name),
  });
  const printSheet = () => {
    closePanel();
    print();
  };
  const otherView = screen.readOnly
    ? { label: "Officer's view", note: "with the buttons", onpress: () => location.assign("/") }
    : { label: "Wall view", note: "read-only, large type", onpress: () => location.assign("/?view=wall") };
  const setUp = { label: "Setup", note: "roster, tags and riding lists", onpress: openSetUp };
  const chart = { label: "Organization", note: "the command chart", onpress: () => openChart(board) };
  const body = () => [
    choices([
      theme("day"),
      theme("night"),
      { label: "Print", note: "who is where, on one page", onpress: printSheet },
      ...(screen.readOnly && board.incident.open ? [chart] : []),
      // In a tab of its own, so that this one can still sound.
      { label: "The record", note: "past incidents and reports", onpress: () => open("/static/record.html") },
      ...(screen.login?.role === "officer" ? [setUp, otherView] : []),
    ]),
    heading("Hear each sound"),
    choices(Object.entries(SAMPLES).map(([name, label]) => ({ label, onpress: () => speaker.sample(name) }))),
    voiceSettings(board, announcer),
    staysAwake()
      ? h("p.footnote", null, "The screen stays awake while the board is showing.")
      : h(
          "p.caution",
          null,
          "▲ This browser will not keep the screen awake. Turn off auto-lock in the device's settings.",
        ),
    screen.login && h("p.footnote", null, `Signed in as ${screen.login.name} (${screen.login.role}).`),
  ];
  openPanel("This screen", body, { root: true });
}
