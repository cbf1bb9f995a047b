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
