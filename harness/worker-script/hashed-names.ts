import path from 'node:path';
import { isPage } from './list-files';

/** Frameworks put only files that never change in these, and tell hosts to cache them for good. */
const IMMUTABLE_FOLDER = /(^|\/)(_next\/static|_app\/immutable|_astro|_nuxt(?!\/builds\/latest))\//;
/** The name of such a file may be a record's id, which looks like a hash and stays when the content changes. */
const DATA_FILE = /\.(json|geojson|xml|txt|csv|md|ya?ml)$/i;
const CODE_FILE = /\.(m?js|css)$/i;

/** webpack, Parcel and most others. */
const HEX_HASH = /(?:^|[._-])([\da-f]{8,64})(?:\.[a-z\d]+)+$/;
/** Rollup, Vite, esbuild and Angular. It follows the source's name. Alone, it is too like a name in camel case. */
const SHORT_HASH = /.[.-]([\w-]{8})(?:\.[a-z\d]+)+$/;
/** What a person might write: `SemiBold`, `IMG_1234`, `2024Q1v2`, `180x180s`, `safeHtml`. */
const WORDS = /^([A-Z]{0,2}[a-z]*[aeiouy][a-z]*|[A-Za-z][a-z]{2,}|[A-Z]{2,}|[Qvx]?\d+s?|[_-])+$/;

/** `likely` is for a hash that reads as words, as some do by chance. */
function evidenceOf(name: string): 'certain' | 'likely' | undefined {
  if (isPage(name)) return undefined;
  if (IMMUTABLE_FOLDER.test(name)) return 'certain';
  const fileName = path.posix.basename(name);
  const hex = HEX_HASH.exec(fileName)?.[1];
  const hash = hex ?? SHORT_HASH.exec(fileName)?.[1];
  if (!hash) return undefined;

  const changesOfKind = hash.match(/\d(?=[a-z])|[a-z](?=\d)/gi)?.length ?? 0;
  const isRandom = hex ? changesOfKind >= 2 : /[A-Z]/.test(hash) && (changesOfKind >= 4 || !WORDS.test(hash));
  // Locales such as ui-zh-TW have two dashes, and few hashes do.
  if (isRandom && !DATA_FILE.test(name) && !/[_-].*[_-]/.test(hash)) return 'certain';
  const couldBeRandom = hex ? /\d/.test(hash) : /[A-Z]/.test(hash);
  // An id is often the whole name. A bundler puts the source's name before the hash of a data file.
  return couldBeRandom && (CODE_FILE.test(name) || (isRandom && !fileName.startsWith(hash))) ? 'likely' : undefined;
}

/**
 * The names that hold a hash of their file's content. A wrong yes would give a fresh page an old file until the next
 * worker activates, and a wrong no only costs a request. So a doubtful name counts only beside a certain one.
 */
export function hashedNames(names: string[]): Set<string> {
  const certain = names.filter((name) => evidenceOf(name) === 'certain');
  const folders = new Set(certain.map((name) => path.posix.dirname(name)));
  const likely = names.filter((name) => folders.has(path.posix.dirname(name)) && evidenceOf(name) === 'likely');
  return new Set([...certain, ...likely]);
}

export const isSurelyHashed = (name: string) => evidenceOf(name) === 'certain';

/** Whether a part of the name could be a hash, on no other evidence. `app-settings.js` has none. */
export function mayBeHashed(name: string): boolean {
  return !isPage(name) && /[\dA-Z]/.test(hashOf(name) ?? '');
}

/** The part of a hashed name that changes with the content. Undefined if no part is long enough to be searched for. */
export function hashOf(name: string): string | undefined {
  const fileName = path.posix.basename(name);
  const buildId = /(?:^|\/)_next\/static\/([\w-]{8,})\/_\w+Manifest\.js/.exec(name)?.[1];
  const hash = buildId ?? HEX_HASH.exec(fileName)?.[1] ?? SHORT_HASH.exec(fileName)?.[1];
  // In these folders, the hash may be the whole name.
  return hash ?? (IMMUTABLE_FOLDER.test(name) ? /^(?=[^.]*[\dA-Z])[\w~-]{8,}/.exec(fileName)?.[0] : undefined);
}
