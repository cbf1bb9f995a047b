import { SYNCED_NOTES } from '../apps/synced-notes';
import { runJourney } from '../fixtures/journey/run-journey';

const required = (file: string) => `require(${JSON.stringify(require.resolve(file))})`;
const USER = required('../apps/synced-user');

export const ADD_NOTES = `await ${USER}.addNotes({ page, unique });`;
export const SAVED = `saved: ${USER}.saved,`;
export const SWITCH_USER = `switchUser: ${USER}.switchUser,`;

/** Runs a journey on one of the synced apps, as Alice. `options` and the rest are as for `runJourney`. */
export function runSynced(
  app: keyof typeof SYNCED_NOTES,
  options: string,
  { before = '', args = [] as string[] } = {},
) {
  return runJourney(SYNCED_NOTES[app](), {
    steps: ADD_NOTES,
    options: `sendTimeoutMs: 4000, ${options}`,
    handlers: `...${required('../apps/sync-server')}.syncHandlers()`,
    before: `${USER}.signInAlice(test); ${before}`,
    args,
  });
}
