import fs from 'node:fs';
import { loginOf } from '../../../harness/cli/login-flags';
import { readAppOptions } from '../../../harness/site/app-options';
import { handWritten } from '../../apps/notes';
import { html, writeFiles } from '../../apps/scratch';
import { runProject } from '../../fixtures/nested-run';
import { expect, test, type Serve } from '../gateway/rig';
import { swoffCommand } from './run';

const basic = (login: string) => `Basic ${Buffer.from(login).toString('base64')}`;

test.describe('a login in a URL', { tag: '@node' }, () => {
  test('becomes a header, and leaves the URL', () => {
    for (const [given, login] of [
      ['ada:s3cret@', 'ada:s3cret'],
      ['ada%40work:s3%2Fcr%C3%A9t@', 'ada@work:s3/crét'],
      ['ada:s3@cr:et%@', 'ada:s3@cr:et%'],
      ['s3cret@', 's3cret:'],
      ['', undefined],
    ]) {
      const { url, requestHeaders } = readAppOptions(`http://${given}localhost:1/@ada`, '.');
      expect([url, requestHeaders?.Authorization]).toEqual(['http://localhost:1/@ada', login && basic(login)]);
    }
  });

  test("is taken from a page only if that is on the app's origin, and gives way to a header", () => {
    const headersOf = (target: string, flags: object) => loginOf(target, flags).requestHeaders;
    expect(headersOf('http://a.test', { page: ['http://u:p@a.test/b'] })).toEqual({ Authorization: basic('u:p') });
    expect(headersOf('http://a.test', { page: ['http://u:p@b.test/b'] })).toBeUndefined();
    expect(headersOf('http://u:p@a.test', { header: ['authorization: Key 1'] })).toEqual({ authorization: 'Key 1' });
  });

  test('is hidden where the app repeats it', () => {
    for (const login of ['ada:s3cret%2F1', 's3cret%2F1']) {
      expect(loginOf(`http://${login}@a.test`, {}).secrets.hide('s3cret/1 s3cret%2F1')).toBe('[hidden] [hidden]');
    }
  });

  test('is in no refusal of swoffApp', () => {
    for (const app of ['http://ada:s3cret#1@a.test', 'htps://ada:s3cret@a.test', { url: 'ada:s3cret@a.test' }]) {
      expect(() => readAppOptions(app, '.')).toThrow(/^(?![^]*s3cret).*ada:\[hidden\]@a.test/);
    }
  });

  test('is in no refusal of a command', async () => {
    const url = 'http://ada:s3cret@localhost:1';
    const runs = [
      ['check', 'ada:s3cret@localhost:1'],
      ['check', 'http://ada:s3cret/1@localhost:1'],
      ['check', url, '--page', 'http://ada:s3cret#1@localhost:1'],
      ['check', url, '--previous=http://ada:s3cret/1@localhost:1'],
      ['chaos', url, '--runs', url],
      ['serve', url],
      ['serve', 'http://s3cret:@localhost:1'],
      [url],
    ].map((args) => swoffCommand(writeFiles(test.info().outputPath(), {}), ...args));
    for (const { exitCode, stderr } of await Promise.all(runs)) {
      expect.soft([exitCode, stderr]).toEqual([2, expect.stringMatching(/^(?![^]*s3cret).*\[hidden\]@/)]);
    }
  });
});

/** An app behind a password, which loads a file from another origin. Its worker lacks /a.js. */
async function staging(serve: Serve) {
  const elsewhere = new Set<string | undefined>();
  const other = await serve(({ headers }, response) => {
    elsewhere.add(headers.authorization);
    response.end();
  });
  const { url } = await serve(({ url, headers }, response) => {
    const send = (type: string, body: string) => response.writeHead(200, { 'content-type': type }).end(body);
    if (headers.authorization !== basic('ada:s3cret/1')) response.writeHead(401, { 'www-authenticate': 'Basic' }).end();
    else if (url === '/away') response.writeHead(302, { location: other.url }).end();
    else if (url !== '/') send('text/javascript', url === '/sw.js' ? handWritten({ urls: ['/'] }) : '');
    else send('text/html', html('<h1>Orders</h1><script src="a.js"></script><img src="away">', 'sw.js'));
  });
  return { url: url.replace('//', '//ada:s3cret%2F1@'), elsewhere };
}

test.describe('with a password in the URL', { tag: '@chromium' }, () => {
  test('the gate signs in, and writes it nowhere', async ({ serve }) => {
    const { url, elsewhere } = await staging(serve);
    const cwd = writeFiles(test.info().outputPath(), {});
    const { stdout, stderr } = await swoffCommand(
      cwd,
      ...['check', url, '--page', url, '--only=offline', '--workers=1', '--json', '--report=.', '--junit=junit.xml'],
      ...['--markdown=gate.md', '--baseline=known.txt', '--update-baseline'],
    );
    const texts = fs.readdirSync(cwd).map((name) => fs.readFileSync(`${cwd}/${name}`, 'utf8'));
    expect(texts.join()).toContain('fail code-lost /a.js on / in offline');
    expect([stdout, stderr, ...texts].join()).not.toMatch(new RegExp(`s3cret|${basic('ada:s3cret/1').slice(6)}`));
    expect([...elsewhere]).toEqual([undefined]);
  });

  test('a suite signs in, by swoffApp or by baseURL', { tag: '@full' }, async ({ serve }) => {
    const { url } = await staging(serve);
    const spec = `const { expect, swoffTest: test } = require('swoff');
    for (const swoffApp of [undefined, process.env.APP]) test.describe(() => {
      test.use({ swoffApp });
      test('opens ' + typeof swoffApp, async ({ swoff, page, baseURL }) => {
        await swoff.open();
        expect(baseURL + page.url()).not.toContain('s3cret');
      });
    });`;
    const { results } = await runProject({ 'a.spec.js': spec }, { use: 'baseURL: process.env.APP', env: { APP: url } });
    expect(results.map(({ message }) => message)).toEqual(['', '']);
  });
});
