import { randomUUID } from 'node:crypto';
import { WebSocket } from 'ws';
import { withoutQuery } from '../../../worker/config/url-forms';

// The `client` and the `server` that a handler gets. msw's own are made for a WebSocket in the same process.
// These have no `socket`, since the app's is in the browser.

type Listener = (event: Event) => unknown;
type Data = string | ArrayBuffer | ArrayBufferView | Blob;

/** msw 3's way to add a protocol such as Socket.IO. Each function gives nothing, one value or an iterator. */
interface Extension {
  encode(message: unknown, context: object): unknown;
  decode(data: Data, context: object): unknown;
  connect?(context: object): unknown;
  receive?(data: Data, context: object): unknown;
}

function valuesOf(result: unknown): unknown[] {
  const iterator = result as Partial<Iterator<unknown, unknown>> | undefined;
  if (typeof iterator?.next !== 'function') return result === undefined ? [] : [result];
  for (const values: unknown[] = []; ;) {
    const { value, done } = iterator.next();
    if (value !== undefined) values.push(value);
    if (done) return values;
  }
}

/** 1005 and 1006 stand for a close with no code and for none at all, so no frame may hold them. */
function closeWith(socket: WebSocket, code?: number, reason?: string): void {
  if (code === 1006) socket.terminate();
  else if (code === 1005) socket.close();
  else socket.close(code, reason);
}

abstract class End {
  extension?: Extension;
  readonly #events = new EventTarget();
  readonly #guarded = new WeakMap<Listener, Listener>();

  constructor(readonly connection: MockConnection) {}

  addEventListener(type: string, listener: Listener, options?: AddEventListenerOptions | boolean): void {
    const guarded = this.#guarded.get(listener) ?? ((event) => this.connection.guard(() => listener.call(this, event)));
    this.#guarded.set(listener, guarded);
    this.#events.addEventListener(type, guarded, options);
  }

  removeEventListener(type: string, listener: Listener, options?: EventListenerOptions | boolean): void {
    const guarded = this.#guarded.get(listener);
    if (guarded) this.#events.removeEventListener(type, guarded, options);
  }

  send(message: unknown): void {
    const frames = this.extension ? valuesOf(this.extension.encode(message, this.#context)) : [message];
    for (const frame of frames) this.sendFrame(frame as Data);
  }

  abstract sendFrame(data: Data): void;

  /** Returns false if a listener has prevented the default. */
  protected emit(type: string, fields?: object): boolean {
    return this.#events.dispatchEvent(Object.assign(new Event(type, { cancelable: true }), fields));
  }

  /** Gives each message of `socket` to the listeners, and then to `forward` unless one of them prevents that. */
  protected listenTo(socket: WebSocket, forward: (data: Data) => void): void {
    socket.binaryType = 'arraybuffer';
    socket.addEventListener('message', (event) =>
      this.connection.guard(() => {
        const frame = event.data as Data;
        const messages = this.extension ? valuesOf(this.extension.decode(frame, this.#context)) : [frame];
        const { origin } = this.connection.client.url;
        if (!messages.map((data) => this.emit('message', { data, origin })).includes(false)) forward(frame);
      }),
    );
  }

  get #context(): object {
    return { ...this.connection.forHandlers, connection: this };
  }
}

/** The app's socket. */
export class MockClient extends End {
  readonly id = randomUUID();

  constructor(
    connection: MockConnection,
    readonly url: URL,
    private readonly socket: WebSocket,
  ) {
    super(connection);
    socket.on('error', () => undefined);
    socket.addEventListener('message', ({ data }) =>
      this.#speakForServer((it, context) => it.receive?.(data as Data, context)),
    );
    this.listenTo(socket, (data) => connection.server.isConnected && connection.server.sendFrame(data));
    socket.addEventListener('close', ({ code, reason, wasClean }) => {
      this.emit('close', { code, reason, wasClean });
      connection.server.hangUp(code, reason);
    });
  }

  sendFrame(data: Data): void {
    if (this.socket.readyState === WebSocket.OPEN) this.socket.send(data);
  }

  close(code = 1000, reason?: string): void {
    closeWith(this.socket, code, reason);
  }

  /** Call this once the handlers have run. */
  greet(): void {
    this.#speakForServer((extension, context) => extension.connect?.(context));
  }

  #speakForServer(say: (extension: Extension, context: object) => unknown): void {
    const { extension, connection } = this;
    if (!extension || connection.server.isConnected) return;
    connection.guard(() =>
      valuesOf(say(extension, connection.forHandlers)).forEach((one) => this.sendFrame(one as Data)),
    );
  }
}

/** The real server, which is contacted only if a handler calls `connect()`. */
export class MockServer extends End {
  #socket?: WebSocket;
  #unsent: Data[] = [];
  #isClosedByHandler = false;
  #hasAppLeft = false;

  constructor(
    connection: MockConnection,
    private readonly open: () => WebSocket,
  ) {
    super(connection);
  }

  get isConnected(): boolean {
    return this.#socket !== undefined;
  }

  connect(): void {
    if (this.#hasAppLeft || (this.#socket && this.#socket.readyState <= WebSocket.OPEN)) return;
    const { client } = this.connection;
    const socket = (this.#socket = this.open());
    this.#isClosedByHandler = false;
    socket.on('open', () => {
      for (const data of this.#unsent.splice(0)) socket.send(data);
      this.emit('open');
    });
    this.listenTo(socket, (data) => client.sendFrame(data));
    socket.on('error', () => this.emit('error'));
    socket.addEventListener('close', ({ code, reason, wasClean }) => {
      const isForClient = socket === this.#socket && !this.#isClosedByHandler;
      if (this.emit('close', { code, reason, wasClean }) && isForClient) client.close(code, reason);
    });
  }

  sendFrame(data: Data): void {
    if (this.#hasAppLeft && !this.#socket) return;
    const socket = this.#connected('send');
    if (socket.readyState === WebSocket.CONNECTING) this.#unsent.push(data);
    if (socket.readyState === WebSocket.OPEN) socket.send(data);
  }

  /** The app's socket stays open. */
  close(): void {
    if (this.#hasAppLeft && !this.#socket) return;
    this.#isClosedByHandler = true;
    this.#connected('close').close(1000);
  }

  /** Passes on the app's close. */
  hangUp(code: number, reason: string): void {
    this.#hasAppLeft = true;
    const socket = this.#socket;
    const isOwedMessages = socket?.readyState === WebSocket.CONNECTING && this.#unsent.length > 0 && code !== 1006;
    if (isOwedMessages) socket.once('open', () => closeWith(socket, code, reason));
    else if (socket) closeWith(socket, code, reason);
  }

  #connected(method: string): WebSocket {
    if (this.#socket) return this.#socket;
    throw new Error(
      `The mock for ${withoutQuery(this.connection.client.url.href)} called server.${method}() with no connection to the server.\n\n` +
        'Call server.connect() first.',
    );
  }
}

interface Parts {
  url: URL;
  protocols: string[];
  socket: WebSocket;
  openServer: () => WebSocket;
  onError: (error: unknown) => void;
}

/** One socket that handlers have taken. */
export class MockConnection {
  readonly client: MockClient;
  readonly server: MockServer;

  constructor(private readonly parts: Parts) {
    this.client = new MockClient(this, parts.url, parts.socket);
    this.server = new MockServer(this, parts.openServer);
  }

  get forHandlers() {
    const { protocols } = this.parts;
    return {
      client: this.client,
      server: this.server,
      info: { protocols: protocols.length > 0 ? protocols : undefined },
    };
  }

  /** Runs a handler's code. If that throws or rejects, the error is reported and the socket closes. */
  guard(run: () => unknown): void {
    const fail = (error: unknown) => {
      this.parts.onError(error);
      this.client.close(1011, 'handler threw');
    };
    try {
      Promise.resolve(run()).catch(fail);
    } catch (error) {
      fail(error);
    }
  }
}
