import fs from 'node:fs';
import path from 'node:path';
import { attributeOf, textOf } from '../base/html';
import { markup } from '../base/markup';
import type { BuiltPage } from './built-page';
import { WORKER_FILE, type AppFile } from './list-files';

/** The script that registers the worker. It is a file, since a Content-Security-Policy often forbids inline ones. */
export const REGISTER_FILE = 'swoff-register.js';

export const packagedRegisterScript = () => fs.readFileSync(path.join(__dirname, REGISTER_FILE));

/** What a script's text says about service workers. */
interface ScriptFacts {
  namesSwoff: boolean;
  usesWorkers: boolean;
  /** The URL of another worker that it registers. */
  otherWorker?: string;
  /** The file names of the scripts that it may load. */
  mentions: string[];
}

function factsOf(code: string): ScriptFacts {
  const registered = /serviceWorker\s*\??\.register\(\s*['"`]([^'"`$]+)['"`]\s*[,)]/.exec(code)?.[1];
  return {
    namesSwoff: code.includes(WORKER_FILE),
    usesWorkers: code.includes('serviceWorker'),
    otherWorker: registered?.includes(WORKER_FILE) ? undefined : registered,
    mentions: code.match(/(?<=['"`/])[\w.~-]{1,200}\.m?js\b/g) ?? [],
  };
}

/** Tells from their text which worker a page's scripts register, and those that they load in turn. */
export class Registrations {
  readonly #byFileName = new Map<string, AppFile[]>();
  readonly #facts = new Map<AppFile, ScriptFacts>();

  constructor(files: AppFile[]) {
    for (const file of files.filter(({ name }) => /\.m?js$/.test(name))) {
      const fileName = path.posix.basename(file.name);
      this.#byFileName.set(fileName, [...(this.#byFileName.get(fileName) ?? []), file]);
    }
  }

  /** `swoff.js`, the URL of another worker, or undefined. */
  workerOf({ elements, ownCode }: BuiltPage): string | undefined {
    const scripts = elements.filter(({ tagName }) => tagName === 'script');
    if (scripts.some((one) => (attributeOf(one, 'src') ?? textOf(one)).includes(REGISTER_FILE))) return WORKER_FILE;

    const inline = scripts.filter((one) => !/json|template/i.test(attributeOf(one, 'type') ?? ''));
    const linked = ownCode.flatMap(({ name }) =>
      this.#named(path.posix.basename(name)).filter((file) => file.name === name),
    );
    const reached = new Set([...inline.map((one) => factsOf(textOf(one))), ...linked.map((file) => this.#read(file))]);
    for (const { mentions } of reached) {
      for (const file of mentions.flatMap((fileName) => this.#named(fileName))) reached.add(this.#read(file));
    }
    const all = [...reached];
    if (all.some(({ namesSwoff }) => namesSwoff) && all.some(({ usesWorkers }) => usesWorkers)) return WORKER_FILE;
    return all.find(({ otherWorker }) => otherWorker)?.otherWorker;
  }

  #named(fileName: string): AppFile[] {
    return this.#byFileName.get(fileName) ?? [];
  }

  #read(file: AppFile): ScriptFacts {
    const facts = this.#facts.get(file) ?? factsOf(fs.readFileSync(file.path, 'latin1'));
    this.#facts.set(file, facts);
    return facts;
  }
}

/** Looks for the script in each folder above the page's address, for a page that shows nothing about where it lies. */
const SEARCHING_TAG = `<script>
(async () => {
  if (!('serviceWorker' in navigator) || navigator.serviceWorker.controller) return;
  for (const parts = location.pathname.split('/'); parts.pop() !== undefined && parts.length; ) {
    const src = location.origin + parts.join('/') + '/${REGISTER_FILE}';
    const type = (await fetch(src, { method: 'HEAD' })).headers.get('content-type');
    if (/javascript/.test(type)) return document.head.append(Object.assign(document.createElement('script'), { src }));
  }
})().catch(() => {});
</script>`;

/**
 * The tag that registers the worker from a page. It names the script as the page names its own code, so it is right
 * wherever the page works. `isAtAnyPath` is for a page that a host sends for other URLs than its own. `siteRoot` is the
 * path under which other pages expect the app.
 */
export function registrationTag(page: BuiltPage, isAtAnyPath: boolean, siteRoot?: string): string {
  const { ownCode, relativeRoot, basePath } = page;
  const hasRelativeCode = ownCode.some(({ root }) => root === undefined);
  const knownRoot = hasRelativeCode ? relativeRoot : (ownCode[0]?.root ?? basePath);
  const root = knownRoot ?? (isAtAnyPath ? undefined : relativeRoot) ?? siteRoot;
  return root === undefined ? SEARCHING_TAG : markup`<script defer src="${root + REGISTER_FILE}"></script>`.source;
}
