import { readAppOptions } from '../../../harness/site/app-options';
import { swoffCommand } from '../cli/run';
import { expect, test } from '../gateway/rig';

test.describe('clean URLs', { tag: '@node' }, () => {
  test('a folder redirects its pages, and keeps the query and the base', async ({ rig }) => {
    const names = ['index.html', 'a.html', 'docs/index.html', 'é #.html', 'myindex.html', 'both', 'both.html', 'a.js'];
    const { get } = await rig({
      files: Object.fromEntries(names.map((name) => [name, name])),
      base: '/app/',
      cleanUrls: true,
    });
    for (const [from, to, file] of [
      ['index.html', '', 'index.html'],
      ['a.html?b=1', 'a?b=1', 'a.html'],
      ['docs/index.html', 'docs/', 'docs/index.html'],
      ['%C3%A9%20%23.html', '%C3%A9%20%23', 'é #.html'],
      ['myindex.html', 'myindex', 'myindex.html'],
    ]) {
      expect(await get(`/app/${from}`)).toMatchObject({ status: 308, headers: { location: `/app/${to}` } });
      expect(await get(`/app/${to}`)).toMatchObject({ status: 200, text: file });
    }
    expect(await get('/app/both.html')).toMatchObject({ text: 'both.html' });
    expect(await get('/app/a.js')).toMatchObject({ status: 200 });
    expect(await get('/app/none.html')).toMatchObject({ status: 404 });
  });

  test('are refused for a running server', async ({ serve }) => {
    const { url } = await serve();
    expect(() => readAppOptions({ url, cleanUrls: true }, '.')).toThrow('cleanUrls is for a folder');
    expect(await swoffCommand('.', 'check', url, '--clean-urls')).toMatchObject({
      exitCode: 2,
      stderr: expect.stringContaining('--clean-urls is for a folder'),
    });
  });
});
