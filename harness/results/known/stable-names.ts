import { isPage } from '../../worker-script/list-files';

// A finding has to stay known from one build to the next, so a baseline leaves out whatever a build or a run changes.
// Taking a name for a hash by mistake does little harm, since a baseline also counts the files behind each name.

const HASH = '[hash]';

const UUID = /[\da-f]{8}(-[\da-f]{4}){3}-[\da-f]{12}/gi;
const NEXT_BUILD_ID = /(?<=\/_next\/data\/)[^/]+|(?<=\/_next\/static\/)[^/]+(?=\/_\w+Manifest\.js)/;
const TURBOPACK_HASH = /(?<=\/_next\/static\/(?:[^/]+\/)+(?:[^/]*[.-])?)(?![\da-f-]{13}\.)\d[\w.~-]{12}(?=\.\w+$)/;
/** Every file in these folders has a hash, even if that reads as a word. */
const IMMUTABLE_HASH = /(?<=\/(?:_app\/immutable|_astro|_nuxt)\/(?:[^/]+\/)*(?:[^/]*\.)?)[\w-]{8}(?=\.\w+$)/;
/** Astro follows an image's hash with one for its size and format. */
const ASTRO_IMAGE_HASH = /(?<=\/_astro\/.*\.)[\w-]{8}_\w+(?=\.\w+$)/;
/** Rollup, Vite, esbuild and Angular. */
const SHORT_HASH = /(?<=[/.-])[\w-]{8}(?=\.[^/]+$)/g;
/** Preact's five hexadecimal digits, and .NET's ten letters and digits. */
const DOTTED_HASH = /(?<=\.)(?:[\da-f]{5}|[a-z\d]{10})(?=\.[^/]+$)/g;
const PORT = /(?<=(?:\/\/|%2F%2F)(?:[\w.-]+|\[[\da-f:]+\])(?::|%3A))\d+/gi;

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
  const changesOfKind = run.match(/\d(?=[a-z])|[a-z](?=\d)/gi)?.length ?? 0;
  return run.length >= 8 && changesOfKind >= 2 && !/^\d+x\d+$/.test(run);
}

const withoutRandomRuns = (text: string) => text.replace(/[a-z\d]{6,}/gi, (run) => (isRandom(run) ? HASH : run));

function withoutHashes(path: string): string {
  const marked = path
    .replace(UUID, HASH)
    .replace(NEXT_BUILD_ID, HASH)
    .replace(TURBOPACK_HASH, HASH)
    .replace(ASTRO_IMAGE_HASH, HASH)
    .replace(IMMUTABLE_HASH, HASH);
  if (isPage(path)) return withoutRandomRuns(marked);
  const isName = (part: string) => readsAsWords(part) || (/^\d+$/.test(part) && !isRandom(part));
  const short = marked.replace(SHORT_HASH, (part) => (isName(part) ? part : HASH));
  return withoutRandomRuns(short.replace(DOTTED_HASH, (part) => (readsAsWords(part) ? part : HASH)));
}

export const withoutPorts = (text: string) => text.replace(PORT, '[port]');

/** `url` with `[hash]` and `[port]` in place of what differs between two builds, and without a user and a password. */
export function stableUrl(url: string): string {
  if (url.startsWith('data:')) return url.replace(/,[^]*/, ',');
  const [, origin = '', path = '', rest = ''] = /^([^/?#]*\/\/[^/?#]*)?([^?#]*)([^]*)/.exec(url) ?? [];
  const stableRest = withoutRandomRuns(withoutPorts(rest).replace(UUID, HASH));
  return withoutPorts(origin.replace(/\/\/.*@/, '//')) + withoutHashes(path) + stableRest;
}

/** An error's text without what differs between two builds: hashes, numbers, and the names that a minifier makes up.
 * An error's code, such as React's `#418`, and the name of a property stay. */
export function stableText(text: string): string {
  const urls = /(?:https?:\/\/|(?<![\w/])\/(?=[\w.]))[^\s'"`()]+/g;
  const withUrls = text.replace(urls, (url) => stableUrl(url.replace(/^https?:\/\/[^/]*|[?#].*/g, '')));
  return withoutRandomRuns(withUrls.replace(UUID, HASH))
    .replace(/(?<=^|[\s('"])(?<!(?:reading|setting) ')[\w$]{1,3}(?=\.[a-z_$]|\(| is |['"])/gi, '_')
    .replace(/(?<![#\d])\d+(\.\d+)?/g, '0')
    .replace(/\s+/g, ' ')
    .trim();
}

/** Whether `url` is `stable` with a hash that reads as a word, as about three in a thousand do. */
export function couldHaveHash(stable: string, url: string): boolean {
  if (!stable.includes(HASH)) return false;
  const parts = stable.split(HASH).map((part) => part.replace(/[^\w/]/g, '\\$&'));
  return new RegExp(`^${parts.join('(?:[\\w-]{8}|[a-z\\d]{10}|[\\da-f]{5}|\\[hash\\])')}$`).test(url);
}
