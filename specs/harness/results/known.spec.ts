import { expect, test } from '@playwright/test';
import { BaselineFile } from '../../../harness/results/known/baseline-file';
import { linesOf } from '../../../harness/results/known/lines';
import { review, withKnown } from '../../../harness/results/known/match';
import { statusOf, type CheckResult } from '../../../harness/results/results';
import { SAVED_AS } from '../cli/run';

const fileOf = (content: string | Buffer) => new BaselineFile('known.txt', Buffer.from(content));
const texts = (entries) => linesOf(entries).map(({ text }) => text);

/** `place` is "CHECK PAGE". A finding is "SEVERITY CODE URL", with more URLs if it names several. */
function ran(place: string, ...found: (string | object)[]): CheckResult {
  const [id, page] = place.split(' ');
  const findings = found.map((one) => {
    if (typeof one === 'object') return one;
    const [severity, code, ...urls] = one.split(' ');
    return { severity, code, url: urls[0], urls };
  });
  return { id, page, findings, status: statusOf(findings as never, false) } as never;
}

const KNOWN = `
fail code-lost /app-[hash].js on / in offline
fail code-lost /chunks/[hash].js x2 on / in clicks
fail manifest-field-missing /m.json "name" on / in manifest
fail page-throws / "Error: no row 0" on / in offline
fail route-not-served /a on / in worker-installs
fail script-missing /sw.js on / in worker-installs
warn data-lost /d.json on / in offline
warn fails-online /gone.png on / in worker-installs
`;

const about = (code: string, url: string, more: object) => ({ severity: 'fail', code, url, ...more });
const chunks = (...hashes: string[]) => hashes.map((hash) => `fail code-lost /chunks/${hash}.js`);

const ARE_KNOWN = {
  'another hash and a cache-buster': ran('offline /', 'fail code-lost /app-DoroLUUf.js?t=1'),
  'a hash that reads as a word': ran('offline /', 'fail code-lost /app-Banister.js'),
  'a failure that has become a warning': ran('offline /', 'warn code-lost /app-DoroLUUf.js'),
  'as many files as are counted': ran('clicks /', ...chunks('3f2a9c1b', '9d8e7f6a')),
  'an error with another number': ran('offline /', about('page-throws', '/', { subject: 'Error: no row 17' })),
  "the app's finding on another page": ran('worker-installs /b', 'warn fails-online /gone.png'),
  'a finding of a check that was left out': ran(
    'update /',
    about('script-missing', '/sw.js', { owner: 'worker-installs' }),
  ),
};

const ARE_NEW = {
  'a known script whose loss now takes the content': ran(
    'offline /',
    about('code-lost', '/app-DoroLUUf.js', { takesContent: true }),
  ),
  'another file': ran('offline /', 'fail code-lost /editor-DoroLUUf.js'),
  'a file with a like name, beside the known one': ran(
    'offline /',
    'fail code-lost /app-settings.js',
    'fail code-lost /app-DoroLUUf.js',
  ),
  'another page': ran('offline /b', 'fail code-lost /app-DoroLUUf.js'),
  'another check': ran('server-down /', 'fail code-lost /app-DoroLUUf.js'),
  'another code': ran('offline /', 'fail html-for-file /app-DoroLUUf.js'),
  'a warning that has become a failure': ran('offline /', 'fail data-lost /d.json'),
  'one more file than is counted': ran('clicks /', ...chunks('3f2a9c1b', '9d8e7f6a', '0a1b2c3d')),
  'another field': ran('manifest /', about('manifest-field-missing', '/m.json', { subject: 'display' })),
  'another error': ran('offline /', about('page-throws', '/', { subject: 'Error: no table' })),
  'one more URL in one finding': ran('worker-installs /', 'fail route-not-served /a /b'),
};

test.describe('a baseline', { tag: '@node' }, () => {
  const { entries } = fileOf(KNOWN);

  test('accepts the findings that it holds, also under --strict', () => {
    for (const [title, result] of Object.entries(ARE_KNOWN)) {
      expect(withKnown(result, entries, true).status, title).toBe('warn');
    }
  });

  test('hides no new failure, and accepts it after an update', () => {
    for (const [title, result] of Object.entries(ARE_NEW)) {
      const { next } = review([result], entries, true);
      const statuses = [entries, fileOf(fileOf('').textWith(next)).entries].map((one) => withKnown(result, one).status);
      expect(statuses, title).toEqual(['fail', 'warn']);
    }
  });

  test('never accepts a check that did not end', () => {
    const result = ran('offline /', 'fail check-unfinished /');
    expect(withKnown(result, review([result], [], true).next).status).toBe('fail');
  });

  test('names as mended only what a run looked for, and keeps the rest', () => {
    const skipped = { ...ran('manifest /', 'warn check-skipped /'), status: 'skip' } as const;
    const cutShort = { ...ran('worker-installs /', 'fail script-missing /sw.js'), isCutShort: true };
    const results = [skipped, cutShort, ran('clicks /', ...chunks('3f2a9c1b')), ran('offline /b')];
    const { mended, next } = review(results, entries, true);
    expect(texts(mended)).toEqual(['fail code-lost /chunks/[hash].js on / in clicks']);
    expect(texts(next)).toEqual(KNOWN.replace(' x2', '').trim().split('\n'));
    expect(review([ran('offline /', 'fail page-lost /')], entries, true).mended).toEqual([]);
  });

  test('does not call mended what another failure hides', () => {
    for (const [line, finding] of [
      ['fail code-lost /a.js', about('no-network-timeout', '/', { loss: 'page' })],
      ['fail code-lost /a.js', about('old-release-served', '/', {})],
      ['fail page-throws / "Error"', about('content-lost', '/', { loss: 'content' })],
    ] as const) {
      const known = fileOf(`${line} on / in update`).entries;
      expect(review([ran('update /', finding)], known, true).mended, line).toEqual([]);
    }
  });

  test('follows a severity that changes, and does not call that mended', () => {
    const { mended, next } = review(
      [ran('offline /', 'warn code-lost /a.js', 'fail data-lost /d.json')],
      fileOf('fail code-lost /a.js on / in offline\nwarn data-lost /d.json on / in offline').entries,
      true,
    );
    expect([mended, texts(next)]).toEqual([
      [],
      ['fail data-lost /d.json on / in offline', 'warn code-lost /a.js on / in offline'],
    ]);
  });

  test('is read however an editor saved it, and keeps its comments and line endings', () => {
    const before =
      '# Ours\n\n# Until May\nfail code-lost /b.js on / in offline # gone\nfail code-lost /c.js on /#/a in offline # big\n# End\n';
    const after =
      '# Ours\n\nfail code-lost /a.js on / in offline\n# Until May\nfail code-lost /c.js on /#/a in offline,clicks # big\n# End\n';
    for (const [name, save] of Object.entries(SAVED_AS)) {
      const file = fileOf(save(before));
      const { next } = review(
        [ran('offline /', 'fail code-lost /a.js'), ran('clicks /#/a', 'fail code-lost /c.js')],
        file.entries,
        true,
      );
      expect(file.textWith(next), name).toBe(name === 'UTF-16' ? after : save(after));
    }
  });

  test('reads back any URL and subject that it writes', () => {
    for (const text of ['a b', '"a"', 'a\nfail x', ' on / in offline', '#', 'x2', '\u2028', '\\', 'é 页', '']) {
      const entry = {
        severity: 'fail',
        code: 'icon-missing',
        url: text,
        subject: text || undefined,
        count: 2,
        page: `/${text}`,
        check: 'manifest',
      } as const;
      expect(fileOf(fileOf('').textWith([entry])).entries).toEqual([entry]);
    }
  });

  test('that is broken is refused with its line', () => {
    for (const [line, cause] of [
      ['<<<<<<< HEAD', 'marker of a merge conflict'],
      ['fail code-lost /a.js', 'It is not an entry'],
      ['error code-lost /a.js on / in offline', 'begins with fail or warn'],
      ['fail code-gone /a.js on / in offline', 'code-gone is not the code of a finding'],
      ['fail code-lost /a.js on / in offline,ofline', 'ofline is not a check'],
      ['fail code-lost /a.js on about in offline', 'begins with a slash'],
      ['fail check-unfinished / on / in offline', 'cannot be accepted'],
      ['fail page-throws / "\\q" on / in offline', 'not a string as JSON writes it'],
    ]) {
      expect(() => fileOf(`# A comment\r\n\r\n${line}\r\n`)).toThrow(
        new RegExp(`known.txt is broken at line 3.*${cause}`),
      );
    }
  });
});
