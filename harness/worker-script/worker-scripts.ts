import type { AnyNode, Program } from 'acorn';
import { ancestor, simple } from 'acorn-walk';
import { decodeText } from '../base/decode-text';
import type { Reader } from '../origin/release';
import { checkScriptSize, parseScript } from './parse-script';

export interface WorkerScript {
  url: URL;
  source: string;
  /** Undefined when the script does not parse. */
  program?: Program;
}

function nameCalled(callee: AnyNode): string | undefined {
  const named = callee.type === 'MemberExpression' ? callee.property : callee;
  return named.type === 'Identifier' ? named.name : undefined;
}

interface Import {
  name: string;
  /** Its URL is relative to the importing script. That of `importScripts` is relative to the worker's main script. */
  isModule: boolean;
}

/** Every check reads the worker several times. */
const knownImports = new WeakMap<Program, Import[]>();

function importsOf(program: Program): Import[] {
  const known = knownImports.get(program);
  if (known) return known;
  const imports: Import[] = [];
  const add = (node: AnyNode, isModule: boolean) => {
    if (node.type === 'Literal' && typeof node.value === 'string') imports.push({ name: node.value, isModule });
  };
  simple(program, {
    ImportDeclaration: ({ source }) => add(source, true),
    CallExpression({ callee, arguments: args }) {
      if (nameCalled(callee) === 'importScripts') for (const arg of args) add(arg, false);
    },
  });
  knownImports.set(program, imports);
  return imports;
}

/**
 * The worker's script, then those of the app that it imports: by a literal URL, or as `seenImports` shows. Empty if it
 * cannot be read.
 */
export async function readWorkerScripts(
  release: Reader,
  scriptUrl: URL,
  seenImports: string[] = [],
): Promise<WorkerScript[]> {
  const scripts: WorkerScript[] = [];
  const urls = new Set([scriptUrl.href, ...seenImports]);
  for (const href of urls) {
    const url = new URL(href);
    const file = url.origin === scriptUrl.origin ? await release.read(url) : undefined;
    if (file?.status !== 200) continue;
    checkScriptSize(url.pathname, file.content.length);
    const script: WorkerScript = { url, source: decodeText(file.content) };
    scripts.push(script);
    try {
      script.program = parseScript(script.source);
    } catch {
      continue;
    }
    for (const { name, isModule } of importsOf(script.program))
      urls.add(new URL(name, isModule ? url : scriptUrl).href);
  }
  return scripts;
}

/** What a slim worker of `swoff build` imports in a browser that needs it. Undefined for any other worker. */
export function fullRuntimeUrlIn(source: string, scriptUrl: URL): URL | undefined {
  const named = /["'`](swoff-full\.js\?v=[\da-f]+)/.exec(source)?.[1];
  return named ? new URL(named, scriptUrl) : undefined;
}

/**
 * Whether a worker may call skipWaiting() without being asked by a page. Browsers do not report that a worker has
 * chosen to wait, so this decides how long an installed worker is watched.
 */
export function maySkipWaiting(scripts: WorkerScript[]): boolean {
  if (scripts.some(({ source }) => /^(const|let|var) SWOFF_OPTIONS\b[^;]*\bactivate\W+on-request/m.test(source))) {
    return false;
  }
  const isMessageHandler = (node: AnyNode) =>
    node.type === 'CallExpression'
      ? node.arguments[0]?.type === 'Literal' && node.arguments[0].value === 'message'
      : node.type === 'AssignmentExpression' && nameCalled(node.left) === 'onmessage';
  let calls = false;
  for (const { program, source } of scripts) {
    // What a computed import holds cannot be known from here.
    if (!program || /importScripts\(\s*[^\s'"]/.test(source) || /importScripts\(\s*['"]https?:/.test(source)) {
      calls ||= !/SKIP_WAITING/.test(source);
    }
    if (!program) continue;
    ancestor(program, {
      CallExpression({ callee }, _, ancestors) {
        if (nameCalled(callee) === 'skipWaiting' && !ancestors.some(isMessageHandler)) calls = true;
      },
    });
  }
  return calls;
}

/** A function that is called at once, with its braces at the start of a line, as Swoff's runtime is written. */
const OUTER_FUNCTION = /^\(\(\) => \{\r?$[^]*?^\}\)\(\);/gm;

/** False only if a worker with this script cannot call `registration.sync`. */
export function mayUseSync(source: string): boolean {
  // The runtime of a swoff.js registers a tag only for an `outbox` entry. A bundle has the user's code in the same function.
  const isDropIn = /^const URL_CACHE_INFO\b/m.test(source);
  const own = source.replace(OUTER_FUNCTION, (code) => (isDropIn && code.includes('swoff:install-failed') ? '' : code));
  return /\b(sync|outbox|import|importScripts)\b/.test(own.replace(/^\s*\/\/.*$/gm, ''));
}
