import { SLIM_RUNTIME } from '../base/parts';

// A slim worker hands all its events to the full runtime in a browser that needs more than it has. The browser stores
// what a worker imports up to the end of its install, and refuses any other import after that.

/** What a runtime does at each event. A slim worker may import the runtime of another version, so this must not change. */
export interface Runtime {
  install: () => Promise<void>;
  activate: () => Promise<void>;
  sync: (event: ExtendableEvent) => void;
  message: (event: ExtendableMessageEvent) => void;
  fetch?: (event: FetchEvent) => void;
}

/** The imported script leaves its runtime here. */
export const imported = globalThis as { swoffRuntime?: Runtime };

/** build.mjs puts a hash of the file in the query, since an import goes through the HTTP cache. The gate looks for this literal. */
export const FULL_RUNTIME_URL = 'swoff-full.js?v=FULL_RUNTIME_HASH';

interface TrustedTypes {
  createPolicy(name: string, rules: object): { createScriptURL(url: string): string };
}

export function importFullRuntime() {
  let url = FULL_RUNTIME_URL;
  try {
    const { trustedTypes } = globalThis as unknown as { trustedTypes: TrustedTypes };
    url = trustedTypes.createPolicy('swoff', { createScriptURL: () => FULL_RUNTIME_URL }).createScriptURL('');
  } catch {
    // The browser has no Trusted Types, or the host forbids this name. A plain string may still do.
  }
  importScripts(url);
  return imported.swoffRuntime!;
}

export const runtimeInCharge = () => (imported.swoffRuntime ? SLIM_RUNTIME && 'imported' : SLIM_RUNTIME);

/** Imports the full runtime if this worker's install has. Before the end of that install, this would download it. */
export function reimportFullRuntime() {
  try {
    if (!imported.swoffRuntime) importFullRuntime();
  } catch {
    // The install did without it.
  }
}
