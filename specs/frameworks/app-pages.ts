import type { Page } from '@playwright/test';
import { expect, swoffTest } from 'swoff';
import { EDITIONS, type Edition } from './frameworks';

/** What each of the four apps shows. A link to a page has the text of its heading. */
export const HOME = { path: '/', heading: 'Hill walks', text: 'Walks for a day without a signal.', images: 0 };
export const TRAILS = { path: '/trails', heading: 'Trails', text: 'Lake', images: 0 };
export const RIDGE = { path: '/trails/ridge', heading: 'Ridge', text: 'A steep climb to a narrow crest.', images: 1 };
export const LAKE = { path: '/trails/lake', heading: 'Lake', text: 'A level path along the shore.', images: 1 };
type AppPage = typeof HOME;

/** `swoffTest`, which also fails if any tab has an uncaught error. */
export const test = swoffTest.extend<{ noPageErrors: void }>({
  noPageErrors: [
    async ({ context }, use) => {
      const errors: string[] = [];
      context.on('weberror', (webError) => errors.push(`${webError.page()?.url()}: ${webError.error().message}`));
      await use();
      expect(errors, 'uncaught errors').toEqual([]);
    },
    { auto: true },
  ],
});

/** The content is there, the stylesheet applies, the images load and the script runs. */
export async function expectWorking(tab: Page, { path, heading, text, images }: AppPage, edition: Edition | 'either') {
  const editionName = edition === 'either' ? `(${EDITIONS.join('|')})` : edition;
  await expect(tab.getByRole('heading')).toHaveText(heading);
  // A host adds a slash to the path of a folder.
  await expect(tab).toHaveURL(({ pathname }) => pathname === path || pathname === `${path}/`);
  await expect(tab.getByRole('main')).toContainText(text);
  await expect(tab.getByRole('contentinfo')).toHaveText(new RegExp(`^Guide, ${editionName} edition$`));
  await expect(tab.getByRole('heading')).toHaveCSS('color', 'rgb(20, 90, 50)');
  await expect(tab.getByRole('img')).toHaveCount(images);
  for (const image of await tab.getByRole('img').all()) await expect(image).toHaveJSProperty('naturalWidth', 240);
  await tab.getByRole('button', { name: 'Like' }).click();
  await expect(tab.getByRole('button')).toHaveText(new RegExp(`^1 for the ${editionName} edition$`));
}

export function clickLink(tab: Page, { heading }: AppPage) {
  return tab.getByRole('link', { name: heading }).click();
}

/** A router that cannot get its data loads the whole page instead, which would hide the failure. */
export async function expectRouterToOpen(tab: Page, target: AppPage, edition: Edition) {
  const documentStart = () => tab.evaluate(() => performance.timeOrigin);
  const before = await documentStart();
  await clickLink(tab, target);
  await expectWorking(tab, target, edition);
  expect(await documentStart(), 'the click keeps the document').toBe(before);
}
