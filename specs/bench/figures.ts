import { expect } from '@playwright/test';

export async function timed(act: () => unknown) {
  const startMs = performance.now();
  await act();
  return performance.now() - startMs;
}

export const median = (values: number[]) => values.toSorted((a, b) => a - b)[Math.floor(values.length / 2)];

/** The median of each of several measurements, taken in turns so that all meet the same machine. */
export async function inTurns<Measures extends (() => Promise<number>)[]>(rounds: number, ...measures: Measures) {
  const values = measures.map((): number[] => []);
  for (let round = 0; round < rounds; round += 1) {
    for (const turn of measures.keys()) {
      const side = (round + turn) % measures.length;
      values[side].push(await measures[side]());
    }
  }
  return values.map(median) as { [Side in keyof Measures]: number };
}

export function report(name: string, [ours, theirs]: [number, number], unit: string, target: number) {
  const ratio = ours / theirs;
  console.log(
    `${name}: ${ours.toFixed(1)} against ${theirs.toFixed(1)} ${unit}, ratio ${ratio.toFixed(2)} (target ${target})`,
  );
  expect.soft(ratio, name).toBeLessThanOrEqual(target);
}
