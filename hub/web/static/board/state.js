// The board as the hub last described it, merged from the messages of hub/web/feed.py. It knows no network and
// no clock, so a recording can feed it as well as the stream.

import { surnameKey } from "../common/words.js";

const MOST_LINES = 50;

export class Board {
  position = 0;
  /** The hub's time, as the views are to show it. Whoever feeds the board moves it on. */
  now = 0;
  wallOffset = 0;
  live = false;
  silentFor = 0;
  /** Null until the hub has been heard. */
  incident = null;
  /** The command system. A recording may have none. */
  command = null;
  /** What the sounding emergencies say. Null from a hub that does not speak, or a recording. */
  speech = null;
  members = new Map();
  alarms = new Map();
  /** The same alarms in a list, which is replaced when any of them changes. */
  worstFirst = [];
  kiosks = new Map();
  maydays = new Map();
  latest = [];
  inside = new Set();
  /** The ids of those with a `missing` alarm. */
  missing = new Set();
  /** `{key, company, members}`, replaced whenever anything shown about the crew changes, so views can skip the rest. */
  crews = new Map();
  /** Counts up whenever anyone arrives, leaves or changes company or name. */
  regrouped = 0;
  /** Counts up whenever any crew is replaced. */
  mustered = 0;
  #crewIds = new Index();
  #namesakes = new Index();
  #alarmKeys = new Index();

  apply(message) {
    if (message.full) this.#forget();
    this.position = message.position;
    this.wallOffset = message.wall - message.now;
    this.incident = message.incident ?? this.incident;
    this.command = message.command ?? this.command;
    this.speech = message.speech ?? this.speech;
    const touched = new Set();
    merge(this.kiosks, message.kiosks);
    merge(this.members, message.members, (before, after) => this.#refile(before, after, touched));
    merge(this.maydays, message.maydays, (before, after) => {
      const member = this.members.get((before ?? after).member);
      if (member) touched.add(crewKey(member));
    });
    merge(this.alarms, message.alarms, (before, after) => {
      if (before) this.#alarmKeys.remove(before.subject, before.key);
      if (after) this.#alarmKeys.add(after.subject, after.key);
      if (before?.kind === "missing") this.missing.delete(before.subject);
      if (after?.kind === "missing") this.missing.add(after.subject);
      const member = this.members.get((before ?? after).subject);
      if (member) touched.add(crewKey(member));
      for (const one of [before, after]) if (one?.crew) touched.add(one.crew);
    });
    if (message.alarms) {
      // What is nearly in order sorts quickly.
      const standing = this.worstFirst.filter((alarm) => this.alarms.get(alarm.key) === alarm);
      this.worstFirst = [...standing, ...Object.values(message.alarms).filter(Boolean)].sort(bySeverity);
    }
    for (const key of touched) this.#muster(key);
    if (message.latest) this.#note(message.latest);
  }

  /** Worst first. */
  alarmsOf(member) {
    const alarms = [...this.#alarmKeys.of(member.id)].map((key) => this.alarms.get(key));
    return alarms.filter(aboutMember).sort(bySeverity);
  }

  /** Those about these members, or about their whole company. Worst first, and no reminders. */
  dangersOf(company, members) {
    const ofCompany = [...this.#alarmKeys.of(company)].map((key) => this.alarms.get(key));
    return [
      ...ofCompany.filter((alarm) => alarm.crew === company && !aboutMember(alarm)),
      ...members.flatMap((member) => this.alarmsOf(member)),
    ]
      .filter((alarm) => !alarm.reminder)
      .sort(bySeverity);
  }

  isMissing(member) {
    return this.missing.has(member.id);
  }

  inTrouble(member) {
    return this.isMissing(member) || this.maydays.has(member.id);
  }

  /** The others on scene with the same surname. */
  namesakes(member) {
    const ids = [...this.#namesakes.of(surnameKey(member.name))];
    return ids.filter((id) => id !== member.id).map((id) => this.members.get(id));
  }

  crewOf(member) {
    return this.crews.get(crewKey(member));
  }

  assignmentOf({ company }) {
    const { assignments } = this.incident;
    return company && Object.hasOwn(assignments, company) ? assignments[company] : null;
  }

  #forget() {
    const all = [this.members, this.alarms, this.kiosks, this.maydays, this.inside, this.missing, this.crews];
    for (const one of [...all, this.#crewIds, this.#namesakes, this.#alarmKeys]) one.clear();
    this.latest = [];
    this.worstFirst = [];
    this.command = this.speech = null;
    this.regrouped++;
  }

  #refile(before, after, touched) {
    const { id } = before ?? after;
    if (before) this.#crewIds.remove(crewKey(before), id);
    if (after) this.#crewIds.add(crewKey(after), id);
    for (const one of [before, after]) if (one) touched.add(crewKey(one));
    if (after?.inside) this.inside.add(id);
    else this.inside.delete(id);
    if (before?.name === after?.name && before?.company === after?.company) return;
    this.regrouped++;
    if (before) this.#namesakes.remove(surnameKey(before.name), id);
    if (after) this.#namesakes.add(surnameKey(after.name), id);
    for (const one of [before, after]) if (one) this.namesakes(one).forEach((other) => touched.add(crewKey(other)));
  }

  #muster(key) {
    this.mustered++;
    const members = [...this.#crewIds.of(key)].map((id) => this.members.get(id));
    members.sort((a, b) => a.stays_outside - b.stays_outside || byName(a.id, b.id));
    if (members.length) this.crews.set(key, { key, company: members[0].company, members });
    else this.crews.delete(key);
  }

  #note(lines) {
    const undone = new Set(lines.map((line) => line.undoes));
    const all = [...this.latest, ...lines].slice(-MOST_LINES);
    this.latest = all.map((line) => (undone.has(line.position) ? { ...line, undo: false } : line));
  }
}

export const byName = new Intl.Collator("en", { numeric: true }).compare;

/** A kiosk, a company or a unit may have the same name as a member's id. */
export const aboutMember = ({ kind, crew }) =>
  kind === "low_air" ? !crew : !kind.startsWith("kiosk_") && kind !== "span_of_control";

const bySeverity = (a, b) => a.rank - b.rank || a.since - b.since || byName(a.key, b.key);

const crewKey = (member) => member.company ?? "";

function merge(entries, changes, changed) {
  for (const [id, after] of Object.entries(changes ?? {})) {
    const before = entries.get(id);
    if (after) entries.set(id, after);
    else entries.delete(id);
    if (before || after) changed?.(before, after);
  }
}

class Index extends Map {
  of(key) {
    return this.get(key) ?? [];
  }

  add(key, id) {
    this.set(key, (this.get(key) ?? new Set()).add(id));
  }

  remove(key, id) {
    this.get(key)?.delete(id);
    if (!this.get(key)?.size) this.delete(key);
  }
}
