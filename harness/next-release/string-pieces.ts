import type { AnyNode, CallExpression, Expression, Node } from 'acorn';
import { ancestor, full } from 'acorn-walk';
import { keyOf } from '../worker-script/constants';
import type { WorkerScript } from '../worker-script/worker-scripts';

/** A string, a number or a part of a template, as it is written in a script. */
export interface Piece {
  script: WorkerScript;
  node: AnyNode;
  text: string;
  /** The variable or the field that holds it. */
  holder?: string;
}

/** The pieces that an expression joins into one string. `undefined` stands for a part that only running it would tell. */
export type Joined = (Piece | undefined)[];

interface Binding {
  script: WorkerScript;
  /** Undefined for a parameter. */
  value?: AnyNode;
  /** The function in which the name has this value. Undefined if it has it everywhere. */
  scope?: Node;
}

/** A minified name has many values. These bound the work for one expression. */
const MOST_READINGS = 16;
const MOST_STEPS = 8;
const UNKNOWN: Joined[] = [[undefined]];

const isFunction = ({ type }: AnyNode) => type.includes('Function');

function nameOf(node: AnyNode): string | undefined {
  if (node.type === 'Identifier') return node.name;
  if (node.type !== 'MemberExpression') return undefined;
  const { property, computed } = node;
  return computed ? (property.type === 'Literal' ? String(property.value) : undefined) : nameOf(property);
}

/** Reads the strings that a worker's scripts put together from their constants, without running them. */
export class StringPieces {
  readonly #bindings = new Map<string, Binding[]>();

  constructor(private readonly scripts: WorkerScript[]) {
    for (const script of scripts) {
      if (!script.program) continue;
      const bind = (name: unknown, value?: AnyNode | null, scope?: Node) => {
        if (typeof name !== 'string' || value === null) return;
        const bindings = this.#bindings.get(name) ?? [];
        bindings.push({ script, value, scope });
        this.#bindings.set(name, bindings);
      };
      ancestor(script.program, {
        VariableDeclarator: ({ id, init }, _, around) => bind(nameOf(id), init ?? null, around.findLast(isFunction)),
        AssignmentExpression: ({ left, right, operator }) => bind(nameOf(left), operator === '=' ? right : null),
        Property: (field) => bind(keyOf(field), field.value),
        Function: (node) => node.params.forEach((parameter) => bind(nameOf(parameter), undefined, node)),
      });
    }
  }

  /** Every string in the scripts, once for each way to read it. */
  all(): Joined[] {
    const all: Joined[] = [];
    for (const script of this.scripts) {
      if (!script.program) continue;
      full(script.program, (node) => {
        const isString = node.type === 'Literal' && typeof node.value === 'string';
        if (isString || /^(TemplateLiteral|BinaryExpression|CallExpression)$/.test(node.type)) {
          all.push(...this.#read(script, node, 0).filter((joined) => joined.some(Boolean)));
        }
      });
    }
    return all;
  }

  /** The strings and numbers that are the whole value of a variable or a field. */
  constants(): Piece[] {
    return [...this.#bindings].flatMap(([holder, bindings]) =>
      bindings.flatMap(({ script, value }) =>
        value?.type === 'Literal' ? (this.#read(script, value, 0, holder)[0]?.[0] ?? []) : [],
      ),
    );
  }

  #read(script: WorkerScript, node: AnyNode, steps: number, holder?: string): Joined[] {
    const read = (one: AnyNode) => this.#read(script, one, steps, holder);
    switch (node.type) {
      case 'Literal':
        return /string|number/.test(typeof node.value)
          ? [[{ script, node, text: String(node.value), holder }]]
          : UNKNOWN;
      case 'TemplateElement':
        return [node.value.raw ? [{ script, node, text: node.value.cooked ?? '', holder }] : []];
      case 'TemplateLiteral':
        return joinAll(
          [...node.quasis, ...node.expressions].sort((a, b) => a.start - b.start || a.end - b.end).map(read),
        );
      case 'BinaryExpression':
        return node.operator === '+' ? joinAll([read(node.left), read(node.right)]) : UNKNOWN;
      case 'LogicalExpression':
        return [...read(node.left), ...read(node.right)].slice(0, MOST_READINGS);
      case 'CallExpression': {
        const parts = partsOfCall(node);
        return parts ? joinAll(parts.map(read)) : UNKNOWN;
      }
      default:
        return steps < MOST_STEPS ? this.#readName(script, node, steps + 1) : UNKNOWN;
    }
  }

  #readName(script: WorkerScript, node: AnyNode, steps: number): Joined[] {
    const name = nameOf(node);
    const bindings = this.#bindings.get(name ?? '') ?? [];
    const [innermost] = bindings
      .filter((one) => one.script === script && one.scope && one.scope.start <= node.start && node.end <= one.scope.end)
      .sort((a, b) => (b.scope?.start ?? 0) - (a.scope?.start ?? 0));
    const visible = node.type === 'Identifier' && innermost ? [innermost] : bindings.filter(({ scope }) => !scope);
    // Only the first step may branch, or names that refer to each other would multiply the work.
    const followed = visible.slice(0, steps === 1 ? MOST_READINGS : visible.length > 2 ? 0 : 2);
    const readings = followed.flatMap((one) => (one.value ? this.#read(one.script, one.value, steps, name) : []));
    const known = readings.filter((joined) => joined.some(Boolean)).slice(0, MOST_READINGS - 1);
    return [...known, ...UNKNOWN];
  }
}

/** What `[a, b].join('-')`, `a.concat(b)`, `String(a)` and `a.toString()` join. */
function partsOfCall({ callee, arguments: args }: CallExpression): AnyNode[] | undefined {
  const name = nameOf(callee);
  if (callee.type !== 'MemberExpression') return name === 'String' ? args : undefined;
  if (name === 'concat' || (name === 'toString' && args.length === 0)) return [callee.object, ...args];
  if (name !== 'join' || callee.object.type !== 'ArrayExpression') return undefined;
  const items = callee.object.elements.filter((item): item is Expression => item !== null);
  return items.flatMap((item, index) => (index === 0 ? [item] : [...args.slice(0, 1), item]));
}

function joinAll(parts: Joined[][]): Joined[] {
  return parts.reduce(
    (starts, ends) => starts.flatMap((start) => ends.map((end) => [...start, ...end])).slice(0, MOST_READINGS),
    [[]],
  );
}
