import { bundle, expect, html, requestsFor, swoffWorker, test } from './story';

// Firefox ends an event after these two times together, which are 30 seconds each by default. Chromium has no such setting.
test.use({
  launchOptions: async ({ launchOptions }, use) => {
    const limits = { 'dom.serviceWorkers.idle_timeout': 1000, 'dom.serviceWorkers.idle_extended_timeout': 1000 };
    await use({ ...launchOptions, firefoxUserPrefs: { ...launchOptions.firefoxUserPrefs, ...limits } });
  },
});

test(
  'an install that takes longer than Firefox allows ends after several tries',
  { tag: '@firefox' },
  async ({ app, page, swoff }) => {
    test.setTimeout(90_000);
    const names = Array.from({ length: 10 }, (_, index) => `/${index}.bin`);
    const script = bundle(`
    import { registerSwoff } from 'swoff/register';
    const say = (text) => (document.title = text);
    registerSwoff('/swoff.js', { onOfflineReady: () => say('ready'), onError: ({ message }) => say(message) });`);
    app.write({
      ...Object.fromEntries(names.map((name) => [name, 'x'.repeat(30_000)])),
      'index.html': html(`<script>${script}</script>`, null),
      'swoff.js': swoffWorker(['/', ...names]),
    });
    await swoff.network.throttle({ downKbps: 400 });
    await page.goto('/');
    await expect(page).not.toHaveTitle('App', { timeout: 80_000 });
    await expect(page).toHaveTitle('ready');
    expect(Math.max(...names.map((name) => requestsFor(swoff, name))), 'a try was cut short').toBeGreaterThan(1);
    await expect(swoff).toHaveCached(names);
    await expect(swoff).toHaveCacheNames(['v1']);
  },
);
