// One member's card: where they are, their history, and what the officer can say about them.

import { confirmReleaseMember } from "../command/company.js";
import { openMemberRehab } from "../command/rehab-member.js";
import { supervisorOf, taskOf } from "../command/tree.js";
import { companiesOnScene, everyone } from "../crews.js";
import { button, h } from "../../common/dom.js";
import { openPanel, show } from "../screen.js";
import { order } from "../send.js";
import { heading } from "../views/parts.js";
import {
  SIGNS,
  companyAndPlace,
  crewMates,
  dotted,
  dutyMark,
  elapsed,
  exactTime,
  fullName,
  lastContact,
  lastMove,
  lastReport,
} from "../../common/words.js";
import { tagNaming } from "./name-tag.js";
import { absentees, choices, confirm, fetched, memberChoice, searchable, sender } from "./parts.js";

export function openMember(board, id) {
  const opened = board.members.get(id);
  if (!opened) return;
  const naming = opened.unnamed && tagNaming(board, opened);
  let [shown, history] = [null, null];
  openPanel(fullName(board, opened), () => {
    const member = board.members.get(id);
    if (!member) return h("p.lead", null, "No longer on the board under this name.");
    if (member !== shown) [shown, history] = [member, historyOf(board, id)];
    // The buttons come first and keep their places, whatever changes beneath them.
    return [
      corrections(board, member),
      naming && naming(),
      h(
        "div.two-up",
        { key: "about" },
        h("div", null, heading("Now"), standing(board, member)),
        h("div", null, heading("History"), history()),
      ),
    ];
  });
}

function corrections(board, member) {
  const name = fullName(board, member);
  const slot = (label, allowed, then) =>
    button(".main", { disabled: !allowed, onpress: ({ seen }) => then(board, member, seen) }, label);
  const direct = (classes, label, allowed, send) =>
    sender(classes, label, ({ seen }) => send(seen), { disabled: !allowed });
  const answerable = (member.par === "waiting" || member.evacuation === "waiting") && !board.inTrouble(member);
  return h(
    "div.slots.six",
    null,
    direct(".main", "Mark in", !member.inside, (seen) => markIn(board, member, seen)),
    slot("Mark out", member.inside || board.alarmsOf(member).length > 0, confirmOut),
    slot("Move", true, openMove),
    slot(["Someone else ", h("small", null, "is in this seat")], canReplace(board, member), openSeat),
    slot("Not here today", member.can_strike, confirmStrike),
    slot("Release", !member.inside && !board.inTrouble(member), confirmReleaseMember),
    slot("Heard by radio", answerable, confirmHeard),
    slot("Found", board.isMissing(member), confirmFound),
    slot("Rehab", true, openMemberRehab),
    direct(".main.alert", "Report missing", !board.isMissing(member), (seen) =>
      order(`${name} reported missing`, "report_missing", seen, { member: member.id }),
    ),
    direct(".main.alert", "Mayday", true, (seen) => declareMaydayFor(board, member, seen)),
  );
}

function standing(board, member) {
  const since = member.since === null ? "" : ` for ${elapsed(board, member.since)}`;
  const supervisor = supervisorOf(board, member.inside ? member.place : board.assignmentOf(member));
  const facts = [
    dotted(member.rank, companyAndPlace(board, member), taskOf(board, member.company)),
    supervisor && `Supervisor: ${supervisor.name}`,
    dutyMark(board, member),
    lastMove(board, member),
    lastContact(board, member),
    lastReport(board, member),
    crewMates(board, member),
  ];
  return [
    h("p.whereabouts", { class: member.inside && "in" }, `${member.inside ? "INSIDE" : "Outside"}${since}`),
    board
      .alarmsOf(member)
      .map((alarm) => h("p.caution", { class: alarm.level }, `${SIGNS[alarm.level]} ${alarm.title}. ${alarm.advice}`)),
    member.doubt && h("p.caution", null, `▲ ${member.doubt}`),
    facts.map((fact) => fact && h("p", null, fact)),
  ];
}

const historyOf = (board, id) =>
  fetched(`/board/history?${new URLSearchParams({ member: id })}`, (lines) => {
    const items = lines
      .reverse()
      .map((line) =>
        h(
          "li",
          null,
          h("span", null, line.text, line.by && h("small", null, ` by ${line.by}`)),
          " ",
          h("time", null, exactTime(board, line.at)),
        ),
      );
    return () => h("ol.lines", { "aria-label": "History" }, items);
  });

/** Who they are, and who they are not. */
export function identity(board, member) {
  const others = board.namesakes(member).map((other) => `${fullName(board, other)} (${other.company ?? "no company"})`);
  const about = dotted(member.rank, companyAndPlace(board, member), lastMove(board, member));
  return [about, others.length > 0 && `▲ This is not ${others.slice(0, 4).join(" or ")}.`];
}

const confirmByName = (board, member, { question, detail, yes, send }) =>
  confirm(question, [...identity(board, member), detail], yes, send);

export const markIn = (board, member, seen) =>
  order(`${fullName(board, member)} marked in`, "mark_in", seen, { member: member.id });

export function markingOut(board, member, seen) {
  const name = fullName(board, member);
  return {
    question: `Is ${name} out?`,
    detail: "Only if they themselves have been seen or heard outside. Their crew being out is not enough.",
    yes: `${name} is out`,
    send: () => order(`${name} marked out`, "mark_out", seen, { member: member.id }),
  };
}

export const confirmOut = (board, member, seen) => confirmByName(board, member, markingOut(board, member, seen));

export function confirmFound(board, member, seen) {
  const name = fullName(board, member);
  confirmByName(board, member, {
    question: `Has ${name} been found?`,
    detail: "Only if they themselves have been seen or heard. This clears their alarm, and does not take them out.",
    yes: `${name} is found`,
    send: () => order(`${name} found`, "found", seen, { member: member.id }),
  });
}

export function striking(board, member, seen) {
  const name = fullName(board, member);
  return {
    question: `Is ${name} not here today?`,
    detail: "This takes them off the board and out of every roll call. Their own tag brings them back.",
    yes: `Strike ${name}`,
    send: () => order(`${name} struck`, "strike", seen, { member: member.id }),
  };
}

const confirmStrike = (board, member, seen) => confirmByName(board, member, striking(board, member, seen));

function confirmHeard(board, member, seen) {
  const name = fullName(board, member);
  confirmByName(board, member, {
    question: `Did ${name} answer?`,
    detail: member.inside && member.evacuation && "In an evacuation they are not accounted for until they come out.",
    yes: `${name} answered`,
    send: () => order(`${name} answered`, "answer_par", seen, { members: [member.id] }),
  });
}

export const canReplace = (board, member) => member.can_strike && member.company !== null && !board.inTrouble(member);

/** One order strikes the wrong name and seats the right one, who keeps the seat's entry and clock. */
export function openSeat(board, member, seen) {
  const name = fullName(board, member);
  const seat = (who, id) => () =>
    order(`${who} in place of ${name}`, "strike", seen, { member: member.id, replaced_by: id });
  const isMate = (other) => other.company === member.company;
  // Whoever has traded seats may be inside already, by their own tag or on their usual company's passport.
  const others = everyone(board).filter(
    (other) => !(isMate(other) && other.inside === member.inside) && !other.unnamed && !board.inTrouble(other),
  );
  const choice = (other) => {
    const { note, ...rest } = memberChoice(board, other);
    const cameOut = member.inside && other.inside === false && other.since > member.since;
    const send = seat(rest.label, other.id);
    return { ...rest, note: dotted(note, cameOut && "came out since, and stays out"), send };
  };
  const known = fetched("/board/roster", (roster) =>
    searchable(
      [...absentees(board, roster), ...others]
        .sort((a, b) => isMate(b) - isMate(a) || Boolean(a.inside) - Boolean(b.inside))
        .map(choice),
    ),
  );
  openPanel(`Who is riding in place of ${name}?`, () => [
    h(
      "p.lead",
      null,
      `${name} leaves the board. Whoever you choose takes the seat${member.inside ? ", inside, on the same clock" : ""}.`,
    ),
    choices([
      { label: "Name not known", note: "count them, and name them later", send: seat("An unknown rider", "unknown") },
    ]),
    known(),
  ]);
}

export function moving(board, member, seen) {
  const name = fullName(board, member);
  const move = (what, company, inside) => () => order(what, "move", seen, { member: member.id, company, inside });
  const to = (company) => ({
    label: company,
    note: `Move ${name} here`,
    send: move(`${name} moved to ${company}`, company),
  });
  const inWith = (company) => ({
    label: `Went in with ${company}`,
    note: "inside, on its clock",
    class: "hot",
    send: move(`${name} went in with ${company}`, company, true),
  });
  const others = companiesOnScene(board).filter((company) => company !== member.company);
  // Their own company is first: a driver who went in after all is the usual case.
  const inside = [member.company, ...others].filter(
    (company) => company && !member.inside && board.crews.get(company)?.members.some((mate) => mate.inside),
  );
  return searchable([...inside.map(inWith), ...others.map(to)]);
}

const openMove = (board, member, seen) =>
  openPanel(`Move ${fullName(board, member)} to which company?`, moving(board, member, seen));

export function declareMaydayFor(board, member, seen) {
  if (board.maydays.has(member.id)) show("mayday", { mayday: member.id });
  else order(`Mayday for ${fullName(board, member)}`, "mayday", seen, { member: member.id });
}
