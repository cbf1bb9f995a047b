import { bundle, expect, html, swoffWorker, test } from './story';

/** A page that lists what `registerSwoff` reports, and counts its own loads. */
function app(url = '/swoff.js') {
  const script = bundle(`
    import { registerSwoff } from 'swoff/register';
    const say = (text) => document.body.append(Object.assign(document.createElement('button'), { textContent: text }));
    document.title = sessionStorage.loads = Number(sessionStorage.loads ?? 0) + 1;
    window.helper = registerSwoff('${url}', {
      onOfflineReady: () => say('ready'),
      onUpdate: (apply) => { say('update'); document.body.lastChild.onclick = () => { apply(); apply(); }; },
      onError: (error) => say(error.message),
    });`);
  return { 'index.html': html(`<body><script>${script}</script>`, null) };
}

const worker = (cacheName, options = {}) => ({ 'swoff.js': swoffWorker(['/'], { cacheName, ...options }) });
const ON_REQUEST = { activate: 'on-request' };

for (const activate of ['immediately', 'on-request']) {
  test(`activating ${activate}: ready with no reload, then an update with one`, async ({ page, start, swoff }) => {
    await start([], app(), { activate });
    await expect(page.getByRole('button')).toHaveText(['ready']);
    await swoff.deploy({ files: worker('v2', { activate }), reload: false });
    await expect(page.getByRole('button')).toHaveText(['ready', 'update']);
    await expect(page).toHaveTitle('1');

    await page.getByText('update').click();
    await expect(page).toHaveTitle('2');
    await expect(swoff).toHaveCacheNames(['v2']);
    await expect(page.getByRole('button')).toHaveCount(0);
    await expect(page).toHaveTitle('2');
  });
}

test('it reports an update that was already waiting, and checks again on resume', async ({ page, start, swoff }) => {
  await start([], app(), ON_REQUEST);
  await swoff.deploy({ files: worker('v2', ON_REQUEST) });
  await page.reload();
  await expect(page.getByRole('button')).toHaveText(['update']);
  await page.evaluate('helper.checkForUpdate()');

  await swoff.deploy({ files: worker('v3', ON_REQUEST), update: false });
  // A check can merge with the one that the browser began after the reload, which has fetched v2.
  const resume = () => page.evaluate(() => document.dispatchEvent(new Event('visibilitychange')));
  await expect
    .poll(() => resume().then(() => page.getByRole('button').allTextContents()))
    .toEqual(['update', 'update']);
  await page.getByRole('button').first().click();
  await expect(page).toHaveTitle('3');
  await expect(swoff).toHaveCacheNames(['v3']);
});

test('an error comes with its cause', async ({ app: folder, page }) => {
  folder.write({ ...app(), 'swoff.js': swoffWorker(['/logo.png']) });
  await page.goto('/');
  await expect(page.getByRole('button')).toHaveText([/GET \/logo.png answered 404[^]*optional: true/]);

  folder.write(app('/absent.js'));
  await page.goto('/');
  await expect(page.getByRole('button')).toHaveText([/\/absent.js could not be registered.*404/]);
});

test('purge removes the lazy copies, those of a waiting release and those on their way', async ({
  page,
  start,
  swoff,
}) => {
  await start([{ url: '/me/*' }], { ...app(), 'me/a': 'private', 'me/late': 'private' }, ON_REQUEST);
  await swoff.fetch('/me/a');
  await expect(swoff).toHaveCached('/me/a');
  await swoff.deploy({ cacheName: 'v2' });
  await expect(swoff).toHaveCached('/me/a', { cacheName: 'v2' });
  const stall = await swoff.network.fault({ kind: 'stall', url: '/me/late' });
  await page.evaluate(`fetch('/me/late').then((response) => void (window.late = response.text()))`);

  await page.evaluate('helper.purge()');
  await stall.remove();
  expect(await page.evaluate('late')).toBe('private');
  await swoff.network.offline();
  await expect(swoff).toServe('/me/late', { from: 'failed' });
  expect(await swoff.caches()).toEqual({ v1: ['/'], v2: ['/'] });
});
