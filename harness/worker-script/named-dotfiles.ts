import type { AnyNode, Program } from 'acorn';
import { ancestor } from 'acorn-walk';
import { withoutQuery } from '../../worker/config/url-forms';
import { decodeText } from '../base/decode-text';
import { decodeUrl } from '../http/urls';
import { isHidden } from '../origin/folder';
import type { Release } from '../origin/release';
import { readWorkerScripts } from './worker-scripts';

const TESTS_TEXT = /^(startsWith|endsWith|includes|indexOf|lastIndexOf|match|search|split|replace(All)?|test)$/;

/** A string that the worker only compares a URL with, as in `url.endsWith('.map')`, names no file. */
function isOnlyCompared(parent?: AnyNode): boolean {
  if (parent?.type === 'BinaryExpression') return parent.operator !== '+';
  if (parent?.type !== 'CallExpression' || parent.callee.type !== 'MemberExpression') return false;
  return parent.callee.property.type === 'Identifier' && TESTS_TEXT.test(parent.callee.property.name);
}

function stringsIn(program: Program): string[] {
  const strings: string[] = [];
  ancestor(program, {
    Literal({ value }, _, ancestors) {
      if (typeof value === 'string' && !isOnlyCompared(ancestors.at(-2))) strings.push(value);
    },
    TemplateLiteral({ quasis }, _, ancestors) {
      if (!isOnlyCompared(ancestors.at(-2))) strings.push(quasis.at(-1)?.value.cooked ?? '');
    },
  });
  return strings;
}

/** Angular's worker has its list in a file beside it. */
async function stringsOfAngularList(release: Release, script: URL): Promise<string[]> {
  const { status, content } = await release.read(new URL('ngsw.json', script));
  return status === 200 ? (decodeText(content).match(/(?<=")[^"\n]*(?=")/g) ?? []) : [];
}

/** The decoded paths of the dotfiles that a worker names in its script, in its imports or in `ngsw.json`. */
export async function dotfilesNamedBy(release: Release, script: URL): Promise<string[]> {
  const scripts = await readWorkerScripts(release, script);
  const isAngular = scripts.some(({ source }) => source.includes('ngsw.json'));
  const strings = [
    ...scripts.flatMap(({ program }) => (program ? stringsIn(program) : [])),
    ...(isAngular ? await stringsOfAngularList(release, script) : []),
  ];
  return (
    strings
      .map(withoutQuery)
      // SvelteKit writes `base + '/.nojekyll'`, where `base` is the worker's own folder.
      .flatMap((text) => (text.startsWith('/') ? [text, `.${text}`] : [text]))
      .flatMap((text) => (URL.canParse(text, script.href) ? [new URL(text, script)] : []))
      .filter(({ origin }) => origin === script.origin)
      .map(({ pathname }) => decodeUrl(pathname))
      .filter(isHidden)
  );
}
