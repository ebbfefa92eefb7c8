// Every alarm in full, with a crew's of one kind on one line. Pressing one leads to whoever or whatever it is about.

import { remedy } from "../command/remedies.js";
import { isEmergency, wellInside } from "../crews.js";
import { button, h } from "../../common/dom.js";
import { openPanel, show } from "../screen.js";
import { aboutMember } from "../state.js";
import { heading, labelOf } from "../views/parts.js";
import { SIGNS, elapsed, fullNames } from "../../common/words.js";
import { openAir, openCrew } from "./crew.js";
import { openKiosk } from "./kiosk.js";
import { openMember } from "./member.js";

export function openAlarms(board, { reminders = false } = {}) {
  const body = () => {
    const groups = new Map();
    for (const alarm of board.worstFirst) {
      const key = alarm.crew && alarm.level !== "emergency" ? `${alarm.kind} ${alarm.crew}` : alarm.key;
      groups.set(key, [...(groups.get(key) ?? []), alarm]);
    }
    const lines = (wanted) =>
      [...groups]
        .filter(([, [first]]) => Boolean(first.reminder) === wanted)
        .map(([key, alarms]) => line(board, key, alarms));
    const [dangers, others] = [lines(false), lines(true)];
    if (reminders) return others.length ? others : h("p.empty", null, "No reminders.");
    return [
      dangers.length
        ? dangers
        : h("p.empty", null, board.live ? "No alarms." : "The hub is not heard, so there may be alarms."),
      others.length > 0 && !isEmergency(board) && [heading("Reminders"), others],
    ];
  };
  openPanel(reminders ? "Reminders" : "Alarms, worst first", body, { root: true });
}

function line(board, key, alarms) {
  const [alarm] = alarms;
  const members = alarms
    .filter(aboutMember)
    .map(({ subject }) => board.members.get(subject))
    .filter(Boolean);
  const title =
    alarms.length > 1 ? `${alarm.crew} · ${labelOf(board, alarm)}: ${fullNames(board, members)}` : alarm.title;
  const onpress = destination(board, alarm, members);
  const props = { key, class: alarm.level, onpress };
  const words = [
    h("span", null, h("strong", null, `${SIGNS[alarm.level]} ${title}`), " ", h("span.advice", null, alarm.advice)),
    " ",
    alarm.since > 0 && h("time", null, elapsed(board, alarm.since)),
  ];
  return onpress ? button(".alarm-line", props, words) : h("div.alarm-line", props, words);
}

function destination(board, alarm, members) {
  const { kind, subject, crew } = alarm;
  if (kind === "mayday") return () => show("mayday", { mayday: subject });
  if (kind.startsWith("kiosk_")) return () => openKiosk(board, subject);
  if (kind === "overdue" && wellInside(board, members).length)
    return ({ seen }) => openAir(board, crew ?? members[0].name, wellInside(board, members), seen);
  if (members.length > 1 && kind !== "rehab_due") return () => openCrew(board, crew);
  return remedy(board, alarm) ?? (members.length ? () => openMember(board, subject) : null);
}
