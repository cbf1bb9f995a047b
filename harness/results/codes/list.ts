import type { About, Rows } from './row';

/** The stages of a list's test in which its URLs are requested. */
export type ListStage = 'online' | 'offline' | 'on a slow network' | 'offline after CACHE_NAME was bumped';

export type ListProblem =
  | { notStored: keyof typeof NOT_STORED }
  /** `answer` is an error's status, or where the response came from. */
  | { stage: ListStage; answer: number | 'late' | 'failed' | 'network' | 'worker' | 'route' }
  | { keptCache: string };

const NOT_STORED = {
  install: 'is listed with cacheAsap, but was not stored at install',
  request: 'was not stored when it was requested',
  update: 'was not stored again after CACHE_NAME was bumped',
};

function failingEntry({ url, ...problem }: About & ListProblem): string {
  if ('keptCache' in problem) return `The cache ${problem.keptCache} is still there after CACHE_NAME was bumped.`;
  if ('notStored' in problem) return `${url} ${NOT_STORED[problem.notStored]}.`;
  const { answer, stage } = problem;
  if (typeof answer === 'number') return `${url} answered ${answer} ${stage}.`;
  if (answer === 'late') return `${url} got no answer in time ${stage}.`;
  return `${url} ${answer === 'failed' ? 'failed to load' : `came from the ${answer}, not the cache,`} ${stage}.`;
}

/** What is wrong with a Swoff worker's `URL_CACHE_INFO`. */
export const LIST = {
  'not-listed': {
    means: 'A URL that the page uses is not in `URL_CACHE_INFO`.',
    words: ({ url, name, isNeeded }: About & { name: string; isNeeded: boolean }) => ({
      severity: isNeeded ? 'fail' : 'warn',
      message: `${name} is not in URL_CACHE_INFO.`,
      fix: isNeeded
        ? `Add { url: '${url}', cacheAsap: true } to the list.`
        : `Add { url: '${url}' } to the list, or ignore this URL.`,
    }),
  },
  'full-runtime-missing': {
    means: 'The `swoff-full.js` that a built worker may import is not served as JavaScript.',
    words: ({ url, answer }: About & { answer: string }) => ({
      severity: 'warn',
      message: `${url} answered ${answer}. A browser that holds unsent writes cannot install the worker without it.`,
      fix: 'Deploy that file beside the worker, or run swoff build with --exclude swoff-full.js.',
    }),
  },
  'list-entry-fails': {
    means: 'An entry of `URL_CACHE_INFO` does not hold.',
    words: (problem: About & ListProblem) => ({
      message: failingEntry(problem),
      fix: 'Correct that entry of URL_CACHE_INFO, or what the server answers for it.',
    }),
  },
} satisfies Rows;
