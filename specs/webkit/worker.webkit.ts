import { bump } from '../../harness/worker-script/bump';
import { html, swoffWorker } from '../apps/scratch';
import { expect } from '../harness/gateway/rig';
import { test as base, type WebKit } from './webdriver';

const FILES = {
  'index.html': html('<h1>Home</h1><script src="/app.js"></script>'),
  'app.js': "document.querySelector('h1').append(' and its script');",
  'report.json': '"report"',
  'song.mp3': '0123456789',
};
const LIST = ['/index.html', '/app.js', '/song.mp3', { url: '/report.json' }];

const heading = (webkit: WebKit) => webkit.evaluate(() => document.querySelector('h1')?.textContent);

const cached = (webkit: WebKit) =>
  webkit.evaluate(async () => {
    const paths = async (name) =>
      (await (await caches.open(name)).keys()).map(({ url }) => new URL(url).pathname).sort();
    return Object.fromEntries(await Promise.all((await caches.keys()).map(async (name) => [name, await paths(name)])));
  });

const get = (webkit: WebKit, url: string, headers = {}) =>
  webkit.evaluate(
    (url, headers) =>
      fetch(url, { headers }).then(
        async (response) => `${response.status} ${await response.text()}`,
        () => 'failed',
      ),
    url,
    headers,
  );

const test = base.extend<{ app; redirectsIndex: boolean }>({
  redirectsIndex: [false, { option: true }],
  app: async ({ rig, webkit, redirectsIndex }, use) => {
    const app = await rig({ files: { ...FILES, 'swoff.js': swoffWorker(LIST, { networkTimeoutMs: 1000 }) } });
    if (redirectsIndex) app.network.fault({ kind: 'redirect', url: '/index.html', to: '/' });
    await webkit.goto(app.backend.origin);
    await expect
      .poll(() => webkit.evaluate(() => navigator.serviceWorker.controller?.state), { timeout: 20_000 })
      .toBe('activated');
    await use(app);
  },
});

test('eager files are stored at install, and open offline', async ({ app, webkit }) => {
  expect(await cached(webkit)).toEqual({ v1: ['/app.js', '/index.html', '/song.mp3'] });
  app.network.setOffline(true);
  await webkit.goto(`${app.backend.origin}/?utm_source=x`);
  expect(await heading(webkit)).toBe('Home and its script');
  expect(app.log).toContainEqual(expect.objectContaining({ faults: ['offline'] }));
});

test('a lazy file is there offline only once it has been read', async ({ app, webkit }) => {
  app.network.setOffline(true);
  expect(await get(webkit, '/report.json')).toBe('failed');
  app.network.setOffline(false);
  expect(await get(webkit, '/report.json')).toBe('200 "report"');
  app.network.setOffline(true);
  expect(await get(webkit, '/report.json')).toBe('200 "report"');
});

test('on a network that is too slow, the page comes from the cache', async ({ app, webkit }) => {
  app.network.throttle({ latencyMs: 600_000 });
  await webkit.goto(`${app.backend.origin}/index.html`);
  expect(await heading(webkit)).toBe('Home and its script');
  expect(await webkit.evaluate(() => location.pathname)).toBe('/index.html');
});

test('a bump installs the new release, and removes the old', async ({ app: { backend, device, network }, webkit }) => {
  const changed = backend.release.withFiles({ '/app.js': "document.querySelector('h1').append(' and a new script');" });
  backend.release = await bump(changed, backend.resolve('/swoff.js'), () => 'v2', device.client);
  await webkit.evaluate(async () => {
    const changed = new Promise((resolve) => navigator.serviceWorker.addEventListener('controllerchange', resolve));
    await Promise.all([changed, (await navigator.serviceWorker.ready).update()]);
  });
  network.setOffline(true);
  await webkit.goto(`${backend.origin}/index.html`);
  expect(await heading(webkit)).toBe('Home and a new script');
  // WebKit keeps the last page alive for the back button, until another takes its place.
  await webkit.reload();
  await expect.poll(() => webkit.evaluate(() => caches.keys())).toEqual(['v2']);
});

test.describe('on a host that redirects /index.html to /', () => {
  test.use({ redirectsIndex: true });

  test('both open offline', async ({ app, webkit }) => {
    expect(app.log).toContainEqual(expect.objectContaining({ faults: ['redirect'] }));
    app.network.setOffline(true);
    for (const path of ['/index.html', '/']) {
      await webkit.goto(app.backend.origin + path);
      expect(await heading(webkit), path).toBe('Home and its script');
    }
  });
});

test('ranges are answered offline', async ({ app, webkit }) => {
  app.network.setOffline(true);
  const answers = { '0-1': '206 01', '7-': '206 789', '-2': '206 89', '10-': '416 ' };
  for (const [range, answer] of Object.entries(answers)) {
    expect(await get(webkit, '/song.mp3', { range: `bytes=${range}` })).toBe(answer);
  }
});
