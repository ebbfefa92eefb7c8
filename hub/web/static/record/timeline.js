// The chart of who was inside when. Places are set through each node's style object, which the page's policy allows.

import { capital, duration } from "../common/words.js";
import { replayLink, timeIn } from "./times.js";

function node(spec, ...children) {
  const [tag, ...classes] = spec.split(".");
  const made = document.createElement(tag);
  made.classList.add(...classes);
  made.append(...children.flat());
  return made;
}

export function drawTimeline(chart, record) {
  const [start, end] = [record.axis.start, record.axis.end].map(Date.parse);
  const share = (iso) => Math.min(1, Math.max(0, ((iso ? Date.parse(iso) : end) - start) / (end - start)));

  function at(iso, mark) {
    mark.style.left = `${share(iso) * 100}%`;
    return mark;
  }

  /** What has not ended runs to the end. */
  function bar(look, from, to, ...words) {
    const mark = at(from, node(`i.${look}`));
    mark.style.width = `${(share(to) - share(from)) * 100}%`;
    return described(mark, `${timeIn(record, from)} to ${to ? timeIn(record, to) : "the end"}`, ...words);
  }

  function row(look, labels, marks, total = "") {
    const track = node(
      "div.track",
      record.axis.ticks.map((tick) => at(tick.time, node("i.rule"))),
      marks,
    );
    return node(`div.${look}`, node("div.labels", labels), track, node("div.total", total));
  }

  const ids = new Set(record.people.map((person) => person.id));
  const alarms = new Map();
  for (const alarm of record.alarms.filter(({ level }) => level === "warning")) {
    const whose = ids.has(alarm.subject) && !alarm.kind.startsWith("kiosk_") ? alarm.subject : null;
    if (!alarms.has(whose)) alarms.set(whose, []);
    alarms.get(whose).push(bar("trouble.warning", alarm.raised, alarm.cleared, alarm.title));
  }
  const emergency = (look, one, from = one.began, to = one.ended) =>
    bar(look, from, to, `${capital(one.kind)}: ${one.name}`, one.gist);
  for (const one of record.emergencies.filter(({ member }) => member))
    alarms.set(one.member, [...(alarms.get(one.member) ?? []), emergency("trouble.emergency", one)]);
  const [maydays, missing] = ["mayday", "missing"].map((kind) => record.emergencies.filter((one) => one.kind === kind));
  const missingDuring = ({ called, ended }) =>
    missing.flatMap((one) => {
      const from = share(one.began) > share(called) ? one.began : called;
      const to = share(one.ended) < share(ended) ? one.ended : ended;
      return share(from) < share(to) ? [emergency("call.emergency", one, from, to)] : [];
    });
  const stay = (one) =>
    bar(
      one.struck ? "stay.struck" : one.doubtful ? "stay.doubtful" : "stay",
      one.entered ?? one.left,
      one.left,
      one.entered_by && `In: ${one.entered_by}`,
      one.left_by && `Out: ${one.left_by}`,
      ...one.notes,
    );
  const calls = (kind) =>
    record.roll_calls
      .filter((call) => call.kind === kind)
      .flatMap((call) => [
        bar("call.waiting", call.called, call.ended, call.title, call.outcome),
        ...missingDuring(call),
        ...call.accounted.map(({ start, end }) => bar("call.accounted", start, end, "All accounted for")),
      ]);
  const benchmarks = record.benchmarks.map(({ time, text }, index) =>
    described(at(time, node("i.benchmark", index + 1)), timeIn(record, time), text),
  );
  const ticks = record.axis.ticks.map(({ time, label, note }) =>
    at(time, node("span.tick", node("small", note), label)),
  );
  const people = record.people.filter((person) => person.stays.length || alarms.has(person.id));

  chart.replaceChildren(
    row("axis", [], ticks, "Inside"),
    row("lane", "Benchmarks", benchmarks),
    row("lane", "PARs", calls("par")),
    row("lane", "Evacuations", calls("evacuation")),
    row(
      "lane",
      "Maydays",
      maydays.map((one) => emergency("call.emergency", one)),
    ),
    row("lane", "Other alarms", alarms.get(null) ?? []),
    ...people.map((person, index) => {
      const first = index === 0 || person.company !== people[index - 1].company;
      const labels = [node("b", first ? (person.company ?? "No company") : ""), " ", node("span", person.name)];
      const marks = [...person.stays.map(stay), ...(alarms.get(person.id) ?? [])];
      return row(first ? "person.first" : "person", labels, marks, duration(person.seconds_inside * 1000));
    }),
  );
  chart.addEventListener("click", ({ target, clientX }) => {
    const box = target.closest(".track")?.getBoundingClientRect();
    if (box)
      location.assign(
        replayLink(record, new Date(start + ((clientX - box.left) / box.width) * (end - start)).toISOString()),
      );
  });
}

function described(mark, ...words) {
  mark.title = words.filter(Boolean).join("\n");
  mark.setAttribute("role", "img");
  return mark;
}
