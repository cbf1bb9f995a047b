import MagicString from 'magic-string';
import type { WorkerScript } from '../worker-script/worker-scripts';
import { nextVersion } from './cache-version';
import type { InstalledWorker } from './installed-worker';
import type { PrecacheEntry } from './precache-entries';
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
