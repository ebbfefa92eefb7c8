// A worker's timers keep their pace while its page is hidden.

setInterval(() => postMessage(null), 100);
