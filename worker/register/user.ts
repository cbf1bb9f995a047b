import { ask, controllerFor, foremostWorker } from './ask-worker';

/** The id of the user who is signed in, or null for nobody. */
export type User = string | null;

/** What the worker has made of the page's latest naming. */
export interface NamedUser {
  /** The SHA-256 digest of the id. Undefined until the page has named a user and the worker has answered. */
  digest?: string | null;
  /** How many namings are waiting for the worker's answer. */
  unanswered: number;
  onAnswer?: () => void;
}

/**
 * Makes the function by which a page names its user. `by` tells the worker how it came about: by `data-user`, by the
 * option of `registerSwoff`, or by a call of `setUser`.
 */
export function createNaming(
  url: string | URL,
  registration: () => Promise<ServiceWorkerRegistration | undefined>,
  named: NamedUser = { unanswered: 0 },
) {
  async function tell(user: User, by: string, at: number): Promise<void> {
    // A worker that is installing for the first time is told too, since it is already caching for this user.
    const known = controllerFor(url);
    const worker = known && known.state !== 'redundant' ? known : foremostWorker(await registration());
    // With no worker, nothing is stored for anybody.
    if (!worker) return;
    try {
      const answer = await ask(worker, { type: 'swoff:user', user, by, ageMs: Date.now() - at }, 'change its user');
      if (answer.isReplaced) return await tell(user, by, at);
      named.digest = answer.user;
    } catch (error) {
      // The next worker may understand what this one did not.
      const tellNext = () => worker.state === 'redundant' && void tell(user, by, at).catch(() => {});
      worker.addEventListener('statechange', tellNext);
      throw error;
    }
  }

  return async (user: User, by: 'markup' | 'option' | 'call') => {
    if (user !== null && (typeof user !== 'string' || !user)) {
      const given = typeof user === 'string' ? 'an empty string' : `of the type ${typeof user}`;
      throw TypeError(`The user is ${given}. Give the user's id as a string, or null for nobody.`);
    }
    named.unanswered += 1;
    await tell(user, by, Date.now()).finally(() => {
      named.unanswered -= 1;
      named.onAnswer?.();
    });
  };
}
