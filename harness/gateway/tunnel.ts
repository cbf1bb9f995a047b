import type { Socket } from 'node:net';
import tls, { TLSSocket } from 'node:tls';
import { identityFor } from './certificates';

const TLS_HANDSHAKE = 0x16;

/** What the gateway knows of the version of HTTP that each origin speaks. */
export interface Protocols {
  speaksHttp2(origin: URL): boolean;
  /** Finds that out, if the origin may be contacted before a request needs it. Never rejects. */
  learn(origin: URL): Promise<void>;
}

export interface Tunnel {
  origin: string;
  offersHttp2: boolean;
}

/**
 * Accepts a CONNECT request and opens what is inside. Browsers tunnel TLS this way, but `ws://` and Playwright's API
 * requests tunnel plain HTTP, so the first byte decides. HTTP/2 is offered only where the origin speaks it, since an
 * app can tell: only HTTP/2 streams an upload, and only HTTP/1.1 has a status text and a limit of six connections.
 */
export async function openTunnel(
  socket: Socket,
  authority: string,
  head: Buffer,
  protocols: Protocols | undefined,
  onOpen: (inner: Socket, tunnel: Tunnel) => void,
): Promise<void> {
  const secure = new URL(`https://${authority}`);
  const host = secure.hostname.replace(/^\[|\]$/g, '');
  const [{ certificate, key, context }] = await Promise.all([identityFor(host), protocols?.learn(secure)]);
  if (socket.destroyed) return;
  trustTunnel(socket, certificate);

  const begin = (first: Buffer) => {
    socket.pause().unshift(first);
    if (first[0] !== TLS_HANDSHAKE) {
      onOpen(socket, { origin: `http://${authority}`, offersHttp2: false });
      socket.resume();
      return;
    }
    const tunnel = { origin: secure.origin, offersHttp2: protocols?.speaksHttp2(secure) ?? false };
    if (tunnel.offersHttp2) {
      // Only a server's socket tells when the client has chosen.
      const options = { cert: certificate, key, ALPNProtocols: ['h2', 'http/1.1'] };
      tls.createServer(options, (inner) => onOpen(inner, tunnel)).emit('connection', socket);
      return;
    }
    const inner = new TLSSocket(socket, { isServer: true, secureContext: context, ALPNProtocols: ['http/1.1'] });
    inner.on('error', () => socket.destroy());
    onOpen(inner, tunnel);
  };
  socket.write('HTTP/1.1 200 Connection Established\r\n\r\n');
  if (head.length > 0) begin(head);
  else socket.once('data', begin).once('end', () => socket.destroy());
}

/** The certificate of each open tunnel, by its gateway's port and its client's. */
const tunnels = new Map<string, string>();
const { createSecureContext } = tls;

function trustingTunnels(options?: tls.SecureContextOptions & { socket?: Socket }): tls.SecureContext {
  const { remoteAddress, remotePort, localPort } = options?.socket ?? {};
  const ca = remoteAddress === '127.0.0.1' ? tunnels.get(`${remotePort} ${localPort}`) : undefined;
  return createSecureContext(ca ? { ...options, ca } : options);
}

/**
 * Lets a client in this process, such as Playwright's `page.request`, verify the certificate of one tunnel. Node 20
 * cannot add a trusted certificate after start-up, and that client takes no `ca`, so the certificate is handed over
 * where Node builds the client's TLS context. Every other connection is verified as ever.
 */
function trustTunnel(socket: Socket, certificate: string): void {
  const { localPort, remotePort } = socket;
  if (localPort === undefined || remotePort === undefined) return;
  const ports = `${localPort} ${remotePort}`;
  if (tunnels.size === 0) tls.createSecureContext = trustingTunnels;
  tunnels.set(ports, certificate);
  socket.once('close', () => {
    tunnels.delete(ports);
    if (tunnels.size === 0) tls.createSecureContext = createSecureContext;
  });
}
