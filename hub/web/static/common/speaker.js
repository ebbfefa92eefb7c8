// The sounds that a page can make, and the speaker that makes them.

// Each note is [start in seconds, length, first pitch in Hz, last pitch]. Notices are silent.
const SOUNDS = {
  emergency: {
    every: 1.2,
    wave: "sawtooth",
    gain: 0.5,
    notes: [
      [0, 0.6, 650, 1400],
      [0.6, 0.6, 1400, 650],
    ],
  },
  evacuation: {
    every: 1,
    wave: "square",
    gain: 0.4,
    notes: [
      [0, 0.5, 960, 960],
      [0.5, 0.5, 720, 720],
    ],
  },
  notLive: {
    every: 2.5,
    wave: "square",
    gain: 0.3,
    notes: [
      [0, 0.2, 330, 330],
      [0.3, 0.2, 330, 330],
      [0.6, 0.5, 330, 220],
    ],
  },
  warning: {
    every: 4,
    wave: "sine",
    gain: 0.6,
    notes: [
      [0, 0.25, 1175, 1175],
      [0.28, 0.5, 880, 880],
    ],
  },
};

const UNDER_A_VOICE = 0.15;

export class Speaker {
  #context = new AudioContext();
  #name = null;
  #output = null;
  #nextAt = 0;

  /** `allowed` is told whenever the browser grants or withdraws sound. */
  constructor(allowed) {
    // Otherwise an iPad's mute switch silences the siren, and nothing says so.
    if (navigator.audioSession) navigator.audioSession.type = "playback";
    const tell = () => allowed(this.#context.state === "running");
    this.#context.addEventListener("statechange", tell);
    for (const gesture of ["pointerup", "touchend", "click", "keydown"]) {
      document.addEventListener(gesture, () => this.#context.resume(), true);
    }
    tell();
  }

  /** Call often, with the sound that is wanted now, or null. */
  keep(name) {
    if (name !== this.#name) {
      this.#output?.disconnect();
      [this.#name, this.#nextAt] = [name, 0];
    }
    const now = this.#context.currentTime;
    if (name === null || this.#context.state !== "running" || this.#nextAt - now > 0.3) return;
    const start = Math.max(now, this.#nextAt);
    if (this.#nextAt === 0) this.#output = this.#open(name);
    this.#note(name, start, this.#output);
    this.#nextAt = start + SOUNDS[name].every;
  }

  sample(name) {
    this.#note(name, this.#context.currentTime, this.#open(name));
  }

  /** Lowers the emergency tone under a voice. It comes back by the audio clock, whatever becomes of the voice. */
  dip(seconds) {
    if (this.#name !== "emergency" || !this.#output) return;
    const [now, { gain }] = [this.#context.currentTime, SOUNDS.emergency];
    this.#output.gain.cancelScheduledValues(0);
    if (seconds) this.#output.gain.setValueAtTime(gain * UNDER_A_VOICE, now);
    this.#output.gain.setValueAtTime(gain, now + seconds);
  }

  /** Plays a recording until it ends or `signal` stops it. `begun` is told its length in seconds. */
  async play(recording, signal, begun) {
    const buffer = await this.#context.decodeAudioData(recording);
    if (signal.aborted) return;
    const source = new AudioBufferSourceNode(this.#context, { buffer });
    source.connect(this.#context.destination);
    signal.addEventListener("abort", () => source.stop());
    source.start();
    begun(buffer.duration);
    await new Promise((resolve) => (source.onended = resolve));
  }

  #open(name) {
    const output = new GainNode(this.#context, { gain: SOUNDS[name].gain });
    output.connect(this.#context.destination);
    return output;
  }

  #note(name, start, output) {
    for (const [after, length, from, to] of SOUNDS[name].notes) {
      const note = new OscillatorNode(this.#context, { type: SOUNDS[name].wave, frequency: from });
      note.frequency.setValueAtTime(from, start + after).linearRampToValueAtTime(to, start + after + length);
      note.connect(output);
      note.start(start + after);
      note.stop(start + after + length);
    }
  }
}
