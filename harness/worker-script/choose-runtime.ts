import type { AnyNode } from 'acorn';
import type { WorkerConfig } from '../../worker/config/options';
import { fitsLazyRuntime, readStaticConfig, type SlimRuntime } from '../../worker/config/runtimes';
import { findConstant, keyOf, literalOf } from './constants';
import { ANY_WORKER_URL } from './list-files';
import type { WorkerFile } from './worker-file';

/** Stands for a value that only running the script would tell. It counts as set. */
const COMPUTED = Symbol('computed');

function valueOf(node?: AnyNode | null): unknown {
  if (!node) return undefined;
  if (node.type === 'ArrayExpression') return node.elements.map(valueOf);
  if (node.type !== 'ObjectExpression') return node.type === 'Literal' ? node.value : (literalOf(node) ?? COMPUTED);
  const fields = node.properties.flatMap((field) =>
    field.type === 'Property' && keyOf(field) ? [[keyOf(field), valueOf(field.value)]] : [],
  );
  return fields.length < node.properties.length ? COMPUTED : Object.fromEntries(fields);
}

/** The smallest runtime that the worker's constants are known to fit. Undefined stands for the full one. */
export function slimRuntimeFor({ program }: WorkerFile): SlimRuntime | undefined {
  const names = ['CACHE_NAME', 'URL_CACHE_INFO', 'SWOFF_OPTIONS'];
  const [cacheName, urls, options] = names.map((name) => valueOf(findConstant(program, name)));
  if ([urls, options].flat().includes(COMPUTED)) return undefined;
  const config = { ...(options as object), cacheName, urls } as WorkerConfig;
  if (readStaticConfig(config, ANY_WORKER_URL)) return 'static';
  return fitsLazyRuntime(config) ? 'lazy' : undefined;
}
