import { settings } from '../base/settings';
import type { InstallProblem } from '../config/install-failure';
import {
  activeRelease,
  addRelease,
  changeState,
  removeReleases,
  temporaryCacheName,
  type Release,
  type State,
} from '../storage/state';
import { readUserRecord } from '../storage/user-record';
import { runtimeInCharge } from './full-runtime';
import { precache, type Progress } from './precache';

export const storageFailure = (error: unknown): InstallProblem => ({
  code: 'storage',
  text: `Storage failed: ${String(error)}`,
});

/** Whether two records are of one try at one install. A later try takes the record over. */
const isSameTry = (one: Release, other: Release) => one.tag === other.tag && one.resumed === other.resumed;

/**
 * Precaches the `cacheAsap` files as a new release, in a cache that no page uses yet. Each failure is added to
 * `problems`. If there is none, `finish` runs, and may add more. With no problem at the end, the release is marked
 * installed. Otherwise all of it is removed. If the browser stops the worker first, the next call resumes the work.
 */
export async function stageRelease(
  problems: InstallProblem[],
  finish: (release: Release, liveCache?: string) => Promise<unknown> | undefined,
  onProgress?: (progress: Progress) => void,
) {
  const { release, liveCache, interrupted } = await changeState(beginOrResume);

  try {
    const otherCaches = interrupted.map(({ cache }) => cache);
    await precache(release, { liveCache, otherCaches, problems, onProgress });
    if (!problems.length) await finish(release, liveCache);
  } catch (error) {
    problems.push(storageFailure(error));
  }

  await changeState(async (state) => {
    const record = state.releases.find((one) => isSameTry(one, release));
    const isIntact = record && (await caches.has(record.cache));
    if (!problems.length && isIntact) Object.assign(record, { status: 'installed', runtime: runtimeInCharge() });
    await removeReleases(
      state,
      (one) => one.status === 'installing' && [release, ...interrupted].some((other) => isSameTry(one, other)),
    );
    if (!isIntact) problems.push({ code: 'storage', text: 'Storage was cleared during the install.' });
  });
}

async function beginOrResume(state: State) {
  const { cacheName, fingerprint } = settings;
  // A registration installs one worker at a time, so any release that is installing was interrupted.
  const installing = state.releases.filter(({ status }) => status === 'installing');
  let release = installing.find((one) => one.fingerprint === fingerprint);
  const interrupted = installing.filter((one) => one !== release);
  if (release) {
    release.resumed = (release.resumed ?? 0) + 1;
    state.releases = [...state.releases.filter((one) => one !== release), release];
  } else {
    const isNameTaken = state.releases.some(({ cache }) => cache === cacheName) || (await caches.has(cacheName));
    release = addRelease(state, 'installing');
    release.turn = (await readUserRecord())?.turn;
    if (isNameTaken) release.cache = temporaryCacheName(release);
  }
  return { release, interrupted, liveCache: activeRelease(state)?.cache };
}
