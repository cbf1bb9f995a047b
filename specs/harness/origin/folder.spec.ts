import fs from 'node:fs';
import path from 'node:path';
import { readAppOptions } from '../../../harness/site/app-options';
import { writeFiles } from '../../apps/scratch';
import { expect, test } from '../gateway/rig';

test.describe('a folder', { tag: '@node' }, () => {
  test('gives each file its content type, and a page the encoding that it declares', async ({ rig }) => {
    const types = {
      'a.js': 'text/javascript; charset=utf-8',
      'a.mjs': 'text/javascript; charset=utf-8',
      'a.css': 'text/css; charset=utf-8',
      'a.json': 'application/json; charset=utf-8',
      'a.webmanifest': 'application/manifest+json; charset=utf-8',
      'a.wasm': 'application/wasm',
      'a.avif': 'image/avif',
      'a.svg': 'image/svg+xml',
      'a.woff2': 'font/woff2',
      'a.html': 'text/html; charset=Shift_JIS',
      LICENSE: 'application/octet-stream',
    };
    const { get } = await rig({
      files: Object.fromEntries(Object.keys(types).map((name) => [name, '<meta charset="shift_jis">'])),
    });
    for (const [name, type] of Object.entries(types))
      expect((await get(`/${name}`)).headers['content-type']).toBe(type);
  });

  test('serves indexes, pages without .html, odd names, empty files and 404.html, and no listing', async ({ rig }) => {
    const { get, outcome } = await rig({
      files: {
        'docs/index.html': 'docs',
        'about.html': 'about',
        'é 100%#@.txt': 'odd',
        'empty.js': '',
        'img/a.png': 'a',
        '404.html': 'lost',
      },
    });
    expect(await get('/docs/')).toMatchObject({ status: 200, text: 'docs', headers: { 'cache-control': 'no-cache' } });
    expect(await get('/docs?a=1')).toMatchObject({ status: 302, headers: { location: '/docs/?a=1' } });
    expect(await get('/about')).toMatchObject({ text: 'about' });
    expect(await get(`/${encodeURIComponent('é 100%#@.txt')}`)).toMatchObject({ text: 'odd' });
    expect(await get('/empty.js')).toMatchObject({ status: 200, text: '' });
    expect(await get('/about', { method: 'HEAD' })).toMatchObject({ text: '', headers: { 'content-length': '5' } });
    for (const url of ['/', '/img/', '/img', '/nothing.js'])
      expect(await get(url)).toMatchObject({ status: 404, text: 'lost' });
    expect(await outcome('/about', { method: 'POST', body: 'x' })).toBe(405);
  });

  test('serves no dotfile and nothing outside itself, by path or by link', async ({ rig }, testInfo) => {
    const around = writeFiles(testInfo.outputPath('around'), {
      'secret.txt': 'secret',
      'app-private/secret.txt': 'secret',
      'app/.env': 'secret',
      'app/.git/config': 'secret',
      'app/open.txt': 'open',
    });
    const root = path.join(around, 'app');
    const links = { 'out.txt': '../secret.txt', up: '..', 'env.txt': '.env', 'alias.js': 'open.txt', loop: 'loop' };
    for (const [name, target] of Object.entries(links)) fs.symlinkSync(target, path.join(root, name));
    const { get, outcome } = await rig({ root });
    const dotfiles = ['/.env', '/%2eenv', '/.git/config', '/env.txt'];
    const escapes = [
      '/../secret.txt',
      '/..%2fsecret.txt',
      '/%2e%2e/secret.txt',
      '/..%5csecret.txt',
      '/%252e%252e/secret.txt',
    ];
    const others = ['/..%2fapp-private/secret.txt', `/${around}/secret.txt`, '/out.txt', '/up/secret.txt', '/loop'];
    for (const url of [...dotfiles, ...escapes, ...others]) expect(await outcome(url), url).toBe(404);
    expect(await get('/alias.js')).toMatchObject({
      text: 'open',
      headers: { 'content-type': expect.stringContaining('javascript') },
    });
  });

  for (const [how, files] of Object.entries({
    'under its own folder': { 'sw.js': "const files = [base + '/.nojekyll', `${base}/.well-known/a.json?v=1`];" },
    'in an import': {
      'sw.js': "importScripts('.build/list.js')",
      '.build/list.js': "precache([{ url: '.nojekyll' }, '/app/.well-known/a.json'])",
    },
    'in ngsw.json': {
      'sw.js': "fetch('ngsw.json?' + Math.random())",
      'ngsw.json': JSON.stringify({ hashTable: { '/app/.nojekyll': 'a', '/app/.well-known/a.json': 'b' } }),
    },
  })) {
    test(`serves the dotfiles that the worker names ${how}, and no others`, async ({ rig }, testInfo) => {
      const never = ['.env', '.env.local', '.git/config', '..%2fsecret.txt', '.link'];
      const around = writeFiles(testInfo.outputPath('around'), { 'secret.txt': 'secret' });
      const root = writeFiles(path.join(around, 'app'), {
        ...Object.fromEntries(
          ['.well-known/a.json', '.well-known/b.json', '.map', ...never.slice(0, 3)].map((name) => [name, '{}']),
        ),
        '.nojekyll': '',
        ...files,
        'sw.js': `${files['sw.js']}; url.endsWith('.map'); use(${JSON.stringify(never)})`,
        'page.js': "fetch('.well-known/b.json')",
      });
      fs.symlinkSync('../secret.txt', path.join(root, '.link'));
      const { get, outcome } = await rig({ root, base: '/app/' });
      await get('/app/page.js');
      expect(await outcome('/app/.nojekyll'), 'before there is a worker').toBe(404);
      await get('/app/sw.js', { headers: { 'service-worker': 'script' } });
      for (const name of ['.nojekyll', '.well-known/a.json']) expect(await outcome(`/app/${name}`), name).toBe(200);
      for (const name of ['.well-known/b.json', '.map', ...never])
        expect(await outcome(`/app/${name}`), name).toBe(404);
    });
  }

  test('is mounted under base, answers unknown paths with its shell, and adds headers by glob', async ({ rig }) => {
    const { get, outcome } = await rig({
      files: { 'index.html': 'shell', 'js/app.js': 'app' },
      base: 'my app',
      spa: true,
      headers: { '/**': { 'X-All': 'all' }, '**/*.js': { 'Cache-Control': 'max-age=60' } },
    });
    expect(await get('/')).toMatchObject({ status: 302, headers: { location: '/my%20app/' } });
    expect(await get('/my%20app/notes/7')).toMatchObject({
      status: 200,
      text: 'shell',
      headers: { 'x-all': 'all', 'cache-control': 'no-cache' },
    });
    expect(await get('/my%20app/js/app.js')).toMatchObject({
      text: 'app',
      headers: { 'x-all': 'all', 'cache-control': 'max-age=60' },
    });
    expect(await outcome('/js/app.js')).toBe(404);
  });

  for (const [size, bytes] of [
    ['small', 100],
    ['large', 9_000_000],
  ] as const) {
    test(`serves ranges of a ${size} file, and 304 only while it is unchanged`, async ({ rig }) => {
      const content = (letter) => `01234${letter.repeat(bytes - 10)}56789`;
      const { get, outcome, backend } = await rig({ files: { 'a.txt': content('x') } });
      const range = (range) => get('/a.txt', { headers: { range } });
      expect(await range('bytes=1-3')).toMatchObject({
        status: 206,
        text: '123',
        headers: { 'content-range': `bytes 1-3/${bytes}` },
      });
      expect(await range('bytes=-2')).toMatchObject({ status: 206, text: '89' });
      expect(await range(`bytes=${bytes - 1}-`)).toMatchObject({ status: 206, text: '9' });
      expect(await range(`bytes=${bytes}-`)).toMatchObject({
        status: 416,
        headers: { 'content-range': `bytes */${bytes}` },
      });

      const first = await get('/a.txt');
      expect(first.text === content('x')).toBe(true);
      const headers = {
        'if-none-match': first.headers.etag,
        'if-modified-since': new Date(Date.now() + 1000).toUTCString(),
      };
      expect(await outcome('/a.txt', { headers })).toBe(304);
      backend.release = await backend.releaseAt(writeFiles(test.info().outputPath('next'), { 'a.txt': content('y') }));
      expect(await outcome('/a.txt', { headers })).toBe(200);
      expect(await outcome('/a.txt', { headers: { 'if-modified-since': headers['if-modified-since'] } })).toBe(200);
      backend.release = backend.release.withFiles({ '/a.txt': 'new' });
      expect(await get('/a.txt', { headers })).toMatchObject({ status: 200, text: 'new' });
    });
  }

  test('refuses bad options with the value and what is allowed', () => {
    const refusals: [unknown, string][] = [
      [7, 'swoffApp must be a folder, a URL, or an object with root or url, but it is 7.'],
      [{ rot: 'dist' }, "swoffApp has no option 'rot'. It takes root, url,"],
      [{ root: 'dist', url: 'http://localhost' }, 'both root and url'],
      [{ url: 'localhost:3000' }, "an http:// or https:// URL, but it is 'localhost:3000'"],
      [{ base: '../up' }, "a path such as '/app/', but it is '../up'"],
      [{ outside: 'deny' }, "one of 'allow', 'block', but it is 'deny'"],
      [{ headers: { 'Cache-Control': 'no-store' } }, 'must be headers by URL glob'],
      [{ headers: { '/**': null } }, 'must be headers by URL glob'],
    ];
    for (const [app, message] of refusals) expect(() => readAppOptions(app as never, '.')).toThrow(message);
  });
});
