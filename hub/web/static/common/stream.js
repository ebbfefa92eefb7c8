// Owns the live stream: feeds a board, keeps its clock, and knows when its server has gone quiet.

import { every } from "./ticker.js";

const NOT_LIVE_MS = 3000;
const RETRY_MS = 700;
const GIVE_UP_MS = 5000;
const CHECK_MS = 200;

/** Calls `changed` for each message and each second, and `signedIn` with the login, or with null if there is none. */
export function follow(board, { changed, signedIn }) {
  let source = null;
  let attempt = 0;
  let retryAt = 0;
  let offset = 0;
  let everHeard = false;
  let heardAt = performance.now();
  let heardAtByDevice = Date.now();

  async function connect() {
    const mine = ++attempt;
    source?.close();
    retryAt = performance.now() + GIVE_UP_MS;
    const retrySoon = () => {
      if (mine === attempt) retryAt = performance.now() + RETRY_MS;
    };
    try {
      // A stream cannot say why it was refused, and this can.
      const response = await fetch("/board/login", { signal: AbortSignal.timeout(GIVE_UP_MS) });
      const login = response.ok ? await response.json() : null;
      if (mine !== attempt) return;
      if (login || response.status === 401) signedIn(login);
      if (!login) return;
    } catch {
      return retrySoon();
    }
    const opened = (source = new EventSource("/board/stream"));
    opened.onmessage = ({ data }) => {
      try {
        hear(JSON.parse(data));
      } catch (error) {
        // What follows a lost change would be wrong, however fresh.
        opened.onerror();
        throw error;
      }
    };
    opened.onerror = () => {
      opened.close();
      retrySoon();
    };
  }

  function hear(message) {
    // The quickest message so far gives the hub's clock, so one that was held up on the way does not look fresh.
    // Giving up a millisecond each time allows for two crystals that drift apart.
    const apparent = message.now - performance.now();
    offset = message.full ? apparent : Math.max(apparent, offset - 1);
    board.apply(message);
    everHeard = true;
    heardAt = message.now - offset;
    heardAtByDevice = Date.now();
    retryAt = heardAt + NOT_LIVE_MS;
    keepTime(message.full);
    changed();
  }

  function keepTime(afresh) {
    const now = performance.now() + offset;
    // Some devices stop performance.now() while they sleep. Their own clock is used only to notice that.
    board.silentFor = Math.max(performance.now() - heardAt, Date.now() - heardAtByDevice);
    const live = everHeard && board.silentFor < NOT_LIVE_MS;
    const moved = afresh || live !== board.live || Math.floor(now / 1000) !== Math.floor(board.now / 1000);
    if (moved) Object.assign(board, { now, live });
    return moved;
  }

  function check() {
    if (performance.now() >= retryAt) connect();
    if (keepTime()) changed();
  }

  every(CHECK_MS, check);
  document.addEventListener("visibilitychange", check);
  check();
  return { now: () => performance.now() + offset };
}
