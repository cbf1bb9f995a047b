import { expect, test } from '@playwright/test';
import { angular } from '../../../harness/tools/angular';
import { ageLimitsIn, limitFor } from '../../../harness/worker-script/age-limits';
import { parseScript } from '../../../harness/worker-script/parse-script';

const WEEK_MS = 7 * 86_400_000;
const URL = 'http://app.test/api/news';

const route = (cache: string, seconds: string) =>
  `r(/./,new N({${cache}plugins:[new E({maxAgeSeconds:${seconds}})]}));`;

/** A worker's script, and the limit that it sets for the cache `api`. */
const SCRIPTS: Record<string, [string, string?]> = {
  "the route's own": [route('cacheName:"img",', '60') + route('cacheName:"api",', '864e2'), 'maxAgeSeconds: 86400'],
  'a product of constants': [`const HOUR = 60 * 60; ${route('', '2 * HOUR')}`, 'maxAgeSeconds: 7200'],
  "sw-toolbox's": ['get(/./, first, { cache: { name: "api", maxAgeSeconds: 30 } })', 'maxAgeSeconds: 30'],
  'a comparison by hand': [
    'const TTL = 5 * 1000;\nconst age = Date.now() - at;\nif (age > TTL) drop();',
    'the comparison with TTL in line 3 of the worker',
  ],
  "another cache's": [route('cacheName:"img",', '60')],
  'one that has not passed': [route('cacheName:"api",', '30 * 86400')],
  'one of two that name no cache': [route('', '60') + route('', '120')],
  'a name that is declared twice': [`{ let n = 1 } { let n = 2; ${route('', 'n')} }`],
  'a circle of constants': [`var a = b * 2, b = a * 2; ${route('', 'a')}`],
};

test.describe('the limit that has let a response expire', { tag: '@node' }, () => {
  for (const [title, [source, setting]] of Object.entries(SCRIPTS)) {
    test(`is ${setting ? '' : 'not '}${title}`, () => {
      const limits = ageLimitsIn({ source, program: parseScript(source) });
      expect(limitFor(limits, WEEK_MS, URL, 'api')?.setting).toBe(setting);
    });
  }

  test("is that of Angular's data group", () => {
    const dataGroups = ['img', 'api'].map((name) => ({ name, patterns: [`\\/${name}\\/.*`], maxAge: 3_600_000 }));
    expect(limitFor(angular.ageLimitsIn!(JSON.stringify({ dataGroups })), WEEK_MS, URL)).toMatchObject({
      setting: '"maxAge" of "api" in dataGroups',
      limitMs: 3_600_000,
    });
  });
});
