import fs from 'node:fs';
import path from 'node:path';
import { handWritten } from '../apps/notes';
import { html } from '../apps/scratch';

const SAMPLE = path.join(__dirname, '../apps/field-guide');

/** Small pages that each link to the first five, with one script, one stylesheet and a manifest. It lacks its `swoff.js`. */
export function smallSite(pageCount: number) {
  const names = Array.from({ length: pageCount }, (_, index) => (index === 0 ? '' : `page-${index}.html`));
  const menu = names.slice(0, 5).map((name, index) => `<a href="/${name}">Page ${index}</a>`);
  const page = (index: number) =>
    html(`<link rel="manifest" href="/app.webmanifest"><link rel="stylesheet" href="/style.css"><nav>${menu.join(' ')}</nav>
      <main><h1>Notes of day ${index}</h1><p id="text"></p></main><script src="/app.js"></script>`);
  const icons = [192, 512].map((size) => ({ src: `icon-${size}.png`, sizes: `${size}x${size}`, type: 'image/png' }));
  return {
    ...Object.fromEntries(names.map((name, index) => [name || 'index.html', page(index)])),
    ...Object.fromEntries(icons.map(({ src }) => [src, fs.readFileSync(path.join(SAMPLE, 'images', src))])),
    'app.js': "text.textContent = 'Buy oats, mend the fence and ring the vet.';",
    'style.css': 'h1 { color: teal }',
    'app.webmanifest': JSON.stringify({ name: 'Notes', start_url: '/', display: 'standalone', icons }),
  };
}

/** A page that shows a spinner until its two scripts have run. The broken one's worker does not cache the first. */
export function spinnerPage(isSound: boolean) {
  const body =
    '<main><p class="spinner">Loading…</p></main><script src="lib.js"></script><script src="app.js"></script>';
  return {
    'index.html': html(body, 'sw.js'),
    'lib.js': 'self.row = (text) => `<p>${text}</p>`;',
    'app.js': `document.querySelector('main').innerHTML =
      ['Buy oats', 'Mend the fence', 'Ring the vet', '<button onclick="this.after(1)">Count</button>'].map(row).join('');`,
    'sw.js': handWritten({ urls: ['./', './app.js', ...(isSound ? ['./lib.js'] : [])] }),
  };
}
