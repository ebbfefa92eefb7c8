// Reads out the hub's sentences over the emergency tone. The tone knows nothing of it, and never stops for it.

import { voiceFor } from "./voices.js";

const TONE_FIRST_MS = 2400;
const BETWEEN_ROUNDS_MS = 6000;
const BEGINS_WITHIN_MS = 4000;
const OVERRUN_MS = 4000;
const SETTING = "hotzone-voice";
const SAMPLE = "This is the voice that says who and where.";

export class Announcer {
  /** Why the voice last failed, until it next finishes a sentence. */
  fault = null;
  #on = true;
  #speaker;
  #voice = null;
  #saying = null;
  /** In this round. Between rounds the tone has the speaker to itself. */
  #said = new Set();
  #saidAt = 0;
  #quietAt = performance.now();

  constructor(speaker) {
    this.#speaker = speaker;
    try {
      this.#on = localStorage.getItem(SETTING) !== "off";
    } catch {
      // With storage blocked, it speaks.
    }
  }

  get on() {
    return this.#on;
  }

  set on(on) {
    this.#on = on;
    try {
      localStorage.setItem(SETTING, on ? "on" : "off");
    } catch {
      // The choice lasts as long as the page.
    }
  }

  get hasVoice() {
    return (this.#voice ??= voiceFor(this.#speaker)).available;
  }

  /** Call often, with the sentences that are true now, worst first; or with null, for a hub that does not speak. */
  keep(sentences) {
    const wanted = this.#on && sentences && this.hasVoice ? sentences : [];
    const now = performance.now();
    if (!wanted.length) this.#quietAt = now;
    if (!wanted.length || (!this.#saying && now - this.#saidAt > BETWEEN_ROUNDS_MS)) this.#said.clear();
    const next = wanted.find((text) => !this.#said.has(text));
    // What is no longer true is cut off, and so is anything that stands before worse news.
    if (this.#saying && this.#saying.text !== (next ?? SAMPLE)) this.#saying.stop();
    if (!this.#saying && next && now - this.#quietAt > TONE_FIRST_MS) this.#say(next);
  }

  /** Settles when it has been heard, or has failed. */
  async sample() {
    if (!this.#saying && this.hasVoice) await this.#say(SAMPLE);
  }

  async #say(text) {
    const halt = new AbortController();
    let timer;
    let cutOff = false;
    try {
      await new Promise((resolve, reject) => {
        const giveUpIn = (ms) => {
          clearTimeout(timer);
          timer = setTimeout(() => reject(new Error("it stopped answering")), ms);
        };
        const begun = (seconds) => {
          if (halt.signal.aborted) return;
          giveUpIn(seconds * 1000 + OVERRUN_MS);
          // A voice that has failed may be silent, however it starts.
          if (!this.fault) this.#speaker.dip(seconds);
        };
        this.#saying = { text, stop: () => resolve((cutOff = true)) };
        giveUpIn(BEGINS_WITHIN_MS);
        this.#voice.say(text, halt.signal, begun).then(() => {
          if (!halt.signal.aborted) this.fault = null;
          resolve();
        }, reject);
      });
    } catch (error) {
      this.fault = error.message;
    } finally {
      clearTimeout(timer);
      if (!cutOff) this.#said.add(text);
      [this.#saying, this.#saidAt] = [null, performance.now()];
      this.#speaker.dip(0);
      halt.abort();
    }
  }
}
