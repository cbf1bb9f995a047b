import path from 'node:path';
import { escapeRegExp } from '../base/wording';
import { ofAllTools } from '../tools';
import { ANY_WORKER_URL, isPage } from './list-files';

// Whether a name holds a hash is a guess, and this is the one place that makes it. How much evidence it takes depends on
// what a wrong yes costs. `hashedNames` needs the most, and `withoutAnyHash` the least.

const HASHED_FOLDERS = ofAllTools('hashedFolder');
const BUILD_IDS = ofAllTools('buildId');
const TOOLS_HASHES = [...BUILD_IDS, ...ofAllTools('hashes').flat()];
const isInHashedFolder = (name: string) => HASHED_FOLDERS.some((folder) => folder.test(name));

/** The name of such a file may be a record's id, which looks like a hash and stays when the content changes. */
const DATA_FILE = /\.(json|geojson|xml|txt|csv|md|ya?ml)$/i;
const CODE_FILE = /\.(m?js|css)$/i;

/** webpack, Parcel and most others. */
const HEX_HASH = /(?:^|[._-])([\da-f]{8,64})(?:\.[a-z\d]+)+$/;
/** Rollup, Vite and esbuild. It follows the source's name. Alone, it is too like a name in camel case. */
const SHORT_HASH = /.[.-]([\w-]{8})(?:\.[a-z\d]+)+$/;
/** What a person might write: `SemiBold`, `IMG_1234`, `2024Q1v2`, `180x180s`, `safeHtml`. */
const WORDS = /^([A-Z]{0,2}[a-z]*[aeiouy][a-z]*|[A-Za-z][a-z]{2,}|[A-Z]{2,}|[Qvx]?\d+s?|[_-])+$/;
/** A bundler can be set to write hashes of any length. */
const LONG_HASH = /[.-](?=[\w-]*(\d|[A-Z][\w-]*[A-Z]))[\w-]{8,}(\.\w+)+$/;
const UUID = /[\da-f]{8}(-[\da-f]{4}){3}-[\da-f]{12}/gi;

const changesOfKind = (text: string) => text.match(/\d(?=[a-z])|[a-z](?=\d)/gi)?.length ?? 0;

/** `likely` is for a hash that reads as words, as some do by chance. */
function evidenceOf(name: string): 'certain' | 'likely' | undefined {
  if (isPage(name)) return undefined;
  if (isInHashedFolder(name)) return 'certain';
  const fileName = path.posix.basename(name);
  const hex = HEX_HASH.exec(fileName)?.[1];
  const hash = hex ?? SHORT_HASH.exec(fileName)?.[1];
  if (!hash) return undefined;

  const changes = changesOfKind(hash);
  const isRandom = hex ? changes >= 2 : /[A-Z]/.test(hash) && (changes >= 4 || !WORDS.test(hash));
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

/** Whether a real release may change `url` along with its content. A wrong no would fail a worker for keeping the file. */
export function hasOwnVersion(url: string): boolean {
  const { pathname } = new URL(url, ANY_WORKER_URL);
  if (url.includes('?') || pathname.includes('/immutable/') || isInHashedFolder(pathname)) return true;
  return mayBeHashed(pathname) || (!isPage(pathname) && LONG_HASH.test(pathname));
}

/** For a URL that is compared with the same file's in another release. A wrong yes only makes two files one. */
export const withoutAnyHash = (url: string) => url.replace(/[.-][\w-]{8,}(?=\.\w+$)/, '');

/** The part of a hashed name that changes with the content. Undefined if no part is long enough to be searched for. */
export function hashOf(name: string): string | undefined {
  const fileName = path.posix.basename(name);
  const hash = HEX_HASH.exec(fileName)?.[1] ?? SHORT_HASH.exec(fileName)?.[1];
  if (!isInHashedFolder(name)) return hash;
  const buildId = BUILD_IDS.map((id) => id.exec(name)?.[0] ?? '').find((id) => /^[\w-]{8,}$/.test(id));
  // In these folders, the hash may be the whole name.
  return buildId ?? hash ?? /^(?=[^.]*[\dA-Z])[\w~-]{8,}/.exec(fileName)?.[0];
}

// Baselines hold what the functions below return, so a change to them makes saved findings unknown. A wrong yes does
// little harm here, since a baseline also counts the files behind each name.

const HASH = '[hash]';
const EIGHT_CHARACTERS = /(?<=[/.-])[\w-]{8}(?=\.[^/]+$)/g;
/** Preact's five hexadecimal digits, and .NET's ten letters and digits. */
const DOTTED_HASH = /(?<=\.)(?:[\da-f]{5}|[a-z\d]{10})(?=\.[^/]+$)/g;

/** What a person might write: `settings`, `SemiBold`, `icon-192`, `IMG_1234`. */
function readsAsWords(part: string): boolean {
  if (!/^((?:[A-Z]?[a-z]{2,}|[A-Z]{3}_)[_-]?)+v?\d*$/.test(part)) return false;
  const isSpeakable = (word: string) => /[aeiouy]/i.test(word) && !/[^aeiouy]{4}|(.)\1\1|q[^u]/i.test(word);
  return (part.match(/[A-Z]?[a-z]{2,}/g) ?? []).every(isSpeakable);
}

/** For letters and digits in a row, of any length: webpack's and Parcel's hexadecimal hashes, and tokens. */
function isRandom(run: string): boolean {
  if (/^20\d\d[01]\d[0-3]\d$/.test(run)) return false;
  if (/^[\da-f]{8,}$/i.test(run) || /^(?=.*\d)(?=.*[a-f])[\da-f]{6,}$/.test(run)) return true;
  return run.length >= 8 && changesOfKind(run) >= 2 && !/^\d+x\d+$/.test(run);
}

/** Any text, with `[hash]` in place of each UUID, hash and token. */
export function withoutRandomRuns(text: string): string {
  return text.replace(UUID, HASH).replace(/[a-z\d]{6,}/gi, (run) => (isRandom(run) ? HASH : run));
}

/** A URL's path, with `[hash]` in place of each part that may differ in the next build. */
export function withoutHashes(pathname: string): string {
  const marked = [UUID, ...TOOLS_HASHES].reduce((text, hash) => text.replace(hash, HASH), pathname);
  if (isPage(pathname)) return withoutRandomRuns(marked);
  const isName = (part: string) => readsAsWords(part) || (/^\d+$/.test(part) && !isRandom(part));
  const short = marked.replace(EIGHT_CHARACTERS, (part) => (isName(part) ? part : HASH));
  return withoutRandomRuns(short.replace(DOTTED_HASH, (part) => (readsAsWords(part) ? part : HASH)));
}

/** Whether `url` is `stable` with a hash that reads as a word, as about three in a thousand do. */
export function couldHaveHash(stable: string, url: string): boolean {
  if (!stable.includes(HASH)) return false;
  const parts = stable.split(HASH).map(escapeRegExp);
  return new RegExp(`^${parts.join('(?:[\\w-]{8}|[a-z\\d]{10}|[\\da-f]{5}|\\[hash\\])')}$`).test(url);
}
