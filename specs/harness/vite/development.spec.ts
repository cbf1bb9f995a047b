import http from 'node:http';
import type { AddressInfo } from 'node:net';
import type { Page } from '@playwright/test';
import { expect, html, swoffWorker } from '../../apps/scratch';
import { HOME, plugin, test as withProject } from './project';

/** One origin, on which `vite preview` and `vite dev` take turns. */
const test = withProject.extend<{
  vite: { origin: string; preview(): Promise<void>; dev(): Promise<void> };
}>({
  vite: async ({ project }, use) => {
    const { createServer, preview } = await import('vite');
    const started: { middlewares: http.RequestListener; close(): Promise<void> }[] = [];
    const front = http.createServer((request, response) =>
      // The API is down, so a write stays queued.
      request.method === 'POST' ? response.destroy() : started.at(-1)!.middlewares(request, response),
    );
    await new Promise<void>((resolve) => front.listen(0, '127.0.0.1', resolve));
    const server = { middlewareMode: true, hmr: { server: front }, watch: null };
    await use({
      origin: `http://127.0.0.1:${(front.address() as AddressInfo).port}`,
      preview: async () =>
        void started.push(await preview(project.config({ preview: { port: 0, host: '127.0.0.1' } }))),
      dev: async () => void started.push(await createServer(project.config({ server }))),
    });
    for (const one of started) await one.close();
    front.close().closeAllConnections();
  },
});

// The browser talks to Vite itself.
test.use({ swoffApp: {} });

const workersOf = (page: Page) =>
  page.evaluate(async () =>
    (await navigator.serviceWorker.getRegistrations()).map(({ scope }) => new URL(scope).pathname),
  );

const pendingWrites = (page: Page) =>
  page.evaluate(async () => {
    const done = <T>(request: IDBRequest<T>) =>
      new Promise<T>((resolve) => (request.onsuccess = () => resolve(request.result)));
    const database = await done(indexedDB.open(`swoff outbox ${location.origin}/`));
    return done(database.transaction('pending').objectStore('pending').count());
  });

test(
  "vite dev ends the worker of vite preview, and keeps its writes and another's worker",
  { tag: '@chromium' },
  async ({ project, vite, page }) => {
    project.write({ 'public/swoff.js': swoffWorker([{ url: '/api/**', outbox: true }]), 'public/push/sw.js': '' });
    await project.build({ plugins: [plugin({ strategy: 'cache-first' })] });
    await vite.preview();
    await page.goto(vite.origin);
    await page.waitForFunction(() => navigator.serviceWorker.controller?.state === 'activated');
    await page.evaluate(async () => {
      await navigator.serviceWorker.register('/push/sw.js');
      await (await caches.open('theirs')).put('/a', new Response(''));
      await fetch('/api/notes', { method: 'POST', body: 'A note' });
    });
    expect(await pendingWrites(page)).toBe(1);

    project.write({ 'index.html': HOME.replace('Home', 'Edited') });
    await vite.dev();
    await page.goto(`${vite.origin}/notes#/7`);
    await expect(page.getByRole('heading')).toHaveText('Edited', { timeout: 30_000 });
    expect(page.url()).toBe(`${vite.origin}/notes#/7`);
    expect(await workersOf(page)).toEqual(['/push/']);
    expect(await page.evaluate(() => caches.keys())).toEqual(['theirs']);
    expect(await pendingWrites(page)).toBe(1);
  },
);

test(
  "under vite dev, the app's own calls succeed, and leave no worker",
  { tag: '@chromium' },
  async ({ project, vite, page }) => {
    project.write({
      'public/swoff.js': swoffWorker(['/']),
      'index.html': html(
        '<h1></h1><script src="/swoff-register.js"></script><script type="module" src="/main.js"></script>',
        null,
      ),
      'main.js': `import { registerSwoff } from 'swoff/register';
      const swoff = registerSwoff('/swoff.js', { user: 'alice', onOfflineReady: () => console.error('ready') });
      await swoff.setUser('bob');
      await navigator.serviceWorker.register('/swoff.js');
      const writes = await swoff.outbox.list();
      sessionStorage.loads = Number(sessionStorage.loads ?? 0) + 1;
      document.querySelector('h1').textContent = writes.length + ' writes, ' + sessionStorage.loads + ' load';`,
    });
    const errors: string[] = [];
    page.on('console', (message) => message.type() === 'error' && errors.push(message.text()));
    page.on('pageerror', ({ message }) => errors.push(message));
    await vite.dev();
    await page.goto(vite.origin);
    await expect(page.getByRole('heading')).toHaveText('0 writes, 1 load');
    await expect.poll(() => workersOf(page)).toEqual([]);
    expect(await page.evaluate(() => navigator.serviceWorker.controller)).toBeNull();
    expect(errors).toEqual([]);
  },
);
