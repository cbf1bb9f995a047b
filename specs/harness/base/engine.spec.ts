import { expect, test } from '@playwright/test';
import { Engine } from '../../../harness/base/engine';

test('an action that an engine lacks names the engines that have it, and how to skip it', { tag: '@node' }, () => {
  expect(() => new Engine('firefox').require('fireEvents', 'push')).toThrow(
    'swoff.push() works in Chromium only, and this test runs in firefox.\n\n' +
      "Skip it there: test.skip(browserName === 'firefox', 'push needs Chromium').",
  );
  expect(() => new Engine('webkit').require('hardReload')).toThrow(
    'swoff.hardReload() works in Chromium and Firefox only, and this test runs in webkit.',
  );
  expect(() => new Engine('firefox').require('hardReload')).not.toThrow();
});
