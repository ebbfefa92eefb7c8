// What the area server last said. The stream sets `live`, `now` and `silentFor`.

// The server gives up on a site sooner. This holds the promise when its word is itself held up.
const SITE_QUIET_MS = 4600;

export class Area {
  live = false;
  now = 0;
  silentFor = 0;
  faults = [];
  #sites = null;

  apply({ sites, faults }) {
    [this.#sites, this.faults] = [sites, faults];
  }

  get heard() {
    return this.#sites !== null;
  }

  /** Worst first, as of this moment. `quiet` is the site's own silence, and not this page's. */
  get sites() {
    return (this.#sites ?? []).map((site) => {
      const age = site.age_ms === null ? null : site.age_ms + Math.max(0, this.silentFor);
      return { ...site, age, quiet: !site.live, live: site.live && this.live && age < SITE_QUIET_MS };
    });
  }
}

export const evacuating = (site) => site.mode === "evacuation" && !site.all_accounted;
