import { Readable } from 'node:stream';
import { text } from 'node:stream/consumers';
import { expect, test } from '@playwright/test';
import { answerWith, type Incoming } from '../../../harness/http/exchange';
import { withWorkerHooks } from '../../../harness/site/worker-hooks';

const SCRIPT = 'own() // end';
const byBrowser = { headers: { 'service-worker': 'script' } };

test("only the script that a browser installs gets the device's suffix", { tag: '@node' }, async () => {
  for (const [suffix, request, answer, expected] of [
    ['added()', byBrowser, answerWith(200, SCRIPT), `${SCRIPT}\n;added()\n`],
    [undefined, byBrowser, answerWith(200, SCRIPT), SCRIPT],
    ['added()', { headers: {} }, answerWith(200, SCRIPT), SCRIPT],
    ['added()', { ...byBrowser, isFromHarness: true }, answerWith(200, SCRIPT), SCRIPT],
    ['added()', byBrowser, answerWith(404, SCRIPT), SCRIPT],
    ['added()', byBrowser, answerWith(200, SCRIPT, { 'content-encoding': 'br' }), SCRIPT],
  ] as const) {
    const { body, headers } = await withWorkerHooks({ workerSuffix: suffix }, request as Incoming, () =>
      Promise.resolve(answer),
    );
    expect([await text(Readable.from(body!)), headers['content-length']]).toEqual([expected, expected.length]);
  }
});

test('the server is asked about a changed script with its own validator', { tag: '@node' }, async () => {
  const date = 'Fri, 01 Jan 2027 08:00:00 GMT';
  for (const [validators, expected] of [
    [{ etag: 'W/"a1"', 'last-modified': date }, { 'if-none-match': 'W/"a1"' }],
    [{ 'last-modified': date }, { 'if-modified-since': date }],
  ] as const) {
    const conditions: object[] = [];
    const fetchScript = (given: object) => {
      const request = { headers: { ...byBrowser.headers, ...given } } as unknown as Incoming;
      return withWorkerHooks({ workerSuffix: 'added()' }, request, ({ headers }) => {
        conditions.push(Object.fromEntries(Object.entries(headers).filter(([name]) => name.startsWith('if-'))));
        return Promise.resolve(answerWith(200, SCRIPT, validators));
      });
    };
    const { headers } = await fetchScript({});
    await fetchScript({ 'if-none-match': headers.etag, 'if-modified-since': headers['last-modified'] });
    // These are of a copy that a page has fetched, which lacks the suffix.
    await fetchScript({ 'if-none-match': 'W/"a1"', 'if-modified-since': date });
    expect(conditions).toEqual([{}, expected, {}]);
  }
});
