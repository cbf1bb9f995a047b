import { built, expect, html, requestsFor, test } from './story';

const release = (name: string, text: string, other = '') =>
  built(name, { 'index.html': html(), 'app.js': text, 'lazy.txt': text, 'other.txt': other }, '--lazy', 'lazy.txt');

test("an update fails while a CDN sends the last release's file, and succeeds afterwards", async ({ swoff }) => {
  const [one, two] = await Promise.all([release('one', 'old'), release('two', 'new')]);
  await swoff.deploy({ root: one });
  await swoff.open('/');
  const { error } = await swoff.deploy({ root: two, files: { 'app.js': 'old' } });
  expect(error).toMatch(/GET \/app.js answered with the last release's file[^]*Purge the CDN's cache/);
  expect(await swoff.deploy({ root: two })).toEqual({ outcome: 'activated' });
  await swoff.network.offline();
  await expect(swoff).toServe('/app.js', { text: 'new' });
});

test(
  'bytes that do not fit their revision are used, and the next release fetches them again',
  { tag: '@full' },
  async ({ swoff }) => {
    const [one, two] = await Promise.all([release('one', 'new'), release('two', 'new', 'changed')]);
    await swoff.deploy({ root: one, files: { 'app.js': 'stale', 'lazy.txt': 'stale' } });
    await swoff.open('/');
    await swoff.fetch('/lazy.txt');
    await expect(swoff).toHaveCached(['/app.js', '/lazy.txt']);
    await swoff.deploy({ root: two });
    await swoff.network.offline();
    for (const url of ['/app.js', '/lazy.txt']) await expect(swoff).toServe(url, { text: 'new' });
    expect(requestsFor(swoff, '/index.html')).toBe(1);
  },
);
