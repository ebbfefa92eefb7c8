// On the hub's own display, a page that the board opened goes back to it by closing. That browser shows no tabs, so
// otherwise each visit would leave one more board behind it, sounding and speaking.

import { FIRST_TAB, onOwnDisplay } from "./device.js";

if (onOwnDisplay && window.name !== FIRST_TAB) {
  document.addEventListener("click", (event) => {
    if (!event.target.closest('a[href="/"]')) return;
    event.preventDefault();
    window.close();
  });
}
