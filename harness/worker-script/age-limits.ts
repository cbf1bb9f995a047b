import { getLineInfo, type AnyNode, type ObjectExpression, type Program } from 'acorn';
import { ancestor, simple } from 'acorn-walk';
import type { AgeLimit } from '../tools/tool';
import type { WorkerScript } from './worker-scripts';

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

/** Reads a script's expressions through its constants. A name that is declared twice stays unknown. */
class Expressions {
  readonly #constants = new Map<string, AnyNode | undefined>();

  constructor(program: Program) {
    simple(program, {
      VariableDeclarator: ({ id, init }) => {
        if (id.type !== 'Identifier') return;
        this.#constants.set(id.name, this.#constants.has(id.name) ? undefined : (init ?? undefined));
      },
    });
  }

  /** What `node` stands for, if it is a constant's name. */
  behind(node?: AnyNode): AnyNode | undefined {
    return node?.type === 'Identifier' ? this.#constants.get(node.name) : node;
  }

  /** The value of a literal or of a product. */
  constantOf(given?: AnyNode, depth = 0): unknown {
    const node = depth < MOST_DEPTH ? this.behind(given) : undefined;
    if (node?.type === 'Literal') return node.value;
    if (node?.type !== 'BinaryExpression' || node.operator !== '*') return undefined;
    return Number(this.constantOf(node.left, depth + 1)) * Number(this.constantOf(node.right, depth + 1));
  }
}

/** Each `maxAgeSeconds` whose value the script states, with the cache that is named around it. */
function optionsIn(program: Program, expressions: Expressions): AgeLimit[] {
  const limits: AgeLimit[] = [];
  ancestor(program, {
    ObjectExpression(node, _, ancestors) {
      const seconds = expressions.constantOf(propertyOf(node, OPTION));
      if (typeof seconds !== 'number' || !(seconds > 0)) return;
      const around = ancestors.filter((one) => one.type === 'ObjectExpression').toReversed();
      // sw-toolbox has `name` beside the option.
      const names = [propertyOf(node, 'name'), ...around.map((one) => propertyOf(one, 'cacheName'))];
      const name = expressions.constantOf(names.find(Boolean));
      const covers = typeof name === 'string' ? (_url: string, cache?: string) => cache === name : undefined;
      limits.push(ageLimitOf(seconds, covers));
    },
  });
  return limits;
}

/** Each constant that the script compares with `Date.now() - then`. */
function comparisonsIn(program: Program, source: string, expressions: Expressions): AgeLimit[] {
  const textOf = ({ start, end }: AnyNode) => source.slice(start, end);
  const isAge = (node?: AnyNode) =>
    node?.type === 'BinaryExpression' && node.operator === '-' && textOf(node.left) === 'Date.now()';
  const limits: AgeLimit[] = [];
  simple(program, {
    BinaryExpression({ operator, left, right, start }) {
      if (!/^[<>]=?$/.test(operator)) return;
      const limit = isAge(expressions.behind(left)) ? right : isAge(expressions.behind(right)) ? left : undefined;
      const limitMs = expressions.constantOf(limit);
      if (!limit || typeof limitMs !== 'number' || !(limitMs > 0)) return;
      const { line } = getLineInfo(source, start);
      limits.push({ setting: `the comparison with ${textOf(limit)} in line ${line} of the worker`, limitMs });
    },
  });
  return limits;
}

/** The limits that a worker's script states: as a library's option or, failing that, in code of its own. */
export function ageLimitsIn({ program, source }: Pick<WorkerScript, 'program' | 'source'>): AgeLimit[] {
  if (!program) return [];
  const expressions = new Expressions(program);
  const options = optionsIn(program, expressions);
  return options.length > 0 ? options : comparisonsIn(program, source, expressions);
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
