// Copies the assets into public/ under hashed names, as the asset pipelines of Rails and Django do.
import { createHash } from 'node:crypto';
import fs from 'node:fs';
import { fileURLToPath } from 'node:url';

const SOURCES = {
  'styles.css': './src/styles.css',
  'app.js': './src/app.js',
  'tip.js': './src/tip.js',
  'send-note.js': './src/send-note.js',
  'htmx.js': 'htmx.org/dist/htmx.min.js',
  'turbo.js': '@hotwired/turbo/dist/turbo.es2017-umd.js',
};

const urls = {};
fs.mkdirSync('public/assets', { recursive: true });
for (const [name, source] of Object.entries(SOURCES)) {
  const content = fs.readFileSync(fileURLToPath(import.meta.resolve(source)));
  urls[name] = `/assets/${name.replace('.', `-${createHash('sha256').update(content).digest('hex').slice(0, 16)}.`)}`;
  fs.writeFileSync(`public${urls[name]}`, content);
}
fs.writeFileSync('assets.json', JSON.stringify(urls));
