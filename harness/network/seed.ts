import { badInput } from '../base/validate';

/** The seed in force: `SWOFF_SEED` if that is set, else `configured`. */
export function readSeed(configured: number): number {
  const override = process.env.SWOFF_SEED;
  const seed = override ? Number(override) : configured;
  if (Number.isSafeInteger(seed)) return seed;
  throw override ? badInput('SWOFF_SEED', override, 'a whole number') : badInput('swoffSeed', seed, 'a whole number');
}
