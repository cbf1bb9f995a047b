import { createRequire } from 'node:module';
import type { InlineConfig } from 'vite' with { 'resolution-mode': 'import' };
import type * as Source from '../../../harness/vite';
import { html, test as scratch, writeFiles } from '../../apps/scratch';

export const PLUGIN = require.resolve('../../../dist/vite.js');
export const { swoff: plugin } = createRequire(__filename)(PLUGIN) as typeof Source;

export const HOME = html('<h1>Home</h1><button>More</button><script type="module" src="/main.js"></script>', null);

const FILES = {
  'package.json': '{ "type": "module" }',
  'index.html': HOME,
  'main.js': `document.querySelector('button').onclick = async () => {
    document.querySelector('h1').textContent = (await import('./chunk.js')).default;
  };`,
  'chunk.js': "export default 'From the chunk';",
};

interface Project {
  root: string;
  warnings: string[];
  write(files: Record<string, string>): void;
  /** `more`, with what every build needs. It has the plugin unless it lists its own. */
  config(more?: InlineConfig): InlineConfig;
  build(more?: InlineConfig): Promise<unknown>;
}

/** A small Vite app, which is built into the folder that the `swoff` fixture serves. */
export const test = scratch.extend<{ project: Project }>({
  project: async ({ app }, use, testInfo) => {
    const vite = await import('vite');
    const root = writeFiles(testInfo.outputPath('source'), FILES);
    const warnings: string[] = [];
    const note = (text: string) => void warnings.push(text);
    const customLogger = { ...vite.createLogger('silent'), warn: note, warnOnce: note, error: note };
    const config = (more: InlineConfig = {}): InlineConfig => ({
      root,
      configFile: false,
      logLevel: 'silent',
      customLogger,
      plugins: [plugin()],
      ...more,
      build: { outDir: app.root, emptyOutDir: true, ...more.build },
    });
    await use({
      root,
      warnings,
      config,
      write: (files) => void writeFiles(root, files),
      build: (more) => vite.build(config(more)),
    });
  },
});
