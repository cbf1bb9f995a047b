import { expect } from '@playwright/test';

export async function timed(act: () => unknown) {
  const startMs = performance.now();
  await act();
  return performance.now() - startMs;
}

export const median = (values: number[]) => values.toSorted((a, b) => a - b)[Math.floor(values.length / 2)];

/** The median of each of two measurements, taken in turns so that both meet the same machine. */
export async function inTurns(rounds: number, ...measures: [() => Promise<number>, () => Promise<number>]) {
  const values: [number[], number[]] = [[], []];
  for (let round = 0; round < rounds; round += 1) {
    for (const side of round % 2 ? [1, 0] : [0, 1]) values[side].push(await measures[side]());
  }
  return values.map(median) as [number, number];
}

export function report(name: string, [ours, theirs]: [number, number], unit: string, target: number) {
  const ratio = ours / theirs;
  console.log(
    `${name}: ${ours.toFixed(1)} against ${theirs.toFixed(1)} ${unit}, ratio ${ratio.toFixed(2)} (target ${target})`,
  );
  expect.soft(ratio, name).toBeLessThanOrEqual(target);
}
