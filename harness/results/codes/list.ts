import type { About, Rows } from './row';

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
} satisfies Rows;
