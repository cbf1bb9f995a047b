import { expect, test } from '@playwright/test';
import { answerWith } from '../../../harness/http/exchange';
import { sharesAppShell } from '../../../harness/origin/app-shell';
import { Release } from '../../../harness/origin/release';

type Sent = [status: number, body: string];

const CASES: [what: string, route: Sent, start: Sent, isShell: boolean][] = [
  ["a route that gets the start page's document", [200, 'shell'], [200, 'shell'], true],
  ['a route that gets it as the error page', [404, 'shell'], [200, 'shell'], true],
  ['a page of its own', [200, 'about'], [200, 'shell'], false],
  ['a missing page', [404, 'Not found'], [200, 'shell'], false],
  ['a redirect, where the start page is one too', [302, ''], [302, ''], false],
];

for (const [what, route, start, isShell] of CASES) {
  test(`${what} is ${isShell ? '' : 'not '}the app shell`, { tag: '@node' }, async () => {
    const server = ({ url }: { url: URL }) => Promise.resolve(answerWith(...(url.pathname === '/' ? start : route)));
    const release = new Release(server, { base: '/', spa: false });
    expect(await sharesAppShell(release, 'http://localhost/notes/7', 'http://localhost/')).toBe(isShell);
  });
}
