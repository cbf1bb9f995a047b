import { MockClient } from './ends';

// What Swoff needs of msw's `ws` handlers that msw has no API for. Each function does nothing if msw is built otherwise.

/** The value that msw keeps on a handler under one of its private symbols. */
function hidden(handler: object, name: string): unknown {
  const key = Object.getOwnPropertySymbols(handler).find(({ description }) => description === name);
  return key && Reflect.get(handler, key);
}

/** The handlers that msw adds along with `handler`, such as the socket of a GraphQL subscription. */
export const siblingsOf = (handler: object) => (hidden(handler, 'kSiblingHandlers') ?? []) as object[];

type Listener = (connection: { client: unknown }) => unknown;
type Emitter = Record<'on' | 'removeListener', (type: string, listener: Listener) => void> & {
  listeners(type: string): Listener[];
};

const mended = new WeakSet<object>();

/**
 * Wraps a handler's listeners for `connection`. msw drops the promise of an `async` one, so nobody could report its rejection.
 * The first listener is msw's own, which adds the client to the link's `clients`.
 */
export function mendListeners(handler: object): void {
  const emitter = hidden(handler, 'kEmitter') as Emitter | undefined;
  if (!emitter || mended.has(emitter)) return;
  mended.add(emitter);
  for (const [index, listener] of [...emitter.listeners('connection')].entries()) {
    emitter.removeListener('connection', listener);
    emitter.on('connection', (event) => {
      const { client } = event;
      if (!(client instanceof MockClient)) return listener(event);
      client.connection.guard(() => (index === 0 ? untilClosed(client, () => listener(event)) : listener(event)));
    });
  }
}

/**
 * msw 2.15 and 3.0.11 never take a closed client out of `clients`, so a test would see those of all earlier tests. Nothing leads
 * from a handler to the maps that hold them. So this notes, during the one synchronous call of `add`, which maps get the client.
 */
function untilClosed(client: MockClient, add: () => unknown): unknown {
  const maps = new Set<Map<unknown, unknown>>();
  client.addEventListener('close', () => {
    for (const map of maps) map.delete(client.id);
    // This is how msw tells its links to read their maps again.
    const channel = new BroadcastChannel('msw:websocket-client-manager');
    channel.postMessage({ type: 'db:update' });
    channel.close();
  });
  // eslint-disable-next-line @typescript-eslint/unbound-method -- it is called with a map, and put back
  const { set } = Map.prototype;
  Map.prototype.set = function (this: Map<unknown, unknown>, key: unknown, value: unknown) {
    if (key === client.id) maps.add(this);
    return set.call(this, key, value);
  };
  try {
    return add();
  } finally {
    Map.prototype.set = set;
  }
}
