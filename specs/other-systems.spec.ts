import path from 'node:path';
import { expect, test } from '@playwright/test';
import { refuseConvertedPaths } from '../harness/cli/converted-paths';
import { FileGlobs } from '../harness/cli/file-globs';
import { whenUnlocked } from '../harness/cli/write-file';
import { hidePasswords } from '../harness/http/url-login';
import { isHttpUrl } from '../harness/http/urls';
import { isServedAs } from '../harness/origin/folder';
import { readLocation } from '../harness/site/release-location';

// What Windows and macOS do differently. The system is made up, so these run anywhere.

const failing = (code: string) => Object.assign(new Error(code), { code });

test.describe('on another system', { tag: '@node' }, () => {
  test('a folder serves a file only under the name that a host would take', () => {
    const cases: [name: string, real: string, isServed: boolean][] = [
      ['js/app.js', 'C:/site/js/app.js', true],
      ['js/app.js', 'c:/SITE/js/app.js', true],
      ['link.js', 'C:/site/js/app.js', true],
      ['.well-known/a', 'C:/site/.well-known/a', true],
      ['JS/App.js', 'C:/site/js/app.js', false],
      ['js\\app.js', 'C:/site/js/app.js', false],
      ['_headers::$DATA', 'C:/site/_headers', false],
      ['ENV~1', 'C:/site/.env', false],
      ['link.js', 'C:/site-2/app.js', false],
      ['../app.js', 'C:/app.js', false],
      ['link.js', 'D:/site/app.js', false],
      ['link.js', '//server/share/app.js', false],
    ];
    for (const [name, real, isServed] of cases) {
      expect(isServedAs(name, path.win32.normalize(real), 'C:\\site', path.win32), `${name} at ${real}`).toBe(isServed);
    }
  });

  test('a path with a drive is a folder, and neither a URL nor a login', () => {
    for (const given of ['C:\\site\\dist', 'c:/site/dist', 'C:\\@me\\dist', '\\\\server\\share\\dist']) {
      expect(isHttpUrl(given)).toBe(false);
      expect(hidePasswords(given, given)).toBe(given);
      expect(() => readLocation(given, '--previous')).toThrow(`The folder ${given} does not exist.`);
    }
  });

  test('a glob may have backslashes on Windows', () => {
    const cases: [NodeJS.Platform, glob: string, name: string, matches: boolean][] = [
      ['win32', 'videos\\*.mp4', 'videos/a.mp4', true],
      ['win32', '.\\videos\\', 'videos/a.mp4', true],
      ['win32', '.\\videos\\', 'old/videos/a.mp4', false],
      ['win32', 'a/\\[id\\].js', 'a/[id].js', true],
      ['linux', 'videos\\*.mp4', 'videos/a.mp4', false],
    ];
    for (const [platform, glob, name, matches] of cases) {
      expect(new FileGlobs('--exclude', [glob], platform).match(name), `${glob} on ${platform}`).toBe(matches);
    }
  });

  test("a URL's path that Git Bash has rewritten is refused, with the remedy", () => {
    for (const args of [['--base', 'C:/Program Files/Git/app/'], ['--page=C:/Program Files/Git/']]) {
      expect(() => refuseConvertedPaths(args)).toThrow(/^--\w+ needs a path within the app[^]*MSYS_NO_PATHCONV=1/);
    }
    refuseConvertedPaths(['C:/site', '--base', '/app/', '--report', 'C:/report', '--page', 'http://localhost/']);
  });

  test('a rename waits a while for an open file, on Windows only', () => {
    const cases: [NodeJS.Platform, code: string, failures: number, outcome: string][] = [
      ['win32', 'EPERM', 2, 'renamed at try 3'],
      ['win32', 'EBUSY', Infinity, 'failed at try 9'],
      ['win32', 'ENOSPC', 1, 'failed at try 1'],
      ['linux', 'EPERM', 1, 'failed at try 1'],
    ];
    for (const [platform, code, failures, outcome] of cases) {
      let tries = 0;
      let end = 'renamed';
      const rename = () => {
        if (++tries <= failures) throw failing(code);
      };
      try {
        whenUnlocked(rename, platform, () => undefined);
      } catch {
        end = 'failed';
      }
      expect(`${end} at try ${tries}`).toBe(outcome);
    }
  });
});
