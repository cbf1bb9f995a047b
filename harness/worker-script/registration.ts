import { createHash } from 'node:crypto';
import fs from 'node:fs';
import path from 'node:path';
import { tokenizer } from 'acorn';
import { attributeOf, textOf } from '../base/html';
import { markup } from '../base/markup';
import type { BuiltPage } from './built-page';
import { blocksOnPage, noncesIn, type Policy, type Tag } from './content-policy';
import { WORKER_FILE, type AppFile } from './list-files';

/** The script that registers the worker. It is a file, since a Content-Security-Policy often forbids inline ones. */
export const REGISTER_FILE = 'swoff-register.js';

export const packagedRegisterScript = () => fs.readFileSync(path.join(__dirname, REGISTER_FILE));

const hashOf = (script: string | Buffer) => `sha256-${createHash('sha256').update(script).digest('base64')}`;

export const registerScriptHash = () => hashOf(packagedRegisterScript());

/** Looks for the script in each folder above the page's address, for a page that shows nothing about where it lies. */
const SEARCHING_SCRIPT = `
(async () => {
  if (!('serviceWorker' in navigator) || navigator.serviceWorker.controller) return;
  for (const parts = location.pathname.split('/'); parts.pop() !== undefined && parts.length; ) {
    const src = location.origin + parts.join('/') + '/${REGISTER_FILE}';
    const type = (await fetch(src, { method: 'HEAD' })).headers.get('content-type');
    if (/javascript/.test(type)) return document.head.append(Object.assign(document.createElement('script'), { src }));
  }
})().catch(() => {});
`;

/**
 * The tag that registers the worker from a page. It names the script as the page names its own code, so it is right
 * wherever the page works. `isAtAnyPath` is for a page that a host sends for other URLs than its own. `siteRoot` is the
 * path under which the pages expect the app. The tag has the nonce or the hash that the page's `policies` ask for.
 */
export function registrationTag(
  page: BuiltPage,
  isAtAnyPath: boolean,
  policies: Policy[],
  siteRoot?: string,
): { html: string; assumesRoot?: boolean } {
  const { ownCode, relativeRoot, basePath } = page;
  const hasRelativeCode = ownCode.some(({ root }) => root === undefined);
  const knownRoot = hasRelativeCode ? relativeRoot : ownCode.length > 0 ? siteRoot : basePath;
  const root = knownRoot ?? (isAtAnyPath ? undefined : relativeRoot) ?? siteRoot;
  const isAllowed = (tag: Tag) => !blocksOnPage(policies, tag).some(({ stops }) => stops === 'tag');
  // A server may replace this nonce, and name it in a policy that is not in the build.
  const ownNonce = scriptsOf(page)
    .map((one) => attributeOf(one, 'nonce'))
    .find(Boolean);
  if (root === undefined && !ownNonce && isAllowed({ isInline: true, hash: hashOf(SEARCHING_SCRIPT) })) {
    return { html: `<script>${SEARCHING_SCRIPT}</script>` };
  }

  const plain: Tag = { nonce: ownNonce };
  const withNonces = [plain, ...noncesIn(policies).map((nonce) => ({ nonce }))];
  const withHashes = () => withNonces.map((tag) => ({ ...tag, hash: registerScriptHash() }));
  const { nonce, hash }: Tag = withNonces.find(isAllowed) ?? withHashes().find(isAllowed) ?? plain;
  const attributes = Object.entries({ src: (root ?? '/') + REGISTER_FILE, nonce, integrity: hash }).map(
    ([name, value]) => (value ? markup` ${name}="${value}"`.source : ''),
  );
  return { html: `<script defer${attributes.join('')}></script>`, assumesRoot: root === undefined };
}

const scriptsOf = ({ elements }: BuiltPage) =>
  elements.filter((one) => one.tagName === 'script' && !/json|template/i.test(attributeOf(one, 'type') ?? ''));

/** The page's script that loads `REGISTER_FILE`. */
export function tagIn(page: BuiltPage): Tag | undefined {
  const script = scriptsOf(page).find((one) => (attributeOf(one, 'src') ?? textOf(one)).includes(REGISTER_FILE));
  if (!script) return undefined;
  const isInline = attributeOf(script, 'src') === undefined;
  const hash = isInline ? hashOf(textOf(script)) : attributeOf(script, 'integrity');
  return { isInline, hash, nonce: attributeOf(script, 'nonce') };
}

/** A larger script is data, or a program that was compiled to JavaScript. */
const MOST_SCRIPT_BYTES = 64e6;
const REGISTER_CALL = /serviceWorker\s*\??\.register\(/;
/** A call for a file that is not in a subfolder, with no options that narrow its scope. Swoff's worker needs that scope. */
const PLAIN_CALL =
  /serviceWorker\s*\??\.register\(\s*['"`]((?:\.?\/)?[\w.-]+)['"`](?:,\{(?:(?:scope:['"`]\.?\/['"`]|(?:type|updateViaCache):['"`]\w+['"`]),?)*\})?,?\s*\)/;

/** What a page's scripts say about service workers, as far as their text shows. */
interface Registered {
  isSwoff: boolean;
  /** The URL of another worker that certainly competes with Swoff's. */
  rival?: string;
  /** A worker is registered whose URL or scope is not written out. */
  isUnknown: boolean;
}

function withoutComments(code: string): string {
  try {
    const tokens = [...tokenizer(code, { ecmaVersion: 'latest' })];
    return tokens.map(({ start, end }) => code.slice(start, end)).join('');
  } catch {
    return code;
  }
}

interface Script {
  /** Its code without comments, if that concerns service workers. */
  evidence?: string;
  /** The file names of the scripts that it may load. */
  mentions: Set<string>;
}

function readScript(code: string): Script {
  const isRelevant = code.includes('serviceWorker') || code.includes(WORKER_FILE);
  const lines = isRelevant
    ? withoutComments(code).match(/serviceWorker(\??\.register\([^)]{0,200}\)?)?|swoff\.js/g)
    : null;
  return { evidence: lines?.join('\n'), mentions: new Set(code.match(/(?<=['"`/])[\w.~-]{1,200}\.m?js\b/g)) };
}

/** Tells which worker a page registers, in its own scripts or in those that they load in turn. */
export class Registrations {
  /** For a script's file name, the evidence in it and in all that it may load. */
  readonly #evidence = new Map<string, Set<string>>();

  constructor(files: AppFile[]) {
    const loadedBy = new Map<string, Set<string>>();
    const found: [fileName: string, evidence: string][] = [];
    for (const file of files.filter(({ name, bytes }) => /\.m?js$/.test(name) && bytes <= MOST_SCRIPT_BYTES)) {
      const fileName = path.posix.basename(file.name);
      const { evidence, mentions } = readScript(fs.readFileSync(file.path, 'latin1'));
      if (evidence) found.push([fileName, evidence]);
      for (const other of mentions) loadedBy.set(other, (loadedBy.get(other) ?? new Set<string>()).add(fileName));
    }
    // Few scripts have evidence and many pages load them, so it is passed up from those few.
    for (const [fileName, evidence] of found) {
      const reached = new Set([fileName]);
      for (const name of reached) {
        this.#evidence.set(name, (this.#evidence.get(name) ?? new Set<string>()).add(evidence));
        for (const loader of loadedBy.get(name) ?? []) reached.add(loader);
      }
    }
  }

  of(page: BuiltPage): Registered {
    const inline = scriptsOf(page).map((one) => readScript(textOf(one)));
    const loaded = [
      ...page.ownCode.map(({ name }) => path.posix.basename(name)),
      ...inline.flatMap(({ mentions }) => [...mentions]),
    ];
    const evidence = [
      ...inline.map((one) => one.evidence),
      ...loaded.flatMap((name) => [...(this.#evidence.get(name) ?? [])]),
    ].join('\n');

    if (tagIn(page) || (evidence.includes(WORKER_FILE) && evidence.includes('serviceWorker')))
      return { isSwoff: true, isUnknown: false };
    const rival = PLAIN_CALL.exec(evidence)?.[1];
    return { isSwoff: false, rival, isUnknown: !rival && REGISTER_CALL.test(evidence) };
  }
}
