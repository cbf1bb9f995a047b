import { http } from 'msw';
import { expect, helperPage, html, list, OUTBOX, post, QUEUED, status, test } from './api';

const FORM = '<form method="post" action="/api/form"><button>Send</button></form>';

test('a queued form that ends at a sign-in page with no password field is kept', async ({
  api,
  page,
  start,
  swoff,
}) => {
  await start([OUTBOX], { 'index.html': helperPage() + FORM, 'anmelden.html': html('<input type="email">') });
  await swoff.network.offline();
  await page.getByText('Send').click();
  await expect(page).toHaveTitle('Queued');
  api.answer = () => status(302, { Location: '/anmelden.html?weiter=/api/form' });
  await swoff.network.online();
  await page.goto('/');
  await expect(page).toHaveTitle('0 pending, 1 failed');
});

test('a fetch() that is redirected to a page gets that page, or is kept as failed after "queued"', async ({
  api,
  page,
  start,
  swoff,
}) => {
  await start([OUTBOX], { 'index.html': helperPage(), 'thanks.html': html('Thanks') });
  api.answer = () => status(303, { Location: '/thanks.html' });
  expect(await post(page, 'a')).toMatch(/^200 .*Thanks/s);
  expect(await list(page)).toEqual([]);

  const portal = await swoff.network.fault({ kind: 'redirect', to: '/thanks.html' });
  expect(await post(page, 'b')).toBe(QUEUED);
  expect(await list(page)).toMatchObject([{ state: 'pending' }]);
  await portal.remove();
  await expect.poll(() => api.distinct).toEqual(['a', 'b']);
  await expect(page).toHaveTitle('0 pending, 1 failed');
});

test('a write whose redirect keeps ending in 500 is kept as failed, and the next is sent', async ({
  api,
  open,
  page,
  swoff,
}) => {
  await open();
  await swoff.mock(http.get('/view', () => status(500)));
  api.answer = ({ text }) => (text === 'a' ? status(303, { Location: '/view' }) : undefined);
  for (const text of ['a', 'b']) await post(page, text);
  await expect(page).toHaveTitle('0 pending, 1 failed');
  expect(api.texts).toEqual(['a', 'a', 'a', 'b']);
});
