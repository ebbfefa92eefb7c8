// The hub sends each time as ISO text in the record's own zone, so the zone of this device plays no part.

import { counted } from "../common/words.js";

const DAY = new Intl.DateTimeFormat("en-GB", { timeZone: "UTC", day: "numeric", month: "long", year: "numeric" });

export const dayOf = (iso) => DAY.format(new Date(iso.slice(0, 10)));

export const clockOf = (iso) => iso.slice(11, 19);

export const minutesBetween = (from, to) => counted(Math.floor((Date.parse(to) - Date.parse(from)) / 60_000), "minute");

/** With the day when that is not the first, and the offset from UTC when the clocks changed. */
export function timeIn({ opened, ends }, iso) {
  const day = iso.slice(0, 10) === opened.slice(0, 10) ? "" : `${dayOf(iso).replace(/(\p{L}{3}).*/u, "$1")} `;
  return `${day}${clockOf(iso)}${opened.slice(23) === ends.slice(23) ? "" : ` UTC${iso.slice(23)}`}`;
}

export const replayLink = (record, iso) =>
  `/static/record/replay.html?incident=${record.number}${iso ? `&at=${Date.parse(iso)}` : ""}`;
