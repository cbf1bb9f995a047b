import type { Exchange } from '../exchange';

/** For a request that the worker took while it was starting, and that turned out not to concern it. */
export const networkOnly = ({ event }: Exchange) => fetch(event.request);
