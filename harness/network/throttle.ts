import { checkChoice, checkKeys, checkNumber, DURATION_MS } from '../input';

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

export function figuresOf(profile: ThrottleProfile): ThrottleFigures {
  if (profile === null) return {};
  if (typeof profile !== 'object') {
    checkChoice('A throttle profile that is not { latencyMs, downKbps, upKbps }', profile, [
      ...Object.keys(PRESETS),
      null,
    ]);
    return PRESETS[profile];
  }
  checkKeys('A throttle profile', profile, ['latencyMs', 'downKbps', 'upKbps']);
  if (profile.latencyMs !== undefined) checkNumber('latencyMs', profile.latencyMs, DURATION_MS);
  if (profile.downKbps !== undefined) checkNumber('downKbps', profile.downKbps, { min: 0.1 });
  if (profile.upKbps !== undefined) checkNumber('upKbps', profile.upKbps, { min: 0.1 });
  return { ...profile };
}
