import { once } from 'node:events';
import { ws } from 'msw';
import type { FaultRule } from '../../../harness/network/rule';
import { connect, expect, test } from './socket-rig';

/** The rules are added while a WebSocket `/live`, an event stream `/events` and a request `/poll` are open. */
const ROWS: [rules: FaultRule[], note?: string][] = [
  [[{ kind: 'status', url: '/live' }], "The WebSocket /live was already open, and 'status' acts only on a new one."],
  [[{ kind: 'cut', url: /events/ }], "The event stream /events was already open, and 'cut' acts only on a new one."],
  [[{ kind: 'hang', url: '/poll' }], 'The request for /poll was already under way.'],
  [[{ kind: 'reset', times: 1 }], 'only if url names it'],
  [[{ kind: 'reset', url: '/l*', times: 1 }], 'only if url names it'],
  [[{ kind: 'hang', url: '127.0.0.1:3000/live' }], 'Only http, https, ws and wss URLs'],
  [[{ kind: 'hang', url: 'ws://localhost/live', method: 'POST' }], 'A WebSocket opens with GET'],
  [[{ kind: 'hang', url: (url) => url.protocol === 'ws:' }], 'A function gets the http or https URL'],
  [[{ kind: 'hang', url: 'localhost:3000/api' }], 'Only http, https, ws and wss URLs'],
  [[{ kind: 'hang', url: '/#/inbox' }], 'does not send the fragment'],
  [[{ kind: 'hang', method: 'connect' }], 'not to CONNECT'],
  [[{ kind: 'hang', probability: 0 }], 'Its probability is 0.'],
  [[{ kind: 'stall', method: 'HEAD' }], 'has no body'],
  [[{ kind: 'redirect', url: '/login', to: '/login' }], 'never redirected'],
  [[{ kind: 'html' }, { kind: 'status', url: '/api' }], "The earlier fault { kind: 'html' } answers first."],
  [
    [
      { kind: 'html', times: 1 },
      { kind: 'status', url: '/api' },
    ],
  ],
  [[{ kind: 'hang', url: '/live' }]],
  [[{ kind: 'delay', delayMs: 1, url: /^wss?:/ }]],
  [[{ kind: 'reset', url: '/never-asked-for' }]],
  [[{ kind: 'status' }]],
];

test.describe('a rule that has not applied', { tag: '@node' }, () => {
  for (const [rules, note] of ROWS) {
    test(`gets ${note ? 'a' : 'no'} note: ${JSON.stringify(rules)} ${String(rules[0].url ?? '')}`, async ({ live }) => {
      await live.socket();
      await live.events();
      void live.outcome('/poll');
      await once(live.http, 'request');
      for (const rule of rules) live.network.fault(rule);
      live.network.reset();
      expect(live.network.idleRuleNotes()).toEqual(note ? [expect.stringContaining(note)] : []);
    });
  }

  test('gets a note if its path is that of a socket on another origin', async ({ live }) => {
    live.backend.mocks.add([ws.link('ws://chat.test/live').addEventListener('connection', () => undefined)]);
    await connect(live, 'ws://chat.test/live');
    live.network.fault({ kind: 'hang', url: '/live' });
    expect(live.network.idleRuleNotes()).toEqual([expect.stringContaining('is on chat.test, and a path means')]);
  });

  test('gets no note once it has met the next handshake, or its shadow has gone', async ({ live }) => {
    await live.socket();
    live.network.fault({ kind: 'status', url: '/live' });
    await expect(live.socket()).rejects.toThrow('503');
    const remove = live.network.fault({ kind: 'html' });
    live.network.fault({ kind: 'status', url: '/api' });
    remove();
    expect(live.network.idleRuleNotes()).toEqual([]);
  });
});
