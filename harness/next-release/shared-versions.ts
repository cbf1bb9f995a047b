import { escapeRegExp } from '../base/wording';
import { ofAllTools } from '../tools';
import type { WorkerScript } from '../worker-script/worker-scripts';
import { type BuildFile } from './build-file';
import { nextVersion, type CacheVersion } from './cache-version';

/** Changes the text of the file `name`. */
export type Edit = (text: string, name: string) => string;

/** Replaces `version` where the pattern `before` comes before it, and the pattern `after` after it. */
function raise(version: string, before: string, after: string): (text: string) => string {
  const pattern = new RegExp(`(?<=${before})${escapeRegExp(version)}(?=${after})`, 'gi');
  return (text) => (text.includes(version) ? text.replace(pattern, () => nextVersion(version)) : text);
}

const QUOTE = '["\'`]';
const AFTER_VERSION_NAME = `version${QUOTE}?\\s{0,3}[:=]\\s{0,3}${QUOTE}`;
/** A shorter string, such as `v1`, has many other uses. */
const isDistinct = (version: string) => version.length >= 7 || /\d\.\d+\.\d/.test(version);
const raiseString = (version: string) => raise(version, QUOTE, `\\\\?${QUOTE}`);

/**
 * Raises the worker's versions where the app repeats them: in a page that opens the worker's cache, that compares its
 * own version with the worker's, or that asks for `app.js?v=3` while the worker adds that query from its constant.
 */
export function sharedVersionEdits(versions: CacheVersion[], scripts: WorkerScript[]): Edit[] {
  const buildsQueries = scripts.some(({ source }) => /\?(\w+=)?v?(\$\{|["'`]\s*(\+|\.concat))/.test(source));
  const texts = new Set(versions.flatMap(({ pieces }) => pieces.map(({ text }) => text)));
  const edits = [...texts]
    .filter((text) => /\d/.test(text))
    .flatMap((text) => [
      ...(isDistinct(text) ? [raiseString(text)] : /\D/.test(text) ? [raise(text, AFTER_VERSION_NAME, QUOTE)] : []),
      ...(buildsQueries ? [raise(text, '\\.\\w{2,11}\\?(?:\\w{1,20}=)?v?', '["\'`&#)\\s>]')] : []),
    ]);
  for (const { cache, pieces } of versions) {
    const text = pieces[0]?.text ?? cache;
    const at = cache.lastIndexOf(text);
    if (text === cache || at < 0) continue;
    edits.push(
      raise(text, QUOTE + escapeRegExp(cache.slice(0, at)), escapeRegExp(cache.slice(at + text.length)) + QUOTE),
    );
  }
  return edits;
}

/** Raises the versions that a tool writes into each build. */
export function toolVersionEdits(files: BuildFile[], scripts: string[]): Edit[] {
  return ofAllTools('versionPlaces')
    .flatMap((placesIn) => placesIn(files, scripts))
    .map(
      ({ isIn, pattern }) =>
        (text, name) =>
          isIn(name) ? text.replace(pattern, nextVersion) : text,
    );
}
