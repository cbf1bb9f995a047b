import fs from 'node:fs';
import path from 'node:path';
import { FULL_RUNTIME_FILE } from '../../worker/config/runtimes';
import { counted, listed, sizeInWords } from '../base/wording';

/** Hosts read these files and do not serve them, so listing one would fail every install. The same goes for functions. */
const HOST_CONFIG =
  /^(_headers|_redirects|_routes\.json|_worker\.js|CNAME|(vercel|firebase|staticwebapp\.config)\.json|netlify\.toml|wrangler\.(toml|jsonc?))$|(^|\/)web\.config$/i;

const SOURCE_FILE = /\.([cm]?[jt]sx?|py|go|rb)$/;

/** For each folder of server functions, the files beside it which show that the host runs them. */
const FUNCTION_FOLDERS: Record<string, string[]> = {
  api: ['vercel.json', '.vercel'],
  netlify: ['netlify.toml', '.netlify'],
  functions: ['wrangler.toml', 'wrangler.json', 'wrangler.jsonc', '.wrangler', '_routes.json', 'firebase.json'],
};

const signsOfHost = (name: string) => Object.entries(FUNCTION_FOLDERS).find(([top]) => name.startsWith(`${top}/`))?.[1];

/** Whether the file lies where some host looks for server functions. */
export const mayBeFunction = (name: string) => SOURCE_FILE.test(name) && signsOfHost(name) !== undefined;

function isFunction(root: string, name: string): boolean {
  return mayBeFunction(name) && (signsOfHost(name) ?? []).some((sign) => fs.existsSync(path.join(root, sign)));
}

export const WORKER_FILE = 'swoff.js';
/** Any address serves to compare relative URLs. */
export const ANY_WORKER_URL = 'https://app.invalid/swoff.js';
const MOST_FILES = 100_000;
const MOST_FILE_BYTES = 2e9;

export interface AppFile {
  /** Its path inside the app, with forward slashes. */
  name: string;
  path: string;
  bytes: number;
}

export interface Listing {
  /** Sorted by code unit, which is the same on every system. */
  files: AppFile[];
  /** One sentence for each link or server function that was left out. */
  notes: string[];
}

const SOURCE_MAP = /\.([cm]?[jt]sx?|css|wasm|html)\.map(\.(gz|br|zst))?$/i;
const COMPRESSED = /\.(gz|br|zst)$/i;

export const isPage = (name: string) => /\.html?$/i.test(name);

/** The files of an app that a worker should store. `isExcluded` is also asked about folders, as `name/`. */
export function listFiles(root: string, isExcluded: (name: string) => boolean): Listing {
  const realRoot = fs.realpathSync(root);
  const files: AppFile[] = [];
  const notes: string[] = [];
  let seen = 0;

  const walk = (prefix: string, folders: string[]) => {
    const folder = folders.at(-1) ?? realRoot;
    const entries = fs.readdirSync(folder, { withFileTypes: true }).filter(({ name }) => !name.startsWith('.'));
    const siblings = new Set(entries.map(({ name }) => name));
    for (const entry of entries) {
      const name = prefix + entry.name;
      const isCompressedCopy = COMPRESSED.test(name) && siblings.has(entry.name.replace(COMPRESSED, ''));
      const isWorker = [WORKER_FILE, FULL_RUNTIME_FILE].includes(name.replace(COMPRESSED, ''));
      if (isCompressedCopy || isWorker || SOURCE_MAP.test(name) || HOST_CONFIG.test(name) || isExcluded(name)) continue;
      // Folders count too, since links among them can multiply without a single file.
      if ((seen += 1) > MOST_FILES) throw tooMany(root);
      if (isFunction(realRoot, name)) {
        notes.push(`Left out ${name}: the host runs it as a server function.`);
        continue;
      }
      const place = path.join(folder, entry.name);
      const real = entry.isSymbolicLink() ? targetOf(place) : place;
      const trouble = real === undefined ? 'leads nowhere' : troubleWithLink(real, realRoot, folders);
      if (real === undefined || trouble) {
        notes.push(`Left out ${name}: it is a link that ${trouble}.`);
        continue;
      }
      const stats = fs.statSync(real);
      if (stats.isDirectory() && !isExcluded(`${name}/`)) walk(`${name}/`, [...folders, real]);
      if (!stats.isFile()) continue;
      if (stats.size > MOST_FILE_BYTES) throw tooLarge(name, stats.size);
      files.push({ name, path: real, bytes: stats.size });
    }
  };
  walk('', [realRoot]);
  return { files: files.sort((a, b) => (a.name < b.name ? -1 : 1)), notes: notes.sort() };
}

function targetOf(link: string): string | undefined {
  try {
    return fs.realpathSync(link);
  } catch {
    return undefined;
  }
}

function troubleWithLink(real: string, realRoot: string, folders: string[]): string | undefined {
  const inside = path.relative(realRoot, real);
  if (path.isAbsolute(inside) || inside.split(path.sep)[0] === '..') return 'leads out of the folder';
  if (inside.split(path.sep).some((part) => part.startsWith('.'))) return 'leads to a dotfile';
  return folders.includes(real) ? 'leads in a circle' : undefined;
}

function tooMany(root: string): Error {
  return new Error(
    `${root} holds more than ${MOST_FILES.toLocaleString('en')} files, which is the most that Swoff lists.\n\n` +
      "Check that it is the built app. Leave large sets out with --exclude, and store them with a pattern: { url: './tiles/**' }.",
  );
}

function tooLarge(name: string, bytes: number): Error {
  return new Error(
    `${name} has ${sizeInWords(bytes)}, and the most that Swoff lists is ${sizeInWords(MOST_FILE_BYTES)} a file.\n\n` +
      'Leave it out with --exclude.',
  );
}

/**
 * The URL is relative to the worker, so it is right under any sub-path. Each character that has a meaning in a URL, a
 * glob or a string literal is escaped.
 */
export function urlOfFile(name: string): string {
  return `./${asEntryUrl(name.split('/').map(encodeURIComponent).join('/'))}`;
}

/** Escapes what a glob or a string literal would misread in a URL. */
export const asEntryUrl = (url: string) =>
  url.replace(/['*\\]/g, (one) => `%${one.charCodeAt(0).toString(16).toUpperCase()}`);

const LARGE_BYTES = 5e6;

export function countAndSize(files: AppFile[]): string {
  return `${counted(files.length, 'file')}, ${sizeInWords(files.reduce((sum, { bytes }) => sum + bytes, 0))}`;
}

/** Names the files that would make a first visit long. */
export function largeFiles(files: AppFile[], remedy: string): string[] {
  const large = files.filter(({ bytes }) => bytes >= LARGE_BYTES).sort((a, b) => b.bytes - a.bytes);
  if (large.length === 0) return [];
  const lines = large.map(({ name, bytes }) => `${name} (${sizeInWords(bytes)})`);
  return ['', `Every visitor will download these large files. ${remedy}`, listed(lines, 20)];
}
