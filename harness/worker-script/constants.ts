import type { AnyNode, AssignmentProperty, Expression, ObjectExpression, Program, Property } from 'acorn';
import { ancestor } from 'acorn-walk';
import MagicString from 'magic-string';
import type { UrlEntry } from '../../worker/config/options';
import { isCacheEntry } from '../../worker/config/outbox-entries';
import { parseScript } from './parse-script';

export type Field = ObjectExpression['properties'][number];

export function keyOf(field: Field | AssignmentProperty): unknown {
  if (field.type !== 'Property' || field.computed) return undefined;
  return field.key.type === 'Identifier' ? field.key.name : field.key.type === 'Literal' && field.key.value;
}

/** The value of a node that is written out, such as a string or a RegExp. */
export function literalOf(node?: AnyNode): unknown {
  if (node?.type === 'TemplateLiteral' && node.expressions.length === 0) return node.quasis[0]?.value.cooked ?? '';
  return node?.type === 'Literal' ? node.value : undefined;
}

/** Whether an entry of the list only queues writes. A field whose value is computed counts as set. */
export function isOutboxOnly(entry: AnyNode | null): boolean {
  if (entry?.type !== 'ObjectExpression') return false;
  const valueOf = (field: Field) => (field.type === 'Property' ? literalOf(field.value) : undefined);
  const fields = entry.properties.map((field) => [keyOf(field), valueOf(field) === undefined || valueOf(field)]);
  return !isCacheEntry(Object.fromEntries(fields) as UrlEntry);
}

export function literalField(object: AnyNode | null, name: string): unknown {
  if (object?.type !== 'ObjectExpression') return undefined;
  return literalOf(object.properties.find((field): field is Property => keyOf(field) === name)?.value);
}

/** The value given to `name`, by a declaration or as `self.name = …`. The outermost wins, and then the first. */
export function findConstant(program: Program, name: string): Expression | undefined {
  const found: { value: Expression; depth: number }[] = [];
  ancestor(program, {
    VariableDeclarator({ id, init }, _, ancestors) {
      if (id.type === 'Identifier' && id.name === name && init) found.push({ value: init, depth: ancestors.length });
    },
    AssignmentExpression({ left, operator, right }, _, ancestors) {
      const isGlobal =
        left.type === 'MemberExpression' &&
        left.object.type === 'Identifier' &&
        ['self', 'globalThis'].includes(left.object.name);
      const target = isGlobal ? left.property : left;
      if (operator === '=' && target.type === 'Identifier' && target.name === name) {
        found.push({ value: right, depth: ancestors.length });
      }
    },
  });
  return found.sort((a, b) => a.depth - b.depth || a.value.start - b.value.start)[0]?.value;
}

/** `source` with `CACHE_NAME` set to `cacheName` and nothing else changed; undefined if it has no such constant. */
export function withCacheName(source: string, cacheName: string): string | undefined {
  const value = findConstant(parseScript(source), 'CACHE_NAME');
  return value && new MagicString(source).overwrite(value.start, value.end, JSON.stringify(cacheName)).toString();
}

/** `CACHE_NAME`, where it is written out as a string. */
export function literalCacheName(source: string): string | undefined {
  const value = literalOf(findConstant(parseScript(source), 'CACHE_NAME'));
  return typeof value === 'string' ? value : undefined;
}

/**
 * An expression whose value holds Swoff's three constants, made of the script's leading declarations. They may be
 * computed, so it takes running them to know; that is for a browser to do, as the script may be anybody's.
 */
export function constantsExpression(source: string): string | undefined {
  const program = parseScript(source);
  const names = ['CACHE_NAME', 'URL_CACHE_INFO', 'SWOFF_OPTIONS'];
  const [cacheName, urls, options] = names.map((name) => findConstant(program, name));
  if (!cacheName || !urls) return undefined;
  const end = Math.max(cacheName.end, urls.end, options?.end ?? 0);
  const declarations = program.body
    .filter(({ type, start }) => type === 'FunctionDeclaration' || (type === 'VariableDeclaration' && start < end))
    .map((statement) => source.slice(statement.start, statement.end));
  const text = (value?: Expression) => (value ? source.slice(value.start, value.end) : '{}');
  const result = `{ cacheName: ${text(cacheName)}, urls: ${text(urls)}, options: ${text(options)} }`;
  return `(() => {\n${declarations.join(';\n')};\nreturn ${result};\n})()`;
}
