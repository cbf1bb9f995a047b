import type { Socket } from 'node:net';
import tls, { TLSSocket } from 'node:tls';
import { identityFor } from './certificates';

const TLS_HANDSHAKE = 0x16;

/**
 * Accepts a CONNECT request and opens what is inside, without contacting `authority`. Browsers tunnel TLS this way,
 * but `ws://` and Playwright's API requests tunnel plain HTTP, so the first byte decides.
 */
export async function openTunnel(
  socket: Socket,
  authority: string,
  head: Buffer,
  onOpen: (inner: Socket, origin: string) => void,
): Promise<void> {
  const host = new URL(`http://${authority}`).hostname.replace(/^\[|\]$/g, '');
  const { certificate, context } = await identityFor(host);
  if (socket.destroyed) return;
  trustTunnel(socket, certificate);

  const begin = (first: Buffer) => {
    socket.pause().unshift(first);
    if (first[0] !== TLS_HANDSHAKE) {
      onOpen(socket, `http://${authority}`);
      socket.resume();
      return;
    }
    const inner = new TLSSocket(socket, { isServer: true, secureContext: context, ALPNProtocols: ['http/1.1'] });
    inner.on('error', () => socket.destroy());
    onOpen(inner, `https://${authority}`);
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
