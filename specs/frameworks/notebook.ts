import type { Page } from '@playwright/test';
import { expect } from 'swoff';
import { test as base } from './app-pages';
import { EDITIONS, type Edition } from './frameworks';
import { startServer } from './run-server';
import type { ServerApp } from './server-apps';

/** What each app with a server shows. A link to a page has the text of its heading. */
export const HOME = { path: '/', heading: 'Home', text: 'Hello, alice.' };
export const NOTES = { path: '/notes', heading: 'Notes', text: 'Ridge' };
/** Its link prefetches it. */
export const RIDGE = { path: '/notes/1', heading: 'Ridge', text: 'Alice climbs the ridge.' };
export const LAKE = { path: '/notes/2', heading: 'Lake', text: 'Alice swims in the lake.' };
export const MOOR = { path: '/notes/3', heading: 'Moor', text: 'Alice crosses the moor.' };
export const BOBS_NOTES = { path: '/notes', heading: 'Notes', text: 'Forest' };
/** The frameworks prerender it. */
export const ABOUT = { path: '/about', heading: 'About', text: 'The same for everybody.' };
export type NotebookPage = typeof HOME;

interface Servers {
  /** The file that holds the sessions and the notes. */
  notesFile: string;
  /** Resolves to the URL of a release. Its server starts at the first call, and ends with the test. */
  urlOf(edition: Edition): Promise<string>;
}

/** `swoffTest` on the first release of `serverApp`, with notes and sessions of its own. */
export const test = base.extend<{ serverApp: ServerApp; servers: Servers }>({
  serverApp: [undefined as never, { option: true }],
  servers: async ({ serverApp }, use, testInfo) => {
    const notesFile = testInfo.outputPath('notes.json');
    const started: Partial<Record<Edition, ReturnType<typeof startServer>>> = {};
    const urlOf = async (edition: Edition) =>
      (await (started[edition] ??= startServer(serverApp, edition, notesFile))).url;
    await use({ notesFile, urlOf });
    await Promise.allSettled(Object.values(started).map(async (server) => (await server).stop()));
  },
  swoffApp: async ({ servers }, use) => use({ url: await servers.urlOf('first') }),
});

export const clickLink = (tab: Page, { heading }: NotebookPage) => tab.getByRole('link', { name: heading }).click();

/** The page's code has started, and loads a further chunk. A click before that does nothing, so it is repeated. */
async function expectCodeToRun(tab: Page, editionName: string) {
  await expect(async () => {
    await tab.getByRole('button', { name: 'Show tip' }).click();
    await expect(tab.getByRole('complementary')).toContainText(new RegExp(`${editionName} edition`), { timeout: 500 });
  }).toPass({ timeout: 10_000 });
}

/** The whole page is there with its styles, and its code is of the same release as its markup. */
export async function expectWorking(tab: Page, { path, heading, text }: NotebookPage, edition: Edition | 'either') {
  await expect(tab.getByRole('heading')).toHaveText(heading);
  await expect(tab).toHaveURL(({ pathname }) => pathname === path || pathname === `${path}/`);
  await expect(tab.getByRole('main')).toContainText(text);
  await expect(tab.getByRole('heading')).toHaveCSS('color', 'rgb(20, 90, 50)');
  const footer = new RegExp(`^Notebook, (${edition === 'either' ? EDITIONS.join('|') : edition}) edition$`);
  await expect(tab.getByRole('contentinfo')).toHaveText(footer);
  await expectCodeToRun(tab, footer.exec(await tab.getByRole('contentinfo').innerText())![1]);
}

/** On the sign-in page. */
export async function signIn(tab: Page, name: 'alice' | 'bob') {
  await expect(tab.getByRole('heading')).toHaveText('Sign in');
  await expectCodeToRun(tab, '');
  await tab.getByLabel('Name').fill(name);
  await tab.getByRole('button', { name: 'Sign in' }).click();
  await expect(tab.getByRole('main')).toContainText(`Hello, ${name}.`);
}

export async function signOut(tab: Page) {
  await tab.getByRole('button', { name: 'Sign out' }).click();
  await expect(tab.getByRole('heading')).toHaveText('Sign in');
}
