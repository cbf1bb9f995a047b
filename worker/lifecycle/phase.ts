import { log, worker } from '../base/settings';

interface Lifecycle {
  /**
   * Each time that the browser starts the worker, it goes through these in order:
   *
   * - `starting`: it does not know yet which release is live. A worker that is installing or waiting stays here.
   * - `serving`: its release is live, and it knows which clients belong to old releases.
   * - `yielding`: the next worker has asked to take over, so this one ends its open events early.
   */
  phase: 'starting' | 'serving' | 'yielding';
  /** Requests wait for this. It is pending while the stored state is read, and while a release is made live. */
  ready?: Promise<unknown>;
  /** A refill installs the release again after an eviction. One is allowed for each navigation. */
  refill: { phase: 'allowed' } | { phase: 'running'; done: Promise<void> } | { phase: 'tried' };
  /** The client id of the page that the latest navigation opens. It is empty before the first navigation. */
  newestPageId: string;
}

/** All that the worker keeps in memory about its own lifecycle. */
export const lifecycle: Lifecycle = { phase: 'starting', refill: { phase: 'allowed' }, newestPageId: '' };

/** Makes requests wait for `work`. The result never rejects, since requests must be answered even without storage. */
export function serveAfter(work: Promise<unknown>) {
  lifecycle.ready = work.catch(log).finally(() => {
    if (lifecycle.phase === 'starting') lifecycle.phase = 'serving';
  });
  return lifecycle.ready;
}

/** Whether a newer worker is installing or waiting. */
export const hasSuccessor = () => worker.registration.installing ?? worker.registration.waiting;
