import { createRequire } from 'node:module';
import { expect, test as plain } from '@playwright/test';
import { STEPS } from '../fixtures/chaos/steps';
import { readAppOptions } from '../harness/site/app-options';
import { bin, exports as entries } from '../package.json';
import { checkConfig } from '../worker/config/check-config';
import { test } from './apps/scratch';
import { swoffCommand } from './harness/cli/run';

// Programs are written against these names, so a release may add to them and never take one away.
// The JSON shapes are pinned where the commands are run, in harness/cli.

const built = createRequire(__filename);
const words = (text: string) => text.trim().split(/\s+/).sort();

/** The options that a function lists when it refuses one that it does not know. */
async function optionsOf(call: (options) => unknown) {
  try {
    await call({ nonsense: true });
  } catch (error) {
    return /It takes (.*)\.$/m
      .exec((error as Error).message)?.[1]
      .split(', ')
      .sort();
  }
}

plain('entry points and exports', { tag: '@node' }, () => {
  expect(bin).toEqual({ swoff: 'dist/cli.js' });
  expect(Object.keys(entries).sort()).toEqual(words('. ./worker ./register ./config ./vite ./swoff.js ./package.json'));
  expect(Object.keys(built('../dist/index.js')).sort()).toEqual(
    words('swoffTest expect offlineGate offlineChaos offlineJourney chaosUser'),
  );
  expect(Object.keys(built('../dist/config.js'))).toEqual(['defineConfig']);
  expect(Object.keys(built('../dist/worker.js'))).toEqual(['installSwoff']);
  expect(Object.keys(built('../dist/register.js'))).toEqual(['registerSwoff']);
  expect(Object.keys(built('../dist/vite.js'))).toEqual(['swoff']);
});

plain('commands, flags and check ids', { tag: '@node' }, async () => {
  const shared =
    '--base --spa --clean-urls --page --ignore --storage-state --header --block-outside --click --strict --junit --json';
  const flags = {
    init: '--exclude --upgrade',
    build: '--spa --register --strategy --lazy --exclude --check',
    check: `${shared} --previous --only --skip --budget --away --shard --workers --report --baseline --update-baseline --markdown --headed --trace --secondary`,
    chaos: `${shared} --next --seed --runs --skip --headed`,
    serve: '--base --spa --clean-urls --port',
  };
  for (const [command, expected] of Object.entries(flags)) {
    const { stdout, exitCode } = await swoffCommand('.', command, '--help');
    expect([exitCode, stdout.match(/(?<=^ {2})--[\w-]+/gm)?.sort()], command).toEqual([
      0,
      words(command === 'init' ? expected : `${expected} --config`),
    ]);
    if (command !== 'check') continue;
    expect(
      stdout
        .split('Checks:')[1]
        .split('Exit')[0]
        .match(/(?<=^ {2})[\w-]+/gm)
        ?.sort(),
    ).toEqual(
      words(`worker-installs first-visit offline server-down silent-network server-error wrong-content update
        clicks old-tab interrupted-update cache-hygiene manifest cache-list forms reconnect later signed-out`),
    );
  }
});

test('the fixture, and the options of what it exports', { tag: '@chromium' }, async ({ swoff }) => {
  const { offlineGate, offlineChaos, offlineJourney, chaosUser } = built('../dist/index.js');
  expect(Object.keys(swoff).sort()).toEqual(
    words(`origin network open waitForControl fetch caches verifyCacheList mock deploy bumpCacheName stopWorker
      evictCaches limitStorage hardReload restartBrowser sync periodicSync push notifications newDevice
      timePasses now`),
  );
  expect(Object.keys(swoff.network).sort()).toEqual(words('offline online throttle fault reset requests writes'));
  expect(Object.keys(STEPS).sort()).toEqual(
    words(`visit reload openTab closeTab goOffline goOnline throttle breakUrl deploy cutUpdate rollBack stopWorker
      evictCaches click timePasses recover`),
  );
  for (const [call, expected] of [
    [(options) => readAppOptions(options, '.'), 'root url base spa cleanUrls headers requestHeaders handlers outside'],
    [(options) => swoff.deploy(options), 'root url files cacheName update reload'],
    [(options) => swoff.network.writes(options), 'allDevices'],
    [(options) => swoff.network.throttle(options), 'latencyMs downKbps upKbps'],
    [(options) => swoff.network.fault({ kind: 'reset', ...options }), 'kind url method probability times'],
    [
      offlineGate,
      `pages previous ignore skip strict click budgetMs away baseline only page secondary budget base spa cleanUrls
      blockOutside header storageState workers shard headed trace report junit markdown json updateBaseline`,
    ],
    [
      (options) => offlineJourney('a', () => {}, options),
      'start saved switchUser under skip writeKey ignore include previous quietMs sendTimeoutMs test',
    ],
    [built('../dist/vite.js').swoff, 'spa register strategy lazy exclude check config'],
    [offlineChaos, 'pages next ignore strict click invariant runs skip'],
    [(options) => chaosUser(swoff, options), 'pages next ignore strict click invariant'],
  ] as const) {
    expect(await optionsOf(call)).toEqual(words(expected));
  }
});

plain("the worker's entry fields and options", { tag: '@node' }, () => {
  const { problems } = checkConfig(
    { cacheName: 'a', urls: [{ url: '/', nonsense: 1 }], nonsense: 1 } as never,
    'https://app.test/',
  );
  expect(problems.map((line) => words(line.split('Known keys:')[1].replace(/[,.]/g, '')))).toEqual([
    words(
      'networkTimeoutMs appShell navigationFallback serverRoutes ignoreParams activate legacyCaches unregister log',
    ),
    words(
      'url cacheAsap strategy anyQuery optional refresh revision integrity fallback maxEntries maxAgeSeconds allowOpaque allowPrivate outbox maxAttempts shared pages',
    ),
  ]);
});
