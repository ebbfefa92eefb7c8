// What sounds, and this screen's silence. A silence here reaches no hub, and a hub's does not reach here.

import { evacuating } from "./state.js";

// Longer than the board's, since whoever is at this screen is not the one running the mayday.
const EMERGENCY_SILENCE_MS = 5 * 60_000;
const LOUDEST_FIRST = ["emergency", "evacuation", "notLive", "warning"];

/** Each cause's sound, by a key that changes when there is news. */
function causes(area) {
  const found = new Map();
  for (const site of area.sites) {
    if (site.emergencies) found.set(`emergency ${site.raised} ${site.name}`, "emergency");
    if (evacuating(site)) found.set(`evacuation ${site.call} ${site.name}`, "evacuation");
    if (site.quiet || (area.live && !site.live)) found.set(`quiet ${site.name}`, "notLive");
    for (const alarm of site.unconfirmed) found.set(`unconfirmed ${site.name} ${alarm}`, "warning");
  }
  // A page that has only just opened has a moment to connect.
  if (!area.live && (area.heard || area.silentFor > 3000)) found.set("server", "notLive");
  return found;
}

export class Alarms {
  #standing = new Map();
  #silencedUntil = new Map();

  /** Returns whether an emergency, an order or a silence has begun. */
  follow(area) {
    const before = this.#standing;
    this.#standing = causes(area);
    // So that a cause which ends and comes back sounds again.
    for (const key of this.#silencedUntil.keys()) if (!this.#standing.has(key)) this.#silencedUntil.delete(key);
    return [...this.#standing.keys()].some((key) => !before.has(key));
  }

  /** Those that a press made now would be for. */
  get standing() {
    return this.#standing;
  }

  silence(seen) {
    for (const [key, sound] of seen)
      this.#silencedUntil.set(key, sound === "emergency" ? performance.now() + EMERGENCY_SILENCE_MS : Infinity);
  }

  get sound() {
    const heard = [...this.#standing].filter(([key]) => performance.now() >= (this.#silencedUntil.get(key) ?? 0));
    return LOUDEST_FIRST.find((name) => heard.some(([, sound]) => sound === name)) ?? null;
  }
}
