import { CONDITION_IDS } from '../../fixtures/journey/conditions';
import { isFirefox } from './playwright.config';
import { runSynced, SAVED, SWITCH_USER } from './synced-journey';
import { testConditions } from './test-conditions';

const ALL = CONDITION_IDS.slice(1);
const NEW = ['half-open', 'killed', 'week-later', 'two-devices', 'next-user'];
const NEED_TIME = ['half-open', 'week-later'];

const LOST = /The work was lost[^]*The new device does not show the work/;
const DOUBLED = /The work was doubled[^]*The new device shows the work \("\w+"\) [3-9] times/;
const STRAY = /was sent in the next user's session[^]*not the first user's: the (cookie|query parameter) user/;

// A careless app is taken only through the condition that it fails. Its careful twin passes them all.
const EXPECTED = {
  careful: { conditions: ALL, inCi: ['offline', ...NEW] },
  'careful, on a socket': { conditions: ALL, inCi: ['half-open', 'lost-response'] },
  'no heartbeat': { failures: { 'half-open': /died without closing[^]*a minute passes[^]*Send a heartbeat/ } },
  'new ids': { failures: { 'lost-response': DOUBLED } },
  'new ids, on a socket': { failures: { 'lost-response': DOUBLED, killed: DOUBLED }, inCi: [] },
  'ids in memory': { failures: { killed: DOUBLED } },
  'stores only what has failed': {
    failures: { killed: /The work was lost[^]*never arrived[^]*browser is killed[^]*Store each write before/ },
  },
  'drops old notes': { failures: { 'week-later': LOST } },
  '401 is done': { failures: { 'week-later': /refused the last write with 401/ }, inCi: [] },
  'expiring worker': { failures: { 'week-later': /did not open offline after a week[^]*failed to load/ }, inCi: [] },
  'replaces the list': {
    failures: {
      'two-devices':
        /The first device's work was lost[^]*second device +PUT \/api\/notes answered 200[^]*The new device does not show the first device's work[^]*lost against the other/,
    },
  },
  'reads the list once': {
    failures: { 'two-devices': /second device's work did not reach the first device/ },
    inCi: [],
  },
  'one queue for all': { failures: { 'next-user': STRAY } },
  'one queue for all, on a socket': { failures: { 'next-user': STRAY }, inCi: [] },
  'one copy for all': { failures: { 'next-user': /was shown to the next user[^]*Signed in as bob/ } },
};

for (const [app, expected] of Object.entries(EXPECTED)) {
  const all = 'conditions' in expected ? expected.conditions : Object.keys(expected.failures);
  const conditions = all.filter((id) => !(isFirefox && NEED_TIME.includes(id)));
  const run = (under: string) => runSynced(app as keyof typeof EXPECTED, `${SAVED} ${SWITCH_USER} ${under}`);
  testConditions(`the synced app "${app}"`, run, { ...expected, conditions });
}
