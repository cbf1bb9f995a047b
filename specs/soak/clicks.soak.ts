import { CHUNK, records } from '../apps/records';
import { expect } from '../apps/scratch';
import { test as withCheck } from '../fixtures/gate/check';
import { busyCpu } from './busy-cpu';
import { roundsOf } from './mix';

const test = withCheck.extend<object, { busyCpu: void }>({ busyCpu: [busyCpu, { scope: 'worker', auto: true }] });
test.use({ host: { spa: true } });

/** Its export is behind a route. The broken twin has not stored the rows, and drops the export from an open tab. */
const twin = (isSound: boolean) =>
  records({
    body: '<a href="/akten" id="link">Akten</a> <button id="press" hidden>Export</button>',
    script: `const route = () => location.pathname === '/akten' && ((press.hidden = false), showRows());
      link.onclick = (event) => (event.preventDefault(), history.pushState(null, '', link.href), route());
      press.onclick = showExport;
      route();`,
    stored: isSound ? [CHUNK, 'rows.json'] : [CHUNK],
    worker: {
      answer: "return (await stored(request.mode === 'navigate' ? './' : request)) ?? fetch(request);",
      ...(isSound && { install: 'event.waitUntil(store())' }),
    },
  });

const VERDICTS = [
  ['clicks', false, { status: 'fail', found: ['content-lost /rows.json'], coverage: { clicked: 2 } }],
  ['clicks', true, { status: 'pass', found: [], coverage: { clicked: 2 } }],
  ['old-tab', false, { status: 'fail', found: [`old-tab-broken /${CHUNK}`] }],
  ['old-tab', true, { status: 'pass', found: [] }],
] as const;

for (const round of roundsOf('clickChecks')) {
  for (const [id, isSound, verdict] of VERDICTS) {
    test.describe(`${id} on the ${isSound ? 'sound' : 'broken'} twin`, () => {
      test(round, async ({ app, check }) => {
        app.write(twin(isSound));
        expect(await check(id)).toMatchObject(verdict);
      });
    });
  }
}
