import { bundle, expect, html, test } from './story';

test.use({ host: { headers: { '/sw.js': { 'Content-Security-Policy': "default-src 'self'" } } } });

for (const type of ['classic', 'module']) {
  test(`a ${type} worker keeps its own handlers, under a strict policy`, async ({
    app,
    browserName,
    context,
    page,
    swoff,
  }) => {
    const source = `
      import { installSwoff } from 'swoff/worker';
      ${type === 'classic' ? `importScripts('/greeting.js');` : `self.greeting = 'hello';`}
      const answer = (path) => (event) => event.request.url.endsWith(path) && event.respondWith(new Response(path));
      addEventListener('fetch', answer('/before'));
      installSwoff({ cacheName: 'mine', urls: [{ url: '/', cacheAsap: true }, { url: '/before' }] });
      addEventListener('fetch', answer('/after'));
      addEventListener('message', (event) => event.source.postMessage(self.greeting + ' ' + event.data));
      addEventListener('push', (event) => new BroadcastChannel('push').postMessage(event.data.text()));`;
    app.write({
      'index.html': html(
        `<h1>Home</h1><script>navigator.serviceWorker.register('/sw.js', { type: '${type}' })</script>`,
        null,
      ),
      'greeting.js': `self.greeting = 'hello';`,
      'sw.js': bundle(source, type === 'module' ? 'esm' : 'iife'),
    });
    await swoff.open('/');
    await expect(page).toWorkOffline();
    await expect(swoff).toServe('/before', { from: 'worker', text: '/before' });
    await expect(swoff).toServe('/after', { from: 'worker', text: '/after' });
    const reply = await page.evaluate(() => {
      navigator.serviceWorker.controller!.postMessage(null);
      return new Promise((resolve) => (navigator.serviceWorker.onmessage = ({ data }) => resolve(data)));
    });
    expect(reply).toBe('hello null');

    // Only Chromium lets a test into the worker.
    if (browserName !== 'chromium') return;
    await page.evaluate(`new BroadcastChannel('push').onmessage = ({ data }) => (document.title = data); 0`);
    await context.serviceWorkers()[0]!.evaluate(`dispatchEvent(new PushEvent('push', { data: 'news' }))`);
    await expect(page).toHaveTitle('news');
  });
}
