import { expect, test } from '@playwright/test';
import { indexAlias, pageStem, shortUrl, withoutIndexHtml } from '../../worker/config/url-forms';

const FORMS = [
  // A URL, without index.html, its alias, and its stem.
  ['/', '/', '/index.html', ''],
  ['/a/index.html', '/a/', '/a/', '/a'],
  ['/a/index.html?b=/', '/a/?b=/', '/a/?b=/', '/a?b=/'],
  ['/a/?b', '/a/?b', '/a/index.html?b', '/a?b'],
  ['/a.html', '/a.html', '/a.html', '/a'],
  ['/myindex.html', '/myindex.html', '/myindex.html', '/myindex'],
  ['/a?to=/index.html', '/a?to=/index.html', '/a?to=/index.html', '/a?to=/index.html'],
];

test('index.html is folded only as the whole last segment of a path', { tag: '@node' }, () => {
  expect(FORMS.map(([url]) => [url, withoutIndexHtml(url), indexAlias(url), pageStem(url)])).toEqual(FORMS);
});

test('only a URL on the very origin is shortened', { tag: '@node' }, () => {
  const others = ['http://a.test.example/b', 'http://a.test:81/b', 'https://a.test/b'];
  expect(['http://a.test/b', ...others].map((url) => shortUrl(url, 'http://a.test'))).toEqual(['/b', ...others]);
});
