import fs from 'node:fs';
import { http, HttpResponse } from 'msw';
import { expect, expectEmpty, FILE_FORM, helperPage, html, list, OUTBOX, post, QUEUED, status, test } from './api';

const FORM = '<form method="post" action="/api/form"><input name="text" value="é &amp; a"><button>Send</button></form>';
const JSON_TYPE = { headers: { 'Content-Type': 'application/json' } };

test('JSON, FormData with a file, and an empty body are sent byte for byte', async ({ api, open, page, swoff }) => {
  await open();
  await page.evaluate('document.cookie = "session=1"; history.replaceState(null, "", "/?from=here")');
  await swoff.network.offline();
  const form = await page.evaluate(async () => {
    const body = new FormData();
    body.append('photo', new File([Uint8Array.from({ length: 256 }, (_, at) => at)], 'é.png'));
    const request = new Request('/api/photos', { method: 'POST', body });
    const bytes = [...new Uint8Array(await request.clone().arrayBuffer())];
    await fetch(request);
    return { bytes, type: request.headers.get('content-type') };
  });
  await post(page, '{"é":1}', { ...JSON_TYPE, method: 'PUT' }, '/api/notes/1?draft=1');
  await post(page, undefined, { method: 'DELETE', credentials: 'omit', referrerPolicy: 'no-referrer' });
  await swoff.network.online();
  await expectEmpty(page);

  const [photo, json, empty] = api.received;
  expect({ bytes: [...photo.bytes], type: photo.headers['content-type'] }).toEqual(form);
  expect(json).toMatchObject({ method: 'PUT', url: `${swoff.origin}/api/notes/1?draft=1`, text: '{"é":1}' });
  expect(json.headers).toMatchObject({
    'content-type': 'application/json',
    cookie: 'session=1',
    referer: `${swoff.origin}/?from=here`,
  });
  expect(empty).toMatchObject({ method: 'DELETE', text: '' });
  for (const name of ['content-type', 'cookie', 'referer']) expect(empty.headers).not.toHaveProperty(name);
});

test('a file from disk is queued and sent whole, by fetch() and by a plain form', async ({
  api,
  page,
  start,
  swoff,
}) => {
  await start([OUTBOX], { 'index.html': html(FILE_FORM) });
  await swoff.network.offline();
  await page.locator('input').setInputFiles(__filename);
  await page.evaluate(async () => {
    await fetch('/api/photos', { method: 'POST', body: new FormData(document.forms[0]) });
    setTimeout(() => document.forms[0].submit());
  });
  await expect(page).toHaveTitle('Queued');
  await swoff.network.online();
  await expect.poll(() => api.texts).toHaveLength(2);
  for (const text of api.texts) expect(text).toContain(fs.readFileSync(__filename, 'utf8'));
});

test('writes to another origin, no-cors writes and beacons are queued', async ({ api, open, page, swoff }) => {
  await open({}, [OUTBOX, { url: 'https://other.test/api/**', outbox: true }]);
  await swoff.network.offline();
  expect(await post(page, 'cors', JSON_TYPE, 'https://other.test/api/notes')).toBe(QUEUED);
  expect(await post(page, 'no-cors', { mode: 'no-cors' }, 'https://other.test/api/notes')).toBe(QUEUED);
  await page.evaluate('navigator.sendBeacon("/api/notes", "beacon")');
  await expect(page).toHaveTitle('3 pending, 0 failed');
  await swoff.network.online();
  await expectEmpty(page);
  expect(api.received.map(({ text, key }) => [text, !!key])).toEqual([
    ['cors', true],
    ['no-cors', false],
    ['beacon', true],
  ]);
});

for (const [name, answer] of Object.entries({
  '303': () => status(303, { Location: '/thanks.html' }),
  page: () => HttpResponse.html(html('<h1>Thanks</h1>')),
})) {
  test(`a plain form gets the server's ${name} online, and a page that says it is queued offline`, async ({
    api,
    page,
    start,
    swoff,
  }) => {
    await start([OUTBOX], { 'index.html': helperPage() + FORM, 'thanks.html': html('<h1>Thanks</h1>') });
    api.answer = answer;
    await page.getByText('Send').click();
    await expect(page.getByRole('heading')).toHaveText('Thanks');

    await page.goto('/');
    const portal = await swoff.network.fault({ kind: 'html' });
    await page.getByText('Send').click();
    await expect(page.getByRole('heading')).toHaveText('Queued');
    await portal.remove();
    await page.goto('/');
    await swoff.network.offline();
    await page.getByText('Send').click();
    await expect(page.getByRole('heading')).toHaveText('Queued');
    await swoff.network.online();
    await page.goto('/');
    await expectEmpty(page);
    expect(api.distinct).toEqual(Array(3).fill('text=%C3%A9+%26+a'));
  });
}

test("another site's form is left to the browser", async ({ api, page, start, swoff }) => {
  await start([OUTBOX]);
  await swoff.mock(
    http.get('http://other.test/', () => HttpResponse.html(FORM.replace('/api', `${swoff.origin}/api`))),
  );
  await page.goto('http://other.test/');
  await page.getByText('Send').click();
  await expect.poll(() => api.received).toMatchObject([{ key: undefined, headers: { origin: 'http://other.test' } }]);
});

for (const rule of [
  { kind: 'html', url: '/api/**' },
  { kind: 'redirect', url: '/api/**', to: '/portal.html' },
  { kind: 'redirect', to: '/portal.txt' },
] as const) {
  test(`a portal's answer is no success: ${JSON.stringify(rule)}`, async ({ api, page, start, swoff }) => {
    await start([OUTBOX], { 'index.html': helperPage(), 'portal.html': html(), 'portal.txt': 'Sign in' });
    const portal = await swoff.network.fault(rule);
    expect(await post(page, '{}', JSON_TYPE)).toBe(QUEUED);
    expect(await list(page)).toMatchObject([{ state: 'pending' }]);
    await portal.remove();
    await expectEmpty(page);
    expect(api.texts).toEqual(['{}']);
  });
}

test("a server's text that is labelled HTML, and its redirect to data, are successes", async ({ api, open, page }) => {
  await open();
  api.answer = ({ text }) => (text === 'a' ? HttpResponse.html('ok') : status(303, { Location: '/api/notes/1' }));
  expect([await post(page, 'a', JSON_TYPE), await post(page, 'b', JSON_TYPE)]).toEqual(['200 ok', '200 []']);
  expect(await list(page)).toEqual([]);
});
