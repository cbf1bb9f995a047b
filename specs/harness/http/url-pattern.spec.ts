import { expect, test } from '@playwright/test';
import { urlMatcher, type UrlPattern } from '../../../harness/http/url-pattern';

const APP = 'http://localhost:3000/app/';
const CDN = 'https://cdn.example.test';

const CASES: [pattern: UrlPattern, matches: string[], spares: string[]][] = [
  ['/', ['/', '/?a=1'], ['/a', `${CDN}/`]],
  ['/a.js', ['/a.js', '/a.js?v=2'], ['/a.json', '/aXjs', '/b/a.js', `${CDN}/a.js`]],
  ['./a.js', ['/app/a.js'], ['/a.js']],
  ['/api/*', ['/api/', '/api/a', '/api/.a'], ['/api', '/api/a/b']],
  ['/api/**', ['/api/', '/api/a/b/'], ['/apiary']],
  ['/**.js', ['/a.js', '/a/b.js'], ['/a.css', `${CDN}/a.js`]],
  ['/*.{js,css}', ['/a.js', '/a.css'], ['/a.png', '/a/b.js']],
  ['*.js', ['/a/b.js', `${CDN}/a.js`], ['/a.json']],
  ['**/api/**', ['/api/a', `${CDN}/v1/api/a/b`], ['/a']],
  ['**', ['/', `${CDN}/a/b`], []],
  ['/list?page=*', ['/list?page=2', '/list?page=a/b'], ['/list', '/list?size=2']],
  ['/[id]/(a) é+$^@.js', ['/%5Bid%5D/(a)%20%C3%A9+$^%40.js'], ['/i/a é.js']],
  [CDN, [`${CDN}/`, `${CDN}/a/b.js`], ['/', 'http://cdn.example.test/']],
  ['https://*.example.test/**', [`${CDN}/a`], ['https://example.test/a']],
  ['*://cdn.example.test/**', [`${CDN}/`, 'http://cdn.example.test/a/b.js'], ['/a.js']],
  ['*://*.example.test/*.js', [`${CDN}/a.js`], [`${CDN}/a/b.js`, '/a.js']],
  ['ws://localhost:3000/live', ['/live'], ['/']],
  [/^\/a\.js$/g, ['/a.js', '/a.js'], [`${CDN}/a.js`]],
  [/cdn\./, [`${CDN}/`], ['/']],
];

test('a URL pattern matches what the manual says', { tag: '@node' }, () => {
  for (const [pattern, matches, spares] of CASES) {
    const matcher = urlMatcher('url', pattern, APP);
    expect
      .soft(
        [...matches, ...spares].filter((url) => matcher(new URL(url, APP))),
        String(pattern),
      )
      .toEqual(matches);
  }
});
