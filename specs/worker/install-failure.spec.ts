import { expect, test } from '@playwright/test';
import { formatInstallFailure, parseInstallFailure, type ProblemCode } from '../../worker/config/install-failure';

test.describe('the text of a failed install', { tag: '@node' }, () => {
  test("takes its remedy from the problems' codes, whatever their words", () => {
    const remedyOf = (...codes: ProblemCode[]) => {
      const problems = codes.map((code) => ({ code, text: 'Storage could not be stored.' }));
      return formatInstallFailure('/sw.js', problems).split('\n').at(-1);
    };
    expect(remedyOf('download')).toBe('Correct the URL in URL_CACHE_INFO, or mark the entry optional: true.');
    expect(remedyOf('download', 'config')).toBe("Correct the worker's configuration.");
    expect(remedyOf('config', 'storage')).toBe('Free some storage, or list fewer files with cacheAsap.');
  });

  test('is read back by its layout', () => {
    const problems = ['Two.', 'One.'].map((text) => ({ code: 'config' as const, text }));
    expect(parseInstallFailure('/sw.js', formatInstallFailure('/sw.js', problems))).toEqual({
      problems: ['One.', 'Two.'],
      remedy: "Correct the worker's configuration.",
    });
    expect(parseInstallFailure('/sw.js', '/sw.js a échoué.\n\n  Un.\n\nRéessayez.')).toEqual({
      problems: ['Un.'],
      remedy: 'Réessayez.',
    });
  });

  test('is told from other errors', () => {
    expect(parseInstallFailure('/sw.js', 'The service worker /sw.js failed to install.')).toBeUndefined();
    expect(parseInstallFailure('/sw.js', '/other.js failed.\n\n  One.\n\nRetry.')).toBeUndefined();
  });
});
