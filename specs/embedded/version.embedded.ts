import { expect, swoffTest as test } from 'swoff';
import { devDependencies } from '../../package.json';

test('these specs run in the embedded browser', ({ browser }) => {
  expect(parseInt(browser.version())).toBe(parseInt(devDependencies['@sparticuz/chromium']));
});
