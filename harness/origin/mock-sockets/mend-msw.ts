import { setMaxListeners } from 'node:events';
import fs from 'node:fs';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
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

const guarded = new WeakSet<object>();

/** msw drops the promise of an `async` listener for `connection`, and so nobody could report its rejection. */
export function guardConnectionListeners(handler: object): void {
  const emitter = hidden(handler, 'kEmitter') as Emitter | undefined;
  if (!emitter || guarded.has(emitter)) return;
  guarded.add(emitter);
  for (const listener of [...emitter.listeners('connection')]) {
    emitter.removeListener('connection', listener);
    emitter.on('connection', (event) =>
      event.client instanceof MockClient ? event.client.connection.guard(() => listener(event)) : listener(event),
    );
  }
}

interface ClientManager {
  channel: EventTarget;
  store: { deleteMany(ids: string[]): Promise<void> };
  runtimeClients: Map<string, unknown>;
  addConnection: (this: ClientManager, client: unknown) => Promise<void>;
  flushDatabaseToMemory(): Promise<void>;
}
type ManagerModule = { WebSocketClientManager: { prototype: ClientManager } };

let forgetting: Promise<void> | undefined;

/** msw 2 never takes a closed client out of a link's `clients`, so a test would see those of all earlier tests. */
export function forgetClosedClients(): Promise<void> {
  return (forgetting ??= (async () => {
    const base = path.join(path.dirname(require.resolve('msw')), 'ws/WebSocketClientManager');
    // A project's handlers come from either of msw's two formats.
    for (const file of [`${base}.js`, `${base}.mjs`].filter((one) => fs.existsSync(one))) {
      const loaded = (await import(pathToFileURL(file).href)) as ManagerModule & { default?: ManagerModule };
      forgetIn((loaded.default ?? loaded).WebSocketClientManager.prototype);
    }
  })());
}

function forgetIn(prototype: ClientManager): void {
  const { addConnection } = prototype;
  prototype.addConnection = function (client) {
    if (client instanceof MockClient) {
      // Each link and each client listens there, and Node takes more than ten listeners for a leak.
      setMaxListeners(0, this.channel);
      client.addEventListener('close', async () => {
        await this.store.deleteMany([client.id]);
        this.runtimeClients.delete(client.id);
        await this.flushDatabaseToMemory();
      });
    }
    return addConnection.call(this, client);
  };
}
