// Every alarm in full. Pressing one leads to whoever or whatever it is about.

import { remedy } from "../command/remedies.js";
import { button, h } from "../../shared/dom.js";
import { openPanel, show } from "../screen.js";
import { SIGNS, elapsed } from "../../shared/words.js";
import { openKiosk } from "./kiosk.js";
import { openMember } from "./member.js";

export function openAlarms(board) {
  const body = () => {
    const alarms = board.worstFirst;
    return alarms.length
      ? alarms.map((alarm) => line(board, alarm))
      : h("p.empty", null, board.live ? "No alarms." : "The hub is not heard, so there may be alarms.");
  };
  openPanel("Alarms, worst first", body, { root: true });
}

function line(board, alarm) {
  const onpress = destination(board, alarm);
  const props = { key: alarm.key, class: alarm.level, onpress };
  const words = [
    h(
      "span",
      null,
      h("strong", null, `${SIGNS[alarm.level]} ${alarm.title}`),
      " ",
      h("span.advice", null, alarm.advice),
    ),
    " ",
    alarm.since > 0 && h("time", null, elapsed(board, alarm.since)),
  ];
  return onpress ? button(".alarm-line", props, words) : h("div.alarm-line", props, words);
}

function destination(board, { kind, subject }) {
  if (kind === "mayday") return () => show("mayday", { mayday: subject });
  if (kind.startsWith("kiosk_")) return () => openKiosk(board, subject);
  return remedy(board, { kind, subject }) ?? (board.members.has(subject) ? () => openMember(board, subject) : null);
}
