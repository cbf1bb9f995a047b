// The rules for imports, type imports included. `npm run lint` enforces them, and docs/architecture.md explains them.

/** In each list, a folder may import only the folders before it. Folders that share a place may not import each other. */
const ORDER = {
  worker: ['config', 'base', 'storage', 'users', 'lifecycle', ['outbox', 'pages'], ['fetch', 'messages'], 'start'],
  harness: [
    'base',
    'tools',
    'http',
    'network',
    'gateway',
    'origin',
    'worker-script',
    'next-release',
    'site',
    'results',
    'config',
    'cli',
    'vite',
  ],
  fixtures: ['base', 'browser', 'judge', 'session', 'actions', 'visit', 'test', ['gate', 'chaos', 'journey'], 'runner'],
};

/** The only source files that lie outside those folders. */
const ENTRY_POINTS =
  '^(worker/(index|drop-in|slim|imported|development|register/[\\w-]+)\\.ts|worker/(drop-in|built)-header\\.js|fixtures/index\\.ts)$';

const SOURCE = '^(worker|harness|fixtures)/';
const folders = (top, names) => `^${top}/(${names.flat().join('|')})/`;
const forbid = (name, comment, from, to) => ({ name, comment, severity: 'error', from, to });

const folderOrder = Object.entries(ORDER).flatMap(([top, order]) =>
  order.flatMap((names, place) =>
    [names].flat().map((name) => {
      const allowed = [...order.slice(0, place).flat(), name];
      const comment = `Within ${top}/, ${name}/ may import only from ${allowed.join(', ')}.`;
      return forbid(
        'folder-order',
        comment,
        { path: folders(top, [name]) },
        { path: `^${top}/`, pathNot: folders(top, allowed) },
      );
    }),
  ),
);

const unplaced = {
  path: SOURCE,
  pathNot: [ENTRY_POINTS, ...Object.entries(ORDER).map(([top, order]) => folders(top, order))],
};
const PLACE_IT = 'Put the file in a folder that .dependency-cruiser.mjs lists, or add its folder to the order.';

export default {
  forbidden: [
    ...folderOrder,
    forbid('unplaced-file', PLACE_IT, unplaced, {}),
    forbid('unplaced-file', PLACE_IT, {}, unplaced),
    forbid('no-cycles', 'Move what both files need into a third.', { path: SOURCE }, { circular: true }),
    forbid('worker-stands-alone', 'The worker has no dependencies.', { path: '^worker/' }, { pathNot: '^worker/' }),
    forbid(
      'register-stands-alone',
      'The register helper runs in pages, and imports nothing from outside its folder.',
      { path: '^worker/register/' },
      { pathNot: '^worker/register/' },
    ),
    forbid(
      'only-worker-config',
      'Of the worker, Node code imports only config/.',
      { path: '^(harness|fixtures)/' },
      { path: '^worker/', pathNot: '^worker/config/' },
    ),
    forbid(
      'harness-below-fixtures',
      'Fixtures import the harness, never the reverse.',
      { path: '^harness/' },
      { path: '^fixtures/' },
    ),
    forbid(
      'harness-without-playwright',
      'The harness does not import Playwright.',
      { path: '^harness/' },
      { path: 'node_modules/@?playwright' },
    ),
    forbid(
      'nothing-imports-cli',
      'Move what is shared to harness/results/.',
      { path: '^fixtures/' },
      { path: '^harness/cli/' },
    ),
    forbid(
      'pure-judge',
      'The judge takes observations, and touches no browser, site or file.',
      { path: '^fixtures/judge/' },
      {
        pathNot:
          '^(fixtures/(judge/|base/(timeouts|word)|browser/(traffic|in-page/view))|harness/(base/wording|worker-script/hashed-names|results/(finding|safe-remedy))|worker/config/)',
      },
    ),
    forbid(
      'pure-judge',
      'Of browser/, the judge imports only types.',
      { path: '^fixtures/judge/' },
      { path: '^fixtures/browser/', dependencyTypesNot: ['type-only'] },
    ),
    forbid('no-specs-in-source', 'Only specs import from specs/.', { path: SOURCE }, { path: '^specs/' }),
    forbid('unresolved', 'The imported file does not exist.', { path: SOURCE }, { couldNotResolve: true }),
  ],
  options: {
    doNotFollow: { path: 'node_modules' },
    tsPreCompilationDeps: true,
    tsConfig: { fileName: 'tsconfig.json' },
    enhancedResolveOptions: { exportsFields: ['exports'], conditionNames: ['node', 'require', 'import', 'default'] },
  },
};
