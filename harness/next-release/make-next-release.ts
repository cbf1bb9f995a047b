import type { Client } from '../origin/client';
import type { Release } from '../origin/release';
import { hasOwnVersion } from '../worker-script/hashed-names';
import { isPage } from '../worker-script/list-files';
import { isCodeFile, readBuild } from './build';
import { nextVersion } from './cache-version';
import type { Installed } from './installed-worker';
import { Rebuild } from './rebuild';

/** A second release that is made from the first, in memory. */
export interface MadeUpRelease {
  release: Release;
  /** `text` with the real build's file names in place of this release's. */
  withRealNames: (text: string) => string;
  /** False if the worker has neither a version nor revisions. Its developer may have another way to tell it of a release. */
  isWorkerTold: boolean;
  hasRenames: boolean;
  /** Whether the worker has a version that could not be raised, as a real release would have. */
  hasUnknownVersion: boolean;
  /** Whether the worker lists revisions, and so downloads only the files that have changed. */
  hasRevisions: boolean;
  /** The caches that this release replaces by caches with new names. */
  replacedCaches: string[];
  /** Those of them that a real release might have kept. */
  optionalCaches: string[];
  /** For a running server, whose files keep their content: whether the worker is told to download `url` again. */
  isReplaced?: (url: string) => boolean;
}

/** Undefined if nothing in the build would tell a second release from the first. */
export async function makeNextRelease(
  live: Release,
  installed: Installed,
  client: Client,
): Promise<MadeUpRelease | undefined> {
  const build = await readBuild(live, installed.scripts, Object.values(installed.caches).flat(), client);
  const rebuild = new Rebuild(build, installed);
  const { worker, hasRenames } = rebuild;
  const { hasRevisions, hasUnknownVersion } = worker;
  const { raised: versions, optionalCaches } = worker.versions;
  const isWorkerTold = versions.length > 0 || hasRevisions;
  // With no version to raise, a folder's pages and scripts can still change, and a worker may fetch them by itself.
  if (!isWorkerTold && !hasRenames && (hasUnknownVersion || !build.isComplete)) return undefined;

  const overlay = rebuild.overlay();
  const realHashes = rebuild.hashes.reversed();
  const realVersions = new Map(versions.flatMap(({ pieces }) => pieces.map(({ text }) => [nextVersion(text), text])));
  const withRealQueries = (text: string) =>
    text.replace(/(?<=\.\w+\?(?:\w+=)?)[\w.-]*\w(?![\w=])/g, (value) => realVersions.get(value) ?? value);
  const isReplaced = (href: string) => {
    const name = build.nameOf(new URL(href));
    if (name === undefined || overlay.has(name)) return name !== undefined;
    return (isPage(name) || isCodeFile(name)) && !hasOwnVersion(href) && worker.isToldOf(name);
  };
  return {
    release: live.withOverlay(overlay),
    withRealNames: (text) => withRealQueries(realHashes.replace(text)),
    isWorkerTold,
    hasRenames,
    hasRevisions,
    hasUnknownVersion,
    replacedCaches: versions.map(({ cache }) => cache),
    optionalCaches,
    isReplaced: build.isComplete ? undefined : isReplaced,
  };
}
