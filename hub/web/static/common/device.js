// The tablet itself: its theme, its sleep and its on-screen keyboard.

const THEME = "hotzone-theme";
const dark = matchMedia("(prefers-color-scheme: dark)");

/** The screen on the hub itself, whose browser is started with this mark. */
export const onOwnDisplay = navigator.userAgent.includes("HotzoneDisplay");
/** The name of the tab that holds its board. */
export const FIRST_TAB = "hotzone-board";

export function setTheme(theme) {
  document.documentElement.dataset.theme = theme;
  try {
    localStorage.setItem(THEME, theme);
  } catch {
    // With storage blocked, the choice lasts as long as the page.
  }
}

export function restoreTheme() {
  let chosen = null;
  try {
    chosen = localStorage.getItem(THEME);
  } catch {
    // The device's own setting will do.
  }
  document.documentElement.dataset.theme = chosen ?? (dark.matches ? "night" : "day");
}

let lock = null;

export const staysAwake = () => lock !== null && !lock.released;

/** Browsers allow this only on https or localhost, and take it back whenever the page is hidden. */
export function keepAwake() {
  const request = async () => {
    if (!staysAwake() && !document.hidden)
      lock = (await navigator.wakeLock?.request("screen").catch(() => null)) ?? null;
  };
  document.addEventListener("visibilitychange", request);
  document.addEventListener("click", request);
  request();
}

/** Safari lays its keyboard over the page, where it would cover MAYDAY and EVACUATE. */
export function stayAboveKeyboard() {
  visualViewport.addEventListener("resize", () => {
    const covered = visualViewport.scale === 1 && visualViewport.height < document.documentElement.clientHeight - 1;
    document.body.style.height = covered ? `${visualViewport.height}px` : "";
    if (covered) scrollTo(0, 0);
  });
}
