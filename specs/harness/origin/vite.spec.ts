import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { expect, swoffTest } from 'swoff';
import { html, swoffWorker, writeFiles } from '../../apps/scratch';

const test = swoffTest.extend<{ command: 'dev' | 'preview'; root: string }>({
  command: ['dev', { option: true }],
  // Not in the output folder, since Vite watches nothing under test-results.
  root: async ({}, use) => {
    const root = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), 'swoff-vite-')));
    await use(
      writeFiles(root, {
        'index.html': html('<h1></h1><script type="module" src="/main.js"></script>'),
        'main.js': "document.querySelector('h1').textContent = 'First';",
        'public/swoff.js': swoffWorker(['/', '/news.txt', { url: '/**/*.js' }]),
        'public/news.txt': 'old news',
      }),
    );
    fs.rmSync(root, { recursive: true });
  },
  swoffApp: async ({ command, root }, use) => {
    const { build, createServer, preview } = await import('vite');
    const address = { host: '127.0.0.1', port: 0 };
    const config = {
      root,
      cacheDir: `${root}/.vite`,
      configFile: false,
      logLevel: 'error',
      server: address,
      preview: address,
    } as const;
    if (command === 'preview') await build(config);
    const server = command === 'preview' ? await preview(config) : await (await createServer(config)).listen();
    await use(server.resolvedUrls!.local[0]);
    await server.close();
  },
});

for (const command of ['dev', 'preview'] as const) {
  test.describe(`vite ${command}`, () => {
    test.use({ command });

    test(
      'serves an app whose worker installs, and takes a deploy as an overlay',
      { tag: '@full' },
      async ({ page, root, swoff }) => {
        await swoff.open();
        await expect(page.getByRole('heading')).toHaveText('First');
        if (command === 'dev') {
          // Vite tells the page of an edit over its WebSocket.
          await expect.poll(() => swoff.network.requests().map(({ status }) => status)).toContain(101);
          writeFiles(root, { 'main.js': "document.querySelector('h1').textContent = 'Edited';" });
          await expect(page.getByRole('heading')).toHaveText('Edited');
        }
        expect(await swoff.deploy({ files: { '/news.txt': 'fresh news' }, cacheName: 'v2' })).toEqual({
          outcome: 'activated',
        });
        await expect(swoff).toHaveCacheNames(['v2']);
        await swoff.network.offline();
        await expect(swoff).toServe('/news.txt', { from: 'cache', text: 'fresh news' });
        if (command === 'preview') await expect(page).toWorkOffline();
      },
    );
  });
}
