import path from 'node:path';
import { expect, html, test, writeFiles } from '../../apps/scratch';
import { swoffCommand } from './run';

const MAIN = `document.querySelector('button').onclick = async () => {
  document.querySelector('h1').textContent = (await import('./chunk.js')).default;
};`;

const BUNDLERS = {
  async Vite(source: string, outDir: string, base: string) {
    const body = '<h1>Home</h1><button>More</button><script type="module" src="./main.js"></script>';
    writeFiles(source, { 'index.html': html(body, `${base}swoff.js`) });
    const { build } = await import('vite');
    await build({ root: source, base, configFile: false, logLevel: 'error', build: { outDir, sourcemap: true } });
  },
  async webpack(source: string, outDir: string, base: string) {
    const { default: webpack } = await import('webpack');
    const output = { path: outDir, publicPath: base, chunkFilename: '[contenthash].js' };
    const config = { mode: 'production', entry: path.join(source, 'main.js'), devtool: 'source-map', output } as const;
    await new Promise((resolve, reject) => webpack(config, (error) => (error ? reject(error) : resolve(null))));
    const body = `<h1>Home</h1><button>More</button><script src="${base}main.js"></script>`;
    writeFiles(outDir, { 'index.html': html(body, `${base}swoff.js`) });
  },
};

for (const base of ['/', '/apps/notes/']) {
  test.describe(`at ${base}`, () => {
    test.use({ host: { base } });

    for (const [name, bundle] of Object.entries(BUNDLERS)) {
      test(
        `a lazy chunk from ${name} opens offline, unvisited`,
        { tag: name === 'Vite' && base !== '/' ? [] : '@full' },
        async ({ app, page, swoff }, testInfo) => {
          const files = { 'package.json': '{}', 'main.js': MAIN, 'chunk.js': "export default 'From the chunk';" };
          await bundle(writeFiles(testInfo.outputPath('source'), files), app.root, base);
          expect((await swoffCommand(app.root, 'build', '.')).stdout).toContain('3 files');

          await swoff.open();
          await swoff.network.offline();
          await page.reload();
          await page.getByRole('button').click();
          await expect(page.getByRole('heading')).toHaveText('From the chunk');
        },
      );
    }
  });
}
