// Winds a board to any moment of a recording. It shows what the hub knew then, and not what it learnt later.

import { Board } from "../board/state.js";

export class Tape {
  #recording;
  #played = 0;
  board;
  /** Unix time, in milliseconds. */
  moment;

  constructor(recording) {
    this.#recording = recording;
    this.start = recording.start;
    this.end = recording.end;
    this.#rewind();
  }

  seek(moment) {
    const { frames } = this.#recording;
    this.moment = Math.min(this.end, Math.max(this.start, moment));
    if (this.#played > 1 && frames[this.#played - 1].wall > this.moment) this.#rewind();
    while (this.#played === 0 || frames[this.#played]?.wall <= this.moment) this.board.apply(frames[this.#played++]);
    const [shown, next] = [frames[this.#played - 1], frames[this.#played]];
    // The hub's clock stood still through a power cut that nothing measured.
    this.board.now = Math.min(shown.now + Math.max(0, this.moment - shown.wall), next?.now ?? Infinity);
  }

  /** The moment of the next event that has words or changes an alarm, or with -1 of the one before. */
  neighbour(direction) {
    const events = this.#recording.frames.filter((frame) => frame.latest || frame.alarms).map((frame) => frame.wall);
    return direction > 0
      ? (events.find((wall) => wall > this.moment) ?? this.end)
      : (events.findLast((wall) => wall < this.moment) ?? this.start);
  }

  /** A date whose UTC fields read as the record's own zone, and that zone's short name. */
  local(moment) {
    const offsets = this.#recording.zone_offsets;
    const { offset, name } = offsets.findLast(({ from }) => from <= moment) ?? offsets[0];
    return { date: new Date(moment + offset), name };
  }

  #rewind() {
    const { stretches } = this.#recording;
    const clockFace = (at) => {
      const { date } = this.local(at + (stretches.findLast(({ after }) => after < at) ?? stretches[0]).offset);
      return [date.getUTCHours(), date.getUTCMinutes(), date.getUTCSeconds()];
    };
    // The views grey out a board that is not live. This one is marked in other ways.
    this.board = Object.assign(new Board(), { live: true, replay: true, clockFace });
    this.#played = 0;
  }
}
