import { http, HttpResponse } from 'msw';
import { records } from '../apps/records';
import { expect } from '../apps/scratch';
import { test as withCheck } from '../fixtures/gate/check';
import { busyCpu } from './busy-cpu';

const ROUNDS = 20;
const ROWS = ['Erlaubnis für den Hafen', 'Stand auf dem Markt', 'Steuer für Hunde'];
const COOKIE = { name: 'sitzung', value: 'a1b2c3d4e5', domain: 'localhost', path: '/', expires: -1 };

const test = withCheck.extend<object, { busyCpu: void }>({ busyCpu: [busyCpu, { scope: 'worker', auto: true }] });
const answerRows = ({ request }) =>
  request.headers.get('cookie') ? HttpResponse.json(ROWS) : new HttpResponse(null, { status: 401 });
test.use({
  host: { handlers: [http.get('/api/akten', answerRows)] },
  storageState: { cookies: [{ ...COOKIE, httpOnly: true, secure: false, sameSite: 'Lax' }], origins: [] },
});

/** A signed-in user's list, and a form. The broken twin has one flaw for each check. */
const twin = (isSound: boolean) =>
  records({
    body: '<form id="form"><label>Antrag <textarea id="text" required></textarea></label><button>Senden</button></form>',
    script: `form.onsubmit = async (event) => {
        event.preventDefault();
        const sending = fetch('/api/antraege', { method: 'POST', body: text.value });
        if (${isSound}) await sending;
        form.reset();
      };
      if (${isSound}) text.value = sessionStorage.entwurf ?? '';
      if (${isSound}) text.oninput = () => (sessionStorage.entwurf = text.value);
      ononline = () => location.reload();
      if (navigator.serviceWorker?.controller) navigator.serviceWorker.oncontrollerchange = () => location.reload();
      const response = await fetch('/api/akten');
      if (response.ok) view.innerHTML = (await response.json()).map((row) => '<div>' + row + '</div>').join('');
      else if (${isSound}) await caches.delete('akten');`,
    worker: {
      answer: `if (!request.url.endsWith('/api/akten')) return (await stored(request)) ?? fetch(request);
        const [cache, response] = [await caches.open('akten'), await fetch(request).catch(() => undefined)];
        if (response?.ok) await cache.put(request, response.clone());
        const copy = await cache.match(request);
        const isOld = ${!isSound} && Date.now() - Date.parse(copy?.headers.get('date')) > 86_400_000;
        return response ?? (copy && !isOld ? copy : Response.error());`,
    },
  });

const BROKEN = [
  ['forms', 'fail', 'form-write-lost /api/antraege'],
  ['reconnect', 'fail', 'draft-lost /'],
  ['old-tab', 'warn', 'update-wipes-draft /'],
  ['later', 'fail', 'cache-expired /api/akten'],
  ['signed-out', 'warn', 'private-page-kept /'],
] as const;

for (let round = 1; round <= ROUNDS; round += 1) {
  for (const [id, status, found] of BROKEN) {
    for (const isSound of [false, true]) {
      test(`${id} on the ${isSound ? 'sound' : 'broken'} twin, round ${round}`, async ({ app, check }) => {
        app.write(twin(isSound));
        const verdict = await check(id);
        expect(verdict, verdict.text).toMatchObject(isSound ? { status: 'pass' } : { status, found: [found] });
      });
    }
  }
}
