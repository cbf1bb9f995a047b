import fs from 'node:fs';
import { identityFor } from '../../../harness/gateway/certificates';
import { html, swoffWorker } from '../../apps/scratch';
import { runProject } from '../../fixtures/nested-run';
import { expect, test } from './rig';

test(
  'baseURL with webServer is enough, and a handler that throws fails the test with its stack',
  { tag: '@full' },
  async ({ serve }) => {
    const reserved = await serve();
    await reserved.close();
    const { results } = await runProject(
      {
        'site/index.html': html(),
        'site/swoff.js': swoffWorker(['/']),
        'app.spec.js': `
        const { swoffTest: test, expect } = require('swoff');
        const { http } = require('msw');
        test('works offline', async ({ page, swoff }) => {
          await swoff.open();
          expect(swoff.origin).toBe('http://127.0.0.1:${reserved.port}');
          await expect(page).toWorkOffline();
        });
        test('has a broken mock', async ({ request, swoff }) => {
          await swoff.mock(http.get('/api', function brokenHandler() { throw new Error('no such bird'); }));
          await request.get('/api').catch(() => {});
        });`,
      },
      {
        use: `baseURL: 'http://127.0.0.1:${reserved.port}'`,
        config: `webServer: ${JSON.stringify({
          command: `node "${require.resolve('http-server/bin/http-server')}" site -s -a 127.0.0.1 -p ${reserved.port}`,
          url: `http://127.0.0.1:${reserved.port}`,
        })}`,
      },
    );
    expect(results).toMatchObject([{ status: 'passed', message: '' }, { status: 'failed' }]);
    expect(results[1].message).toMatch(/no such bird[^]*brokenHandler.*app\.spec\.js/);
  },
);

test(
  "the config's proxy is chained, a trusted certificate passes, and another proxy is refused",
  { tag: '@full' },
  async ({ serve }, testInfo) => {
    const files = { '/': ['text/html', html()], '/swoff.js': ['text/javascript', swoffWorker(['/'])] };
    const app = await serve(
      ({ url }, response) => {
        const [type, body] = files[url!] ?? ['text/plain', ''];
        response.setHeader('content-type', type).end(body);
      },
      { tls: true },
    );
    const other = await serve((_, response) => response.end('direct'));
    const proxy = await serve(({ url }, response) =>
      response.setHeader('access-control-allow-origin', '*').end(`proxied ${url}`),
    );
    const trusted = testInfo.outputPath('trusted.pem');
    fs.writeFileSync(trusted, (await identityFor('localhost')).certificate);

    const { results } = await runProject(
      {
        'app.spec.js': `
        const { swoffTest: test, expect } = require('swoff');
        test('is chained', async ({ page, swoff }) => {
          await swoff.open();
          await expect(swoff).toServe('${other.url}/a', { text: 'proxied ${other.url}/a' });
          expect((await page.request.get('/')).status()).toBe(200);
        });
        test.describe(() => {
          test.use({ proxy: { server: '${other.url}' } });
          test('is refused', ({ swoff }) => {});
        });`,
      },
      {
        use: `swoffApp: { url: '${app.url}', outside: 'allow' }, proxy: { server: '${proxy.url}', bypass: 'localhost:${app.port}' }`,
        env: { NODE_EXTRA_CA_CERTS: trusted },
      },
    );
    expect(results).toMatchObject([
      { status: 'passed', message: '' },
      { status: 'failed', message: expect.stringContaining("would take the place of Swoff's gateway") },
    ]);
  },
);
