import type { SlimRuntime } from '../config/runtimes';

// Which parts this copy of the runtime has. build.mjs sets the first constant for each slim one, and the minifier then
// drops all that only a false constant leads to.

export const SLIM_RUNTIME = undefined as SlimRuntime | undefined;

export const HAS_OUTBOX = !SLIM_RUNTIME;
export const HAS_PAGES = !SLIM_RUNTIME;
/** Responses that are stored after the install, with all that keeps users, routers and mistakes in the list apart. */
export const HAS_LAZY = SLIM_RUNTIME !== 'static';
