import type { AnyNode, AssignmentProperty, ObjectExpression, Property } from 'acorn';
import type { UrlEntry } from '../../worker/config/options';
import { isCacheEntry } from '../../worker/config/outbox-entries';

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
