// The text of a failed install. It reaches people in the console, and tests through the console or a message event.
// Users keep workers of earlier releases, so the layout must stay: a headline, indented problems, and a remedy.

export type ProblemCode = 'config' | 'storage' | 'download' | 'outdated' | 'import';

/** One reason why an install fails. */
export interface InstallProblem {
  code: ProblemCode;
  text: string;
}

/** The first of these that has a problem gives the remedy. */
const REMEDIES: [ProblemCode, string][] = [
  ['storage', 'Free some storage, or list fewer files with cacheAsap.'],
  ['config', "Correct the worker's configuration."],
  ['download', 'Correct the URL in URL_CACHE_INFO, or mark the entry optional: true.'],
  ['outdated', "Purge the CDN's cache, or wait for it to expire."],
  [
    'import',
    'Deploy it beside the worker. For a module worker, or under a strict Content-Security-Policy, build with --exclude swoff-full.js.',
  ],
];

export function formatInstallFailure(scriptPath: string, problems: InstallProblem[]) {
  const remedy = REMEDIES.find(([code]) => problems.some((problem) => problem.code === code))?.[1];
  const lines = problems.map(({ text }) => text).sort();
  return `The service worker ${scriptPath} failed to install.\n\n  ${lines.join('\n  ')}\n\n${remedy}`;
}

/** Reads the text by its layout, whatever its words. Undefined if it is not such a text about `scriptPath`. */
export function parseInstallFailure(scriptPath: string, text: string) {
  const [, headline, lines = '', remedy] = /^(.*)\n\n( {2}[^]*)\n\n(.+)$/.exec(text) ?? [];
  if (!headline?.includes(scriptPath)) return undefined;
  return { problems: lines.trim().split(/\s*\n\s*/), remedy };
}
