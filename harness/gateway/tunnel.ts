import type { Socket } from 'node:net';
import { TLSSocket } from 'node:tls';
import { identityFor } from './certificates';
import { trustTunnel } from './node-trust';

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
