import { expect, test } from '@playwright/test';
import { notes, NOTES_URLS } from '../apps/notes';
import { html, swoffWorker, writeFiles } from '../apps/scratch';
import { TREACHEROUS } from '../apps/treacherous';
import { swoffCommand } from '../harness/cli/run';

async function explore(apps: Record<string, Record<string, string>>, ...flags: string[]) {
  const cwd = test.info().outputPath();
  for (const name of Object.keys(apps)) writeFiles(test.info().outputPath(name), apps[name]);
  const { stdout, stderr, exitCode } = await swoffCommand(cwd, 'chaos', 'app', '--block-outside', '--json', ...flags);
  expect(exitCode, stderr).not.toBe(2);
  return { ...JSON.parse(stdout), story: stderr.split('\n\n').slice(1).join('\n\n') };
}

for (const [fault, { files, message }] of Object.entries(TREACHEROUS)) {
  test(`it finds a worker that ${fault}`, async () => {
    const lengths: (number | string)[] = [];
    for (const seed of ['1', '2', '3', '4', '5']) {
      const { passed, steps, story, replayed } = await explore({ app: files }, '--seed', seed);
      lengths.push(passed ? 'missed' : replayed === false || !message.test(story) ? story : steps.length);
    }
    console.log(`\n${fault}: steps under each seed: ${lengths.join(', ')}`);
    expect(lengths.filter((length) => Number(length) <= 6).length).toBeGreaterThanOrEqual(4);
  });
}

/** Two pages, with a script whose name changes from one edition to the next. */
function edition(name: string, fields: object, options: object = {}) {
  const urls = [...NOTES_URLS, './about.html', `./${name}.js`];
  const revisionOf = (url: string) =>
    'revision' in fields ? { revision: /style|logo/.test(url) ? 'same' : name } : {};
  const entries = urls.map((url) => ({ url, cacheAsap: true, ...fields, ...revisionOf(url) }));
  return {
    ...notes(swoffWorker(entries, { cacheName: name, ...options }), {
      edition: name,
      more: `<script src="${name}.js"></script>`,
    }),
    'about.html': html(`<h1>About the ${name} edition</h1><p id="text"></p><script src="app.js"></script>`, 'sw.js'),
    [`${name}.js`]: '',
  };
}

const OURS = {
  'network first, bumped': [{}],
  'cache first, activated on request': [{ strategy: 'cache-first' }, { activate: 'on-request' }],
  'stale while revalidate, two pages': [
    { strategy: 'stale-while-revalidate' },
    {},
    '--page',
    '/',
    '--page',
    '/about.html',
  ],
  'network first, two builds with revisions': [{ revision: true }, {}, '--next', 'next'],
  'cache first, two builds under one name': [{ strategy: 'cache-first' }, { cacheName: 'same' }, '--next', 'next'],
} satisfies Record<string, [object, object?, ...string[]]>;

for (const [index, [name, [fields, options, ...flags]]] of Object.entries(OURS).entries()) {
  test(`Swoff survives 100 sequences: ${name}`, async () => {
    const apps = { app: edition('first', fields, options), next: edition('second', fields, options) };
    const { passed, story } = await explore(apps, '--runs', '100', '--seed', `${101 + index}`, ...flags);
    expect(passed, story).toBe(true);
  });
}
