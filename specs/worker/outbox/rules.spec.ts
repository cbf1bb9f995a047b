import fs from 'node:fs';
import path from 'node:path';
import { expect, test } from '@playwright/test';
import { cacheListOf } from '../../../fixtures/actions/release/cache-list';
import { checkConfig } from '../../../worker/config/check-config';
import type { UrlEntry } from '../../../worker/config/options';
import { isSignIn } from '../../../worker/config/sign-in';
import { attemptLimitMs, backOffMs, msUntilAllowed, retryTime } from '../../../worker/outbox/schedule';
import { hasBrokenTarget, mayBeFromPortal, verdictOfStatus, verdictOfSuccess } from '../../../worker/outbox/verdict';
import { html, swoffWorker, writeFiles } from '../../apps/scratch';
import { swoffCommand } from '../../harness/cli/run';

const NODE = { tag: '@node' };
const WORKER = 'https://app.test/swoff.js';
const configOf = (...urls: UrlEntry[]) => checkConfig({ cacheName: 'v1', urls }, WORKER);
const answer = (status: number, headers = {}) => new Response(null, { status, headers });

test('which URLs an outbox entry covers', NODE, () => {
  for (const [url, covered, others] of [
    ['/api/notes/**', ['/api/notes', '/api/notes/', '/api/notes/1/tags?a=1'], ['/api/notes2', '/api']],
    ['/api/notes', ['/api/notes', '/api/notes?draft=1'], ['/api/notes/1', 'https://other.test/api/notes']],
    ['/notes', ['/notes?/add', '/notes.data', '/notes.data?index', '/notes/_.data'], ['/notes/1.data', '/_root.data']],
    ['/', ['/_root.data?index', '/_.data', '/?/add'], ['/notes.data']],
    ['/rpc?do=save', ['/rpc?do=save'], ['/rpc?do=search', '/rpc']],
    ['https://*.other.test/**', ['https://api.other.test/a'], ['/a']],
    [/^\/v\d\//, ['/v2/notes'], ['/notes']],
  ] as const) {
    const { isOutboxUrl, problems } = configOf({ url, outbox: true }, { url: '/**' });
    expect([problems, [...covered, ...others].filter(isOutboxUrl)], String(url)).toEqual([[], covered]);
  }
});

test('an outbox entry caches only if another field asks for that, and hides no other entry', NODE, () => {
  const strategyOf = (...urls: UrlEntry[]) => configOf(...urls).matcher.match('/api/a')?.entry.strategy;
  const outbox = { url: '/api/**', outbox: true };
  expect(configOf({ ...outbox, anyQuery: true, cacheAsap: false }).matcher.match('/api/a')).toBeUndefined();
  expect(strategyOf({ ...outbox, strategy: 'cache-first' })).toBe('cache-first');
  expect(strategyOf(outbox, { url: '/api/*', strategy: 'cache-first' })).toBe('cache-first');

  const urls = [outbox, { url: '/save', outbox: true }, { url: '/form', outbox: true, cacheAsap: true }];
  const { named, patterns, entryOf } = cacheListOf({ cacheName: 'v1', urls }, WORKER);
  expect([named.map(({ url }) => url), patterns, entryOf('/api/a')]).toEqual([
    ['https://app.test/form'],
    [],
    undefined,
  ]);
});

test('swoff build keeps outbox entries, and still lists a page whose form is queued', NODE, async () => {
  const entries = [
    { url: '/api/**', outbox: true },
    { url: './contact.html', outbox: true },
  ];
  const files = { 'index.html': html(), 'contact.html': html(), 'swoff.js': swoffWorker(entries) };
  const root = writeFiles(test.info().outputPath('app'), files);
  for (const run of ['first', 'second']) {
    expect((await swoffCommand(root, 'build', '.')).exitCode, run).toBe(0);
    const lines = fs.readFileSync(path.join(root, 'swoff.js'), 'utf8').match(/^ {2}\{ url: '.*?', \w+/gm);
    expect(lines?.map((line) => line.slice('  { url: '.length))).toEqual([
      "'/api/**', outbox",
      "'./contact.html', outbox",
      "'./contact.html', cacheAsap",
      "'./index.html', cacheAsap",
    ]);
  }
});

test('what a status means for a write', NODE, () => {
  const statuses = {
    accepted: [200, 202, 204],
    later: [401, 408, 425, 429, 500, 503, 511],
    refused: [304, 400, 403, 404, 409, 413, 422, 501, 505],
  };
  for (const [verdict, list] of Object.entries(statuses)) {
    for (const status of list) expect(verdictOfStatus(answer(status), false), String(status)).toBe(verdict);
  }
  expect(verdictOfStatus(answer(409), true)).toBe('later');
  for (const [status, headers, verdict] of [
    [409, { 'Retry-After': '1' }, 'later'],
    [413, { 'Retry-After': '1' }, 'later'],
    [500, { 'Idempotent-Replayed': 'true' }, 'refused'],
    [429, { 'X-Idempotency-Replay': '1' }, 'refused'],
    [500, { 'Idempotent-Replayed': 'false' }, 'later'],
    [201, { 'Idempotent-Replayed': 'true' }, 'accepted'],
  ] as const) {
    expect(verdictOfStatus(answer(status, headers), false), JSON.stringify([status, headers])).toBe(verdict);
  }
});

test('maxAttempts is a whole number on an outbox entry, and makes that cache nothing', NODE, () => {
  const { maxAttemptsOf, matcher } = configOf(
    { url: '/api/**', outbox: true },
    { url: '/api/a/**', outbox: true, maxAttempts: 2 },
  );
  expect([maxAttemptsOf('/api/a'), maxAttemptsOf('/api/b'), matcher.match('/api/a/1')]).toEqual([
    2,
    Infinity,
    undefined,
  ]);
  expect(configOf({ url: '/a', maxAttempts: 2 }, { url: '/b', outbox: true, maxAttempts: 0.5 }).problems).toEqual([
    'The entry /a has maxAttempts, so it needs outbox: true.',
    'The entry /b has maxAttempts: 0.5, which must be a whole number above 0.',
  ]);
});

test('what HTML means for a write', NODE, () => {
  const [page, signIn] = [html(), html('<input name="p" type=password>')];
  const json = { 'content-type': 'application/json' };
  for (const [mode, headers, text, target, verdict] of [
    ['cors', json, page, '', 'later'],
    ['cors', json, '<h1>Wi-Fi</h1>', '', 'later'],
    ['cors', json, '{"id":"<html>"}', '', 'accepted'],
    ['cors', json, '', '', 'accepted'],
    ['cors', json, page, '/thanks', 'later'],
    ['cors', { accept: 'application/json' }, page, '/thanks', 'later'],
    ['cors', json, undefined, '/notes/1', 'accepted'],
    ['cors', json, undefined, '/login', 'refused'],
    ['cors', {}, page, '', 'later'],
    ['cors', {}, '<li>milk</li>', '', 'accepted'],
    ['cors', {}, page, '/thanks', 'refused'],
    ['cors', {}, page, 'https://portal.test/', 'later'],
    ['cors', {}, page, '/login', 'later'],
    ['cors', { accept: 'text/html' }, page, '/thanks', 'accepted'],
    ['cors', { 'hx-request': 'true' }, page, '', 'accepted'],
    ['navigate', {}, signIn, '', 'accepted'],
    ['navigate', {}, signIn, '/welcome', 'refused'],
    ['navigate', {}, page, '/login', 'refused'],
  ] as const) {
    const redirectedTo = target ? new URL(target, WORKER).href : undefined;
    const write = { mode, headers, url: 'https://app.test/notes', referrer: '' };
    expect(verdictOfSuccess(text, redirectedTo, write), JSON.stringify([headers, text, target])).toBe(verdict);
  }
  const write = { headers: { 'idempotency-key': 'k' } };
  expect(mayBeFromPortal(answer(200, { 'Content-Type': 'text/html' }), write)).toBe(true);
  expect(mayBeFromPortal(answer(200, { 'Content-Type': 'text/html', 'Idempotency-Key': 'k' }), write)).toBe(false);
});

test('which URLs look like a sign-in page', NODE, () => {
  const signIns = ['/users/sign_in', '/wp-login.php', '/Account/LogOn', '/oauth2/x', '/auth/', '/sso', '/session/new'];
  const withWayBack = ['/anmelden?weiter=%2Fauth%2Fsave%3Fa%3D1', '/entrar?a=/', '/id?to=https://app.test/'];
  const others = ['/', '/thanks', '/authors/1', '/lessons', '/catalog-info', '/notes?file=/a', '/auth/save?done=1'];
  const write = { url: 'https://app.test/auth/save', referrer: 'https://app.test/' };
  const found = [...signIns, ...withWayBack, ...others].filter((url) => isSignIn(new URL(url, WORKER).href, '', write));
  expect(found).toEqual([...signIns, ...withWayBack]);
});

test('a 5xx ends the attempts only if it keeps coming after a redirect', NODE, () => {
  for (const [redirected, headers, attempts, status, isBroken] of [
    [true, {}, 2, 500, true],
    [true, {}, 1, 500, false],
    [true, {}, 9, undefined, false],
    [true, { 'Retry-After': '60' }, 9, 500, false],
    [false, {}, 9, 500, false],
  ] as const) {
    const response = Object.defineProperty(answer(500, headers), 'redirected', { value: redirected });
    expect(hasBrokenTarget(response, { attempts, status }), JSON.stringify([headers, attempts, status])).toBe(isBroken);
  }
});

test('Retry-After is read as seconds, or as a date by the clock of the server', NODE, () => {
  const now = Date.parse('2030-01-01T00:00:00Z');
  const waitMs = (headers: object) => msUntilAllowed({ notBefore: retryTime(answer(503, headers), now) }, now);
  expect(waitMs({ 'Retry-After': '120' })).toBe(120_000);
  expect(waitMs({ 'Retry-After': 'Tue, 01 Jan 2030 00:00:30 GMT' })).toBe(30_000);
  expect(waitMs({ 'Retry-After': 'Wed, 01 Jan 2020 00:00:30 GMT', Date: 'Wed, 01 Jan 2020 00:00:00 GMT' })).toBe(
    30_000,
  );
  expect(waitMs({ 'Retry-After': '99999999' })).toBe(86_400_000);
  for (const value of ['', 'soon', '-5', '0']) expect(waitMs({ 'Retry-After': value }), value).toBe(0);
});

test('the back-off is bounded, and the limit of an attempt grows with its body and its timeouts', NODE, () => {
  expect(backOffMs(0, true)).toBeLessThanOrEqual(500);
  expect(backOffMs(10_000, true)).toBeGreaterThan(4000);
  expect(backOffMs(1e9, true)).toBeLessThanOrEqual(30_000);
  expect(backOffMs(60_000, false)).toBeLessThanOrEqual(2000);
  expect(attemptLimitMs({ bytes: 0, timeouts: 0 }, 15_000)).toBe(15_000);
  expect(attemptLimitMs({ bytes: 1_000_000, timeouts: 2 }, 15_000)).toBe(140_000);
  expect(attemptLimitMs({ bytes: 0, timeouts: 99 }, 15_000)).toBe(480_000);
});
