import type { AnyNode, Program } from 'acorn';
import { ancestor } from 'acorn-walk';
import { withoutQuery } from '../../worker/config/url-forms';
import { decodeText } from '../base/decode-text';
import { decodeUrl } from '../http/urls';
import { isHidden } from '../origin/folder';
import type { Reader } from '../origin/release';
import { toolOf } from '../tools';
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

async function stringsOfList(release: Reader, list: URL): Promise<string[]> {
  const { status, content } = await release.read(list);
  return status === 200 ? (decodeText(content).match(/(?<=")[^"\n]*(?=")/g) ?? []) : [];
}

/** The decoded paths of the dotfiles that a worker names in its script, in its imports or in its list. */
export async function dotfilesNamedBy(release: Reader, script: URL): Promise<string[]> {
  const scripts = await readWorkerScripts(release, script);
  const { listFile } = toolOf(scripts.map(({ source }) => source));
  const strings = [
    ...scripts.flatMap(({ program }) => (program ? stringsIn(program) : [])),
    ...(listFile ? await stringsOfList(release, new URL(listFile, script)) : []),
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
