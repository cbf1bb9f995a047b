import { badInput } from './validate';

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
