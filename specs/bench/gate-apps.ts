import { createHash } from 'node:crypto';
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

/**
 * A bundler's output of 300 files, without its `swoff.js`. Each of the three pages loads ten modules, a stylesheet and two
 * pictures, and has links to the others and two buttons that load a module. The other files are for views that no page shows.
 */
export function bundledApp() {
  const names = ['index.html', 'plans.html', 'people.html'];
  const asset = (name: string, extension: string) =>
    `assets/${name}-${createHash('sha1').update(name).digest('hex').slice(0, 8)}.${extension}`;
  const chunk = (index: number) => asset(`chunk${index}`, 'js');
  const picture = (index: number) => asset(`picture${index}`, 'svg');
  const count = (length: number) => Array.from({ length }, (_, index) => index);
  const menu = names.map((name, index) => `<a href="/${index === 0 ? '' : name}">Part ${index}</a>`).join(' ');
  const page = (index: number) =>
    html(`<link rel="manifest" href="/app.webmanifest"><link rel="stylesheet" href="/${asset('style', 'css')}"><nav>${menu}</nav>
      <main><h1>The notes of part ${index}</h1><p id="text"></p>
      <img src="/${picture(2 * index)}" alt="Map"><img src="/${picture(2 * index + 1)}" alt="Chart">
      <button id="details">Details</button> <button id="earlier">Earlier notes</button><section id="view"></section></main>
      <script type="module" src="/${asset(`page${index}`, 'js')}"></script>`);
  const entry = (index: number) => `
    ${count(9)
      .map((part) => `import { title as part${part} } from '/${chunk(9 * index + part)}';`)
      .join('\n')}
    text.textContent = [${count(9)
      .map((part) => `part${part}`)
      .join()}].join(' ');
    details.onclick = async () => (view.textContent = (await import('/${chunk(100 + index)}')).title);
    earlier.onclick = async () => (view.textContent = (await import('/${chunk(110 + index)}')).title);`;
  const filler = (index: number) => count(100).map((line) => `export const row${line} = (text) => text + ${index};`);
  const { 'app.webmanifest': manifest, 'icon-192.png': small, 'icon-512.png': large } = smallSite(0);
  return {
    ...Object.fromEntries([
      ...names.map((name, index) => [name, page(index)]),
      ...names.map((_, index) => [asset(`page${index}`, 'js'), entry(index)]),
      ...count(250).map((index) => [
        chunk(index),
        [
          `export const title = 'Mend the ${'abcdefghij'[index % 10]}-fence of field ${index}.';`,
          ...filler(index),
        ].join('\n'),
      ]),
      ...count(40).map((index) => [
        picture(index),
        `<svg xmlns="http://www.w3.org/2000/svg" width="80" height="80"><circle cx="40" cy="40" r="${index + 10}"/></svg>`,
      ]),
    ]),
    [asset('style', 'css')]: 'h1 { color: teal }',
    'app.webmanifest': manifest,
    'icon-192.png': small,
    'icon-512.png': large,
  };
}
