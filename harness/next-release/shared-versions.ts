import type { WorkerScript } from '../worker-script/worker-scripts';
import { searchable, type BuildFile } from './build-file';
import { nextVersion, type CacheVersion } from './cache-version';

/** Changes the text of the file `name`. */
export type Edit = (text: string, name: string) => string;

const escaped = (text: string) => text.replace(/[^\w\s]/g, '\\$&');

/** Replaces `version` where the pattern `before` comes before it, and the pattern `after` after it. */
function raise(version: string, before: string, after: string): (text: string) => string {
  const pattern = new RegExp(`(?<=${before})${escaped(version)}(?=${after})`, 'gi');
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
    edits.push(raise(text, QUOTE + escaped(cache.slice(0, at)), escaped(cache.slice(at + text.length)) + QUOTE));
  }
  return edits;
}

/**
 * SvelteKit's client compares its own version with that in `_app/version.json` when an import fails, and reloads if
 * they differ. Its worker names the cache by the same version.
 */
export function svelteKitEdits(files: BuildFile[], scripts: string[]): Edit[] {
  return files.flatMap((file): Edit[] => {
    const folder = /^(.*\/)version\.json$/.exec(file.name)?.[1];
    if (!folder || !files.some(({ name }) => name.startsWith(`${folder}immutable/`))) return [];
    const version = /^\{"version":"([^"\\]+)"\}\s*$/.exec(searchable(file.read()))?.[1];
    if (!version) return [];
    const edit = raiseString(version);
    return [(text, name) => (name.startsWith(folder) || scripts.includes(name) ? edit(text) : text)];
  });
}

/** Angular's worker tells releases apart by this file, and each build writes its time into it. */
export const angularEdit: Edit = (text, name) =>
  /(^|\/)ngsw\.json$/.test(name) ? text.replace(/(?<="timestamp":\s*)\d+/, nextVersion) : text;
