import type { About, Rows } from './row';

/** Why a check could not run, and what would let it. */
export interface Skipped extends About {
  reason: string;
  remedy: string;
}

/** What says that a check did not run. */
export const RUN = {
  'check-skipped': {
    means: 'The check could not run.',
    words: (evidence: Skipped | (About & { failingCheck: string })) => ({
      severity: 'warn',
      ...('reason' in evidence
        ? { message: evidence.reason, fix: evidence.remedy }
        : {
            message: `It cannot run while ${evidence.failingCheck} fails.`,
            fix: `Mend what ${evidence.failingCheck} reports.`,
          }),
    }),
  },
  'check-unfinished': {
    means: 'The check could not run to its end.',
    words: ({ error }: About & { error?: string }) => ({
      message: `The check could not run to its end: ${error ?? 'it gave no result.'}`,
      fix: 'Look for a script that never yields, or a server that stopped. If the browser stopped, the page may have used up the memory.',
    }),
  },
  'nothing-checked': {
    means: 'Every check was skipped, under `--strict`.',
    words: ({ firstCheck, reason, remedy }: Skipped & { firstCheck: string }) => ({
      message: `Nothing was checked, and --strict does not pass that. Every check was skipped, ${firstCheck} for this reason: ${reason}`,
      fix: `${remedy} Or choose checks that apply to the app.`,
    }),
  },
} satisfies Rows;
