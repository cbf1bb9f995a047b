import type { Property } from 'acorn';
import { simple } from 'acorn-walk';
import { keyOf, literalField, literalOf } from '../worker-script/literals';
import type { WorkerScript } from '../worker-script/worker-scripts';

/** `{ url, revision }`, as Workbox, Serwist and Swoff list a file. */
export interface PrecacheEntry {
  script: WorkerScript;
  url: URL;
  /** Undefined for `revision: null`. */
  revision?: Property;
}

/** `base` is the worker's URL, against which imported scripts resolve their URLs too. */
export function findPrecacheEntries(scripts: WorkerScript[], base: URL): PrecacheEntry[] {
  const entries: PrecacheEntry[] = [];
  for (const script of scripts) {
    if (!script.program) continue;
    simple(script.program, {
      ObjectExpression(object) {
        const url = literalField(object, 'url');
        const field = object.properties.find((one): one is Property => keyOf(one) === 'revision');
        if (typeof url !== 'string' || !field || !URL.canParse(url, base.href)) return;
        entries.push({
          script,
          url: new URL(url, base),
          revision: literalOf(field.value) === null ? undefined : field,
        });
      },
    });
  }
  return entries;
}
