// How times, people and places are written, the same on every view.

const two = (number) => String(number).padStart(2, "0");

export function duration(ms) {
  const seconds = Math.max(0, Math.floor(ms / 1000));
  const [hours, minutes] = [Math.floor(seconds / 3600), Math.floor(seconds / 60) % 60];
  return `${hours ? `${hours}:${two(minutes)}` : minutes}:${two(seconds % 60)}`;
}

export const elapsed = (board, since) => duration(board.now - since);

/** On the 24-hour clock. */
export function timeOfDay(board, at, { seconds = false } = {}) {
  const date = new Date(at + board.wallOffset);
  // A replay keeps the record's time zone, and not this device's.
  const face = board.clockFace?.(at) ?? [date.getHours(), date.getMinutes(), date.getSeconds()];
  return (seconds ? face : face.slice(0, 2)).map(two).join(":");
}

export const exactTime = (board, at) => timeOfDay(board, at, { seconds: true });

export const dotted = (...parts) => parts.filter(Boolean).join(" · ");

export const capital = (text) => text[0].toUpperCase() + text.slice(1);

export const counted = (count, one, many = `${one}s`) => `${count} ${count === 1 ? one : many}`;

/** Without case or accents, for comparing and searching. */
export const folded = (text) => text.normalize("NFD").replace(/\p{M}/gu, "").toLowerCase();

/** The whole name, unless it plainly ends in a surname: "Engine 9 #2" and "Al Diaz Jr" do not. */
export function surname(name) {
  const last = name.trim().split(/\s+/).at(-1);
  return /^\p{L}[\p{L}\p{M}'’-]+$/u.test(last) && !/^(jr|sr|ii|iii|iv)$/i.test(last) && !name.includes(",")
    ? last
    : name;
}

const surnameKeys = new Map();

export const surnameKey = (name) => surnameKeys.get(name) ?? surnameKeys.set(name, folded(surname(name))).get(name);

/** With their id, if someone else has the very same name. */
export function fullName(board, member) {
  const twin = board.namesakes(member).some((other) => folded(other.name) === folded(member.name));
  return twin ? `${member.name} (${member.tag ?? member.id})` : member.name;
}

/** The surname, unless someone else on scene has it too. */
export const shortName = (board, member) =>
  board.namesakes(member).length ? fullName(board, member) : surname(member.name);

export const fullNames = (board, members) => members.map((member) => fullName(board, member)).join(", ");

export const callerName = (board, mayday) =>
  board.members.has(mayday.member) ? fullName(board, board.members.get(mayday.member)) : mayday.name;

const RANKS = new Map([
  ["Firefighter", ""],
  ["Lieutenant", "Lt"],
  ["Captain", "Capt"],
  ["Battalion Chief", "BC"],
  ["Paramedic", "Medic"],
]);

export const shortRank = ({ rank }) => RANKS.get(rank) ?? rank;

export const kioskName = (board, id) => board.kiosks.get(id)?.name ?? id;

/** Rehab and Staging are orders, and never the place of someone inside or in trouble. */
export function placeOf(board, member) {
  const { inside, place, ordered_to: orderedTo } = member;
  const lost = board.inTrouble(member);
  if (!inside) {
    const assignment = board.assignmentOf(member);
    return lost && assignment ? `Assigned to ${assignment}` : assignment;
  }
  const last = (lost || orderedTo) && place !== "RIT deployed";
  const where = place ? `${last ? "Last in " : ""}${place}` : "Place unknown";
  return orderedTo ? `${where}; ordered to ${orderedTo}` : where;
}

export const companyAndPlace = (board, member) => dotted(member.company ?? "No company", placeOf(board, member));

/** "A", "A and B", "A, B and C". */
export const listed = (items) =>
  items.flatMap((item, index) => (index === 0 ? [item] : [index === items.length - 1 ? " and " : ", ", item]));

export function lastMove(board, member) {
  if (member.since === null) return "Not tagged in";
  const way = member.inside ? "in" : "out";
  return member.kiosk ? `${capital(way)} at ${kioskName(board, member.kiosk)}` : `Marked ${way}`;
}

export const lastContact = (board, member) =>
  member.contact_at === null
    ? "No contact yet"
    : `Last contact ${timeOfDay(board, member.contact_at)}, ${elapsed(board, member.contact_at)} ago`;

export const placeAndAir = ({ location, air_psi: psi }) => dotted(location, psi !== null && `${psi} psi`);

/** Always with its own time, which may be long before their last contact. */
export const lastReport = (board, member) =>
  member.reported_at === null ? "" : `Reported ${timeOfDay(board, member.reported_at)}: ${placeAndAir(member)}`;

/** For the inputs of a memo that shows a time of day: it changes when the hub's clock is corrected. */
export const clockSetting = (board) => Math.round(board.wallOffset / 10_000);

export function crewMates(board, member) {
  const mates = member.company ? board.crewOf(member).members.filter((mate) => mate.id !== member.id) : [];
  const group = (words, some) =>
    some.length > 0 && `${words}: ${some.map((mate) => shortName(board, mate)).join(", ")}`;
  const well = mates.filter((mate) => !board.inTrouble(mate));
  const parts = dotted(
    group(
      "missing",
      mates.filter((mate) => board.isMissing(mate)),
    ),
    group(
      "in a mayday",
      mates.filter((mate) => board.inTrouble(mate) && !board.isMissing(mate)),
    ),
    group(
      "inside",
      well.filter((mate) => mate.inside),
    ),
    group(
      "outside",
      well.filter((mate) => !mate.inside),
    ),
  );
  return parts ? `Crew ${parts}` : "No crew mates";
}

/** A PAR for part of the scene must never read as one for everyone. */
export const parName = (scope) => (scope ? `PAR for ${scope} only` : "PAR");

export const SIGNS = { emergency: "◆", warning: "▲", notice: "●" };

const ALARM_LABELS = {
  mayday: "Mayday",
  missing: "Missing",
  left_behind: "Left behind",
  overdue: "Overdue",
  alone: "Alone",
  quick_exit: "Quick exit",
  kiosk_silent: "Kiosk silent",
  kiosk_deaf: "Kiosk cannot hear",
  kiosk_fault: "Kiosk fault",
  kiosk_part: "Kiosk part failed",
  unknown_tag: "Needs a name",
  untagged_exit: "Never tapped in",
  low_air: "Low air",
  rehab_breach: "In, not cleared",
  rehab_due: "Rehab due",
  par_due: "PAR due",
  no_rit: "No RIT",
  fast_attack: "Still in fast attack",
  progress_due: "Progress report due",
  span_of_control: "Span too wide",
  staging_low: "Staging low",
};

export const hasLabel = (alarm) => alarm.kind in ALARM_LABELS;

/** What command has said of a member, or should. */
export const dutyMark = (board, member) =>
  dotted(
    member.relief && "Needs relief",
    member.rehab === "held" && "HELD",
    member.rehab === "resting" && `Resting ${elapsed(board, member.resting_since)}`,
  );

/** A word or two, for where the hub's sentence does not fit. */
export const alarmLabel = (alarm) => ALARM_LABELS[alarm.kind] ?? capital(alarm.kind.replaceAll("_", " "));
