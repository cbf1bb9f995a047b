import path from 'node:path';
import { ofAllTools } from '../tools';

/** Pages are linked, not loaded. Source maps, licences and sources are named only in comments and in lists of packages. */
const NOT_LOADED = /\.(html?|map|ts|tsx|jsx)$|(^|\/)(package\.json|[^/]*LICENSE[^/]*)$/i;
/** An app asks for such a file to learn of a new release, so it must not be cached. */
const RELEASE_MARKERS = [/\/(version|hashmap)\.(json|txt)$/, ...ofAllTools('releaseMarker').map((one) => one.path)];
const SCRIPT = /\.m?js$/;
/** A path with an ending, inside a string. */
const PATH_IN_STRING = /["'`/]([\w@~$()[\].+-]{1,200}\.[a-z][a-z\d]{1,7})(?=["'`?#])/gi;
/** webpack keeps the hash of a chunk's name apart from the rest. */
const HASH = /\b[\da-f]{8,32}\b/g;

/**
 * The files of `names` that `scripts` name, and in turn those that the named scripts name. All are paths in one folder.
 * A name that several files have counts for one only if the script gives its folder too, or lies beside it.
 */
export async function namedFiles(names: string[], scripts: string[], read: (name: string) => Promise<string>) {
  const byWord = new Map<string, string[]>();
  for (const name of names) {
    if (NOT_LOADED.test(name) || RELEASE_MARKERS.some((marker) => marker.test(`/${name}`))) continue;
    const fileName = path.posix.basename(name);
    const hashes = /\.(m?js|css)$/.test(name) ? (fileName.match(HASH) ?? []) : [];
    for (const word of [fileName, ...hashes]) byWord.set(word, [...(byWord.get(word) ?? []), name]);
  }

  const named = new Set<string>();
  const toRead = new Set(scripts.filter((name) => names.includes(name)));
  for (const script of toRead) {
    const source = await read(script);
    const words = [
      ...[...source.matchAll(PATH_IN_STRING)].flatMap(([, word]) => word ?? []),
      ...(source.match(HASH) ?? []),
    ];
    for (const files of [...new Set(words)].map((word) => byWord.get(word) ?? [])) {
      const isMeant = (name: string) =>
        source.includes(name) || path.posix.dirname(name) === path.posix.dirname(script);
      for (const name of files.filter((one) => files.length === 1 || isMeant(one))) {
        named.add(name);
        if (SCRIPT.test(name)) toRead.add(name);
      }
    }
  }
  return [...named];
}
