import { expect, test } from '@playwright/test';
import { FileGlobs } from '../harness/cli/file-globs';
import { urlMatcher } from '../harness/http/url-pattern';
import { createUrlMatcher } from '../worker/config/url-match';

// The rules of globs, in each place that takes one. The differences stay, since users' globs rely on them.

const APP = 'http://app.test/';
const PLACES = {
  worker: (glob: string, path: string) => createUrlMatcher([{ url: glob }], `${APP}swoff.js`).match(path),
  tests: (glob: string, path: string) => urlMatcher('url', glob, APP)(new URL(path, APP)),
  files: (glob: string, path: string) => new FileGlobs('--lazy', [glob]).match(path.slice(1)),
};
const ALL = Object.keys(PLACES);

const MATCHES_IN: [glob: string, path: string, places: string[]][] = [
  ['/img/*.png', '/img/a.png', ALL],
  ['/img/*.png', '/img/.a.png', ALL],
  ['/img/*.png', '/img/a/b.png', []],
  ['/img/*.png', '/img/aXpng', []],
  ['/img/**', '/img/a/b.png', ALL],
  ['/img/**', '/images/a.png', []],
  ['/img/**/*.png', '/img/a.png', ALL],
  ['/img/**/*.png', '/img/a/b/c.png', ALL],
  // Where they differ.
  ['/*.{js,css}', '/a.css', ['tests', 'files']],
  ['/*.{js,css}', '/a.{js,css}', ['worker']],
  ['/img/**.png', '/img/a/b.png', ['worker', 'tests']],
  ['/img**.png', '/img/a.png', ['worker']],
  ['*.png', '/img/a.png', ['tests', 'files']],
  ['/[ab]*.js', '/a.js', ['files']],
  ['/*?.js', '/a.js', ['files']],
  ['/img', '/img/a.png', ['files']],
  ['/a.js', '/a.js?v=2', ['tests']],
  ['/*.js', '/a.js?v=2', ['worker', 'tests']],
  ['/list?to=*', '/list?to=a/b', ['tests', 'files']],
  ['/a%2Ab', '/axb', ['tests']],
];

test('a glob means the same everywhere, but for the known differences', { tag: '@node' }, () => {
  for (const [glob, path, places] of MATCHES_IN) {
    const matching = ALL.filter((place) => PLACES[place](glob, path));
    expect.soft(matching, `${glob} on ${path}`).toEqual(places);
  }
});
