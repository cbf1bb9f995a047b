/** The time of a backend and of all its devices. It runs like the real time, and `offsetMs` ahead of it. */
export class Clock {
  /** Only `timePasses` raises it, since the browsers have to follow. */
  offsetMs = 0;

  /** In epoch milliseconds. */
  now(): number {
    return Date.now() + this.offsetMs;
  }
}
