// A timer for what must go on behind another tab, where a browser runs the page's own as seldom as once a minute.

const worker = new Worker(new URL("./ticker-worker.js", import.meta.url));

/** While the page is hidden, `act` is called ten times a second instead. */
export function every(ms, act) {
  setInterval(act, ms);
  worker.addEventListener("message", () => document.hidden && act());
}
