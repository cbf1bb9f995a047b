import * as v from 'valibot';
import { setTimeout as sleep } from 'node:timers/promises';
import { choiceSchema, DURATION_MS, numberSchema, optionsSchema, validate } from '../base/validate';
import type { Body } from '../http/exchange';

export interface ThrottleFigures {
  /** Added once to every request. */
  latencyMs?: number;
  /** Kilobits a second, shared by all responses. */
  downKbps?: number;
  /** Kilobits a second, shared by all request bodies. */
  upKbps?: number;
}

/**
 * `slow-3g` and `fast-3g` are `Slow3GConditions` and `Slow4GConditions` of Chrome DevTools, which once named the latter
 * "Fast 3G". `slow-4g` is Lighthouse's mobile preset. The last two stand for one connection: DevTools throttles requests
 * and not packets, so it multiplies the latency by 3.75 and the bandwidth by 0.9.
 */
const PRESETS = {
  'slow-3g': { latencyMs: 2000, downKbps: 400, upKbps: 400 },
  'fast-3g': { latencyMs: 562.5, downKbps: 1440, upKbps: 675 },
  'slow-4g': { latencyMs: 150, downKbps: 1600, upKbps: 750 },
} satisfies Record<string, ThrottleFigures>;

export type ThrottleProfile = keyof typeof PRESETS | ThrottleFigures | null;

const PRESET_NAME = choiceSchema('A throttle profile that is not { latencyMs, downKbps, upKbps }', [
  ...Object.keys(PRESETS),
  null,
]);

const FIGURES = optionsSchema<ThrottleFigures>('A throttle profile', {
  latencyMs: v.optional(numberSchema('latencyMs', DURATION_MS)),
  downKbps: v.optional(numberSchema('downKbps', { min: 0.1 })),
  upKbps: v.optional(numberSchema('upKbps', { min: 0.1 })),
});

export function figuresOf(profile: ThrottleProfile): ThrottleFigures {
  if (profile === null) return {};
  validate(typeof profile === 'object' ? FIGURES : PRESET_NAME, profile);
  return typeof profile === 'object' ? { ...profile } : PRESETS[profile];
}

/** Connections take turns of this length, so none starves the others. */
const TURN_MS = 20;

/** One direction of the throttled connection. Every body that passes shares its bandwidth. */
export class Link {
  #bytesPerMs = Infinity;
  #freeAtMs = 0;

  setKbps(kbps = Infinity): void {
    this.#bytesPerMs = kbps / 8;
    this.#freeAtMs = 0;
  }

  async *carry(body: Body, signal: AbortSignal): AsyncGenerator<Uint8Array> {
    // Timers fire late. Booking each turn from when the last was due, not from now, keeps the rate true.
    let lateMs = 0;
    for await (const chunk of body) {
      for (let sent = 0; sent < chunk.length;) {
        const slice = chunk.subarray(sent, sent + Math.ceil(this.#bytesPerMs * TURN_MS));
        if (this.#bytesPerMs !== Infinity) {
          const dueMs = Math.max(this.#freeAtMs, performance.now() - lateMs) + slice.length / this.#bytesPerMs;
          this.#freeAtMs = dueMs;
          if (dueMs > performance.now()) await sleep(dueMs - performance.now(), undefined, { signal });
          lateMs = TURN_MS + Math.max(0, performance.now() - dueMs);
        }
        sent += slice.length;
        yield slice;
      }
    }
  }
}
