import fs from 'node:fs';
import path from 'node:path';
import { expect, html, test } from '../../apps/scratch';
import { SAVED_AS, swoffBuild as build } from './run';

const read = (root: string, name: string) => fs.readFileSync(path.join(root, name));
const page = (body = '') => html(`<h1>Page</h1>${body}`, null);
const CALL = "navigator.serviceWorker.register('/swoff.js')";
const tag = (root: string) => `<script defer src="${root}swoff-register.js"></script>`;

test.describe('swoff build --register', { tag: '@node' }, () => {
  test('names the script as each page names its own code, once', { tag: '@full' }, async ({ app }) => {
    const pages = {
      'index.html': [page(), './'],
      'a/b/relative.html': [page('<script src="../../app.js"></script>'), '../../'],
      'a/absolute.html': [
        page('<script src="/_insights/of/the/host/app.js"></script><script src="/süb/app.js?v=1"></script>'),
        '/s%C3%BCb/',
      ],
      'a/base.html': [page('<base href="/süb/"><script src="app.js"></script>'), '/s%C3%BCb/'],
      'a/b/relative-base.html': [page('<base href="..">'), '../'],
      '404.html': [page(), '/s%C3%BCb/'],
    };
    app.write({ 'app.js': '', ...Object.fromEntries(Object.entries(pages).map(([name, [text]]) => [name, text])) });
    expect((await build(app.root)).stdout).toContain('Nothing registers swoff.js');
    expect((await build(app.root, '--register', '--check')).exitCode).toBe(1);
    expect((await build(app.root, '--register')).stdout).toContain('Added the registration to 6 pages.');
    expect((await build(app.root, '--register', '--check')).exitCode).toBe(0);
    expect((await build(app.root, '--register')).stdout).not.toContain('Added');
    expect((await build(app.root)).stdout).not.toContain('Nothing registers');
    for (const [name, [text, root]] of Object.entries(pages))
      expect(String(read(app.root, name)), name).toBe(text + tag(root));
  });

  test('leaves alone the pages that register the worker, and what is no page', async ({ app }) => {
    const untouched = {
      'inline.html': html(),
      'bundled.html': page('<script type="module" src="main.js"></script>'),
      'node_modules/library/demo.html': page(),
      'row.html': '<li>A fragment</li>',
      'google1234.html': 'google-site-verification: google1234.html',
    };
    const prose = page(`<code>${CALL}</code><script>/* ${CALL} */</script>`);
    const scripts = {
      'main.js': "import('./pwa.js')",
      'pwa.js': 'navigator.serviceWorker.register(`${base}swoff.js`)',
    };
    app.write({ ...untouched, ...scripts, 'prose.html': prose });
    await build(app.root, '--register');
    for (const [name, text] of Object.entries(untouched)) expect(String(read(app.root, name))).toBe(text);
    expect(String(read(app.root, 'prose.html'))).toBe(prose + tag('./'));
  });

  test('changes no other byte, however a page is saved', async ({ app }) => {
    const text = (added: string) => `<!doctype html>\n<head><title>Café</title>${added}</head>\n<body></body>\n`;
    const savers = Object.entries({
      ...SAVED_AS,
      plain: (one: string) => one,
      latin1: (one: string) => Buffer.from(one, 'latin1'),
      bigEndian: (one: string) => SAVED_AS['UTF-16'](one).swap16(),
    });
    app.write(Object.fromEntries(savers.map(([name, save]) => [`${name}.html`, save(text(''))])));
    app.write({ 'plain.html.gz': '' });
    expect((await build(app.root, '--register')).stdout).toMatch(/out of date.*\n.*plain.html.gz/);
    for (const [name, save] of savers)
      expect(read(app.root, `${name}.html`), name).toEqual(Buffer.from(save(text(tag('./')))));
  });

  test('refuses to compete with another worker', async ({ app }) => {
    app.write({ 'index.html': html(undefined, '/sw.js'), 'about.html': page() });
    expect((await build(app.root)).stdout).toContain('The app registers /sw.js in its place.');
    expect(await build(app.root, '--register')).toMatchObject({
      exitCode: 2,
      stderr: expect.stringContaining('/sw.js'),
    });
    expect(String(read(app.root, 'about.html'))).toBe(page());
  });

  test(
    'refuses it also with options that leave it the whole app, as vite-plugin-pwa writes them',
    { tag: '@full' },
    async ({ app }) => {
      for (const options of ["{ scope: '/' }", '{ type: "module", scope: "./", }']) {
        app.write({ 'index.html': page(`<script>navigator.serviceWorker.register('/sw.js', ${options})</script>`) });
        expect((await build(app.root, '--register')).stderr, options).toContain('another service worker: /sw.js');
      }
    },
  );

  test('warns of a worker that may compete', { tag: '@full' }, async ({ app }) => {
    for (const call of [
      'register(url)',
      "register('/sw.js', { scope: '/push/' })",
      "register('/push/sw.js', { scope: '/push/' })",
    ]) {
      app.write({ 'index.html': page(`<script>navigator.serviceWorker.${call}</script>`) });
      expect((await build(app.root, '--register')).stdout).toMatch(/Added[^]*may register another service worker/);
    }
  });
});

test.describe('under a sub-path and a strict Content-Security-Policy', () => {
  test.use({ host: { base: '/my/app/', headers: { '/**': { 'Content-Security-Policy': "default-src 'self'" } } } });

  test('a first visit to any page makes the app work offline', async ({ app, page: tab, swoff }) => {
    app.write({ 'index.html': page(), 'docs/deep/a.html': page() });
    await build(app.root, '--register');
    await swoff.open('/my/app/docs/deep/a');
    await swoff.network.offline();
    await tab.goto('/my/app/');
    await expect(tab.getByRole('heading')).toHaveText('Page');
  });
});

test.describe('on a host that answers every path with the shell', () => {
  test.use({ host: { base: '/my/app/', spa: true } });

  for (const [kind, body] of Object.entries({ linked: '<script src="/my/app/app.js"></script>', no: '' })) {
    test(`a first visit to a route registers the worker, for a shell with ${kind} code`, async ({
      app,
      page: tab,
      swoff,
    }) => {
      app.write({ 'index.html': page(body), 'app.js': '' });
      await build(app.root, '--register', '--spa');
      await swoff.open('/my/app/notes/7/edit');
      await swoff.network.offline();
      await tab.goto('/my/app/other/route');
      await expect(tab.getByRole('heading')).toHaveText('Page');
    });
  }
});
