import MagicString from 'magic-string';
import { escapeRegExp } from '../base/wording';
import { ofAllTools } from '../tools';
import type { WorkerScript } from '../worker-script/worker-scripts';
import type { BuildFile } from './build';
import { nextVersion, type CacheVersion } from './cache-version';
import type { InstalledWorker, PrecacheEntry } from './installed-worker';
import type { Piece } from './string-pieces';

function sourceOfNext({ node, text }: Piece): string {
  const next = nextVersion(text);
  if (node.type === 'TemplateElement') return next.replace(/[`\\$]/g, '\\$&');
  return node.type === 'Literal' && typeof node.value === 'number' ? next : JSON.stringify(next);
}

/** One of a worker's scripts with its versions raised, and with a new revision in the entries that need one. */
export function withNewConstants(
  script: WorkerScript,
  { versions, revisionConstants, entries }: InstalledWorker,
  needsRevision: (entry: PrecacheEntry) => boolean,
): string {
  const replacements = [
    // In two parts, so that the search for the old version elsewhere in the app does not raise this one too.
    ...versions.predecessors.map(({ piece, cache }) => ({
      piece,
      text: `(${JSON.stringify(cache.slice(0, -1))}+${JSON.stringify(cache.slice(-1))})`,
    })),
    ...[...versions.raised.flatMap(({ pieces }) => pieces), ...revisionConstants].map((piece) => ({
      piece,
      text: sourceOfNext(piece),
    })),
  ];
  const source = new MagicString(script.source);
  for (const { piece, text } of replacements) {
    if (piece.script === script) source.update(piece.node.start, piece.node.end, text);
  }
  for (const entry of entries) {
    const { revision } = entry;
    if (!revision || entry.script !== script || !needsRevision(entry)) continue;
    const key = revision.shorthand ? 'revision:' : '';
    source.prependRight(revision.value.start, `${key}"next-"+(`).appendLeft(revision.value.end, ')');
  }
  return source.toString();
}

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
  const places = ofAllTools('versionPlaces').flatMap((placesIn) => placesIn(files, scripts));
  return places.map((place) => (text, name) => (place.isIn(name) ? text.replace(place.pattern, nextVersion) : text));
}
