import { expect, test } from '@playwright/test';
import { stableText, stableUrl } from '../../../harness/results/known/stable-names';

/** What a baseline holds, and the same URL in two runs. */
const REBUILT = [
  ['/a-[hash].js?v=[hash]', '/a-BxY_z-12.js?v=3f2a9c1b', '/a-DoroLUUf.js?v=90817263'],
  ['http://localhost:[port]/api', 'http://localhost:4173/api', 'http://me:secret@localhost:51234/api'],
  [
    '/in?to=http%3A%2F%2F127.0.0.1%3A[port]%2F',
    '/in?to=http%3A%2F%2F127.0.0.1%3A4173%2F',
    '/in?to=http%3A%2F%2F127.0.0.1%3A80%2F',
  ],
];

test.describe('a baseline', { tag: '@node' }, () => {
  test('leaves out the hashes and ports that differ between builds', () => {
    for (const [stable, ...urls] of REBUILT) expect(urls.map(stableUrl)).toEqual([stable, stable]);
  });

  test('knows an error again in another build, and tells it from another error', () => {
    const errorIn = (name: string, port: number, hash: string, method = 'map') =>
      stableText(
        `TypeError: ${name}.${method} is not a function at http://localhost:${port}/a-${hash}.js after ${port} ms`,
      );
    expect(errorIn('t', 4173, 'BxY_z-12')).toBe(errorIn('Xe', 80, 'DoroLUUf'));
    expect(errorIn('t', 80, 'BxY_z-12')).not.toBe(errorIn('t', 80, 'BxY_z-12', 'sort'));
    expect(stableText("Cannot access 'Vte' before initialization")).toBe(
      stableText("Cannot access 'a' before initialization"),
    );
    expect(stableText('Minified React error #418')).not.toBe(stableText('Minified React error #310'));
    expect(stableText("x is undefined (reading 'id')")).not.toBe(stableText("x is undefined (reading 'to')"));
  });
});
