// The two voices. `say` calls `begun` with how long it expects to take, settles when it has finished, and stops on `signal`.

import { onOwnDisplay } from "../../common/device.js";

// Apple lists its novelty voices first, such as Bells and Bubbles.
const NOVELTY = /eloquence|speech\.synthesis\.voice/;
const SECONDS_A_LETTER = 0.1;

/** The hub's own display plays what espeak-ng records at the hub, and never uses the browser's voice as well. */
class HubVoice {
  available = true;
  #speaker;

  constructor(speaker) {
    this.#speaker = speaker;
  }

  async say(text, signal, begun) {
    const response = await fetch("/setup/display/speech", { method: "POST", body: JSON.stringify({ text }), signal });
    if (!response.ok) throw new Error((await response.json()).error);
    await this.#speaker.play(await response.arrayBuffer(), signal, begun);
  }
}

/** A network voice would send names away, and fail with no internet. */
class DeviceVoice {
  // A browser may drop an utterance that nothing refers to, and its events with it.
  #utterance = null;

  constructor() {
    // An iPad speaks only once it has been asked to during a touch.
    const unlock = () => {
      if (!this.available) return;
      document.removeEventListener("click", unlock, true);
      if (!this.#utterance) speechSynthesis.speak(this.#prepare(""));
    };
    document.addEventListener("click", unlock, true);
  }

  get available() {
    return Boolean(this.#voice());
  }

  say(text, signal, begun) {
    return new Promise((resolve, reject) => {
      const utterance = this.#prepare(text);
      utterance.onstart = () => begun(1 + text.length * SECONDS_A_LETTER);
      utterance.onend = resolve;
      utterance.onerror = ({ error }) => reject(new Error(error));
      signal.addEventListener("abort", () => speechSynthesis.cancel());
      speechSynthesis.speak(utterance);
    });
  }

  #prepare(text) {
    const voice = this.#voice();
    if (!voice) throw new Error("it has none of its own");
    return (this.#utterance = Object.assign(new SpeechSynthesisUtterance(text), { voice, lang: voice.lang }));
  }

  #voice() {
    const merit = (voice) => 4 * !NOVELTY.test(voice.voiceURI) + 2 * voice.default + /^en.US/.test(voice.lang);
    const voices = window.speechSynthesis?.getVoices() ?? [];
    const local = voices.filter((voice) => voice.localService && /^en([-_]|$)/.test(voice.lang));
    return local.sort((a, b) => merit(b) - merit(a))[0];
  }
}

export const voiceFor = (speaker) => (onOwnDisplay ? new HubVoice(speaker) : new DeviceVoice());
