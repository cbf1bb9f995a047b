import { messageOf } from '../base/wording';
import type { Client } from '../origin/client';
import type { Release } from '../origin/release';
import { findConstant, literalCacheName, withCacheName } from './constants';
import { parseScript } from './parse-script';
import { readWorkerScripts, type WorkerScript } from './worker-scripts';

/** The script, of a worker and its imports, that declares `CACHE_NAME`. */
export function scriptWithCacheName(scripts: WorkerScript[]): WorkerScript | undefined {
  return scripts.find(({ program }) => program && findConstant(program, 'CACHE_NAME'));
}

/** `release` with a new `CACHE_NAME`, which `rename` makes from the old one where that is written out. */
export async function bump(
  release: Release,
  scriptUrl: URL,
  rename: (old?: string) => string,
  client: Client,
): Promise<Release> {
  const scripts = await readWorkerScripts(release.readerFor(client), scriptUrl);
  const script = scriptWithCacheName(scripts);
  const source = script && withCacheName(script.source, rename(literalCacheName(script.source)));
  if (script && source) return release.withFileAt(script.url, source);
  throw new Error(
    `Cannot change CACHE_NAME: the service worker ${scriptUrl.pathname} ${whyNot(scripts[0])}.\n\n` +
      'Publish its next version with swoff.deploy({ files }) or swoff.deploy({ root }) instead.',
  );
}

function whyNot(script?: WorkerScript): string {
  if (!script) return 'is not in this release';
  try {
    parseScript(script.source);
    return 'declares no constant named CACHE_NAME';
  } catch (error) {
    return `is not valid JavaScript: ${messageOf(error)}`;
  }
}
