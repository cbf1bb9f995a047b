import type { AnyNode, ObjectExpression, Program } from 'acorn';
import { ancestor, simple } from 'acorn-walk';
import type { AgeLimit } from '../tools/tool';

/** Workbox, Serwist, sw-toolbox and Swoff all give the option this name. */
const OPTION = 'maxAgeSeconds';
/** A constant may be made of others. This ends a circle of them. */
const MOST_DEPTH = 8;

function propertyOf({ properties }: ObjectExpression, name: string): AnyNode | undefined {
  for (const one of properties) {
    if (one.type !== 'Property') continue;
    const key = one.key.type === 'Identifier' ? one.key.name : one.key.type === 'Literal' && one.key.value;
    if (key === name) return one.value;
  }
  return undefined;
}

/** Gives the value of a literal, of a product, or of a constant whose name the script declares only once. */
function evaluatorOf(program: Program): (node?: AnyNode | null) => unknown {
  const constants = new Map<string, AnyNode | null | undefined>();
  simple(program, {
    VariableDeclarator({ id, init }) {
      if (id.type === 'Identifier') constants.set(id.name, constants.has(id.name) ? undefined : init);
    },
  });
  const valueOf = (node?: AnyNode | null, depth = 0): unknown => {
    if (node?.type === 'Literal') return node.value;
    if (node?.type === 'Identifier' && depth < MOST_DEPTH) return valueOf(constants.get(node.name), depth + 1);
    if (node?.type !== 'BinaryExpression' || node.operator !== '*') return undefined;
    return Number(valueOf(node.left, depth)) * Number(valueOf(node.right, depth));
  };
  return valueOf;
}

/** Each `maxAgeSeconds` whose value a worker's script states, with the cache that is named around it. */
export function ageLimitsIn(program: Program): AgeLimit[] {
  const valueOf = evaluatorOf(program);
  const limits: AgeLimit[] = [];
  ancestor(program, {
    ObjectExpression(node, _, ancestors) {
      const seconds = valueOf(propertyOf(node, OPTION));
      if (typeof seconds !== 'number' || !(seconds > 0)) return;
      const around = ancestors.filter((one) => one.type === 'ObjectExpression').toReversed();
      // sw-toolbox has `name` beside the option.
      const names = [propertyOf(node, 'name'), ...around.map((one) => propertyOf(one, 'cacheName'))];
      const name = valueOf(names.find(Boolean));
      const covers = typeof name === 'string' ? (_url: string, cache?: string) => cache === name : undefined;
      limits.push(ageLimitOf(seconds, covers));
    },
  });
  return limits;
}

export function ageLimitOf(seconds: number, covers?: AgeLimit['covers']): AgeLimit {
  return { setting: `${OPTION}: ${seconds}`, limitMs: Math.round(seconds * 1000), covers };
}

/** The one of `limits` that has let a response expire within `awayMs`. Undefined if that cannot be told. */
export function limitFor(limits: AgeLimit[], awayMs: number, url: string, cache?: string): AgeLimit | undefined {
  const passed = limits.filter(({ limitMs }) => limitMs <= awayMs);
  const named = passed.find(({ covers }) => covers?.(url, cache));
  const [first, ...others] = passed.filter(({ covers }) => !covers);
  return named ?? (others.every(({ limitMs }) => limitMs === first?.limitMs) ? first : undefined);
}
