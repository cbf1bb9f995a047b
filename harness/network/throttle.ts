import * as v from 'valibot';
import { choiceSchema, DURATION_MS, numberSchema, optionsSchema, validate } from '../base/validate';

export interface ThrottleFigures {
  /** Added once to every request. */
  latencyMs?: number;
  /** Kilobits a second, shared by all responses. */
  downKbps?: number;
  /** Kilobits a second, shared by all request bodies. */
  upKbps?: number;
}

/** docs/network.md gives the source of these figures. */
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
