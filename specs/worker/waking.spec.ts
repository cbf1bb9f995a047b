import { http, HttpResponse } from 'msw';
import { expect, importFrom, swoffWorker, test } from './story';

test.use({ host: { headers: { '/**': { 'Content-Security-Policy': "connect-src 'self' https://cdn.test" } } } });

test(
  'the request that wakes the worker is taken only for an origin that it lists',
  { tag: '@chromium' },
  async ({ page, start, swoff }) => {
    const headers = { 'Content-Type': 'text/javascript', 'Access-Control-Allow-Origin': '*' };
    const script = ({ request }) => new HttpResponse(`export default '${request.url}'`, { headers });
    await swoff.mock(http.get('https://cdn.test/*', script), http.get('https://pay.test/*', script));
    await start(['https://cdn.test/1.js']);
    await swoff.deploy({
      files: { 'swoff.js': swoffWorker(['/', 'https://cdn.test/2.js'], { cacheName: 'v2' }) },
      reload: false,
    });
    await swoff.network.fault({ kind: 'status', status: 404, url: 'https://cdn.test/1.js' });

    for (const url of ['https://pay.test/a.js', 'https://pay.test/b.js', 'https://cdn.test/1.js']) {
      await swoff.stopWorker();
      expect(await importFrom(page, url)).toBe(url);
    }
  },
);
