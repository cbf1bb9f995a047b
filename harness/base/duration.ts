import { badInput } from './validate';
import { counted } from './wording';

const UNIT_MS = { d: 86_400_000, h: 3_600_000, m: 60_000, s: 1000, ms: 1 };
const TEXT = /^(\d+(?:\.\d+)?)(ms|s|m|h|d)$/;

/** A hundred years. Much more would give dates that a header cannot hold. */
const MOST_DAYS = 36_500;

/** Whole milliseconds from a number of them, or from text such as `'90m'`. A refusal calls the value `name`. */
export function parseDuration(name: string, value: unknown): number {
  const [, count, unit] = (typeof value === 'string' && TEXT.exec(value)) || [];
  const durationMs = unit ? Number(count) * UNIT_MS[unit as keyof typeof UNIT_MS] : value;
  if (typeof durationMs !== 'number' || !(durationMs >= 0)) {
    throw badInput(
      name,
      value,
      "0 or more milliseconds, or a number with the unit ms, s, m, h or d, such as '90m' or '7d'",
    );
  }
  if (durationMs > MOST_DAYS * UNIT_MS.d) throw badInput(name, value, `at most '${MOST_DAYS}d'`);
  return Math.round(durationMs);
}

const UNIT_NAMES = { d: 'day', h: 'hour', m: 'minute', s: 'second', ms: 'millisecond' };

/** "7 days", "90 minutes". */
export function durationInWords(durationMs: number): string {
  const units = Object.keys(UNIT_MS) as (keyof typeof UNIT_MS)[];
  const unit = units.find((one) => durationMs % UNIT_MS[one] === 0) ?? 'ms';
  return counted(durationMs / UNIT_MS[unit], UNIT_NAMES[unit]);
}

export const DEFAULT_AWAY = '7d';
export const AWAY_ALLOWED = `a number above 0 with the unit ms, s, m, h or d, such as '12h' or '30d', and at most '${MOST_DAYS}d'`;

/** Whether `value` can be the time for which the gate's user stays away. A number counts as milliseconds. */
export function isAway(value: unknown): boolean {
  try {
    return parseDuration('away', value) > 0;
  } catch {
    return false;
  }
}
