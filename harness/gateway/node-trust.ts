import type { Socket } from 'node:net';
import tls from 'node:tls';

/** For each open gateway's port, the certificate of each tunnel, by the client's port. */
const tunnels = new Map<number, Map<number, string>>();
const { createSecureContext } = tls;

function trustingTunnels(options?: tls.SecureContextOptions & { socket?: Socket }): tls.SecureContext {
  const { remoteAddress, remotePort = 0, localPort = 0 } = options?.socket ?? {};
  const ca = remoteAddress === '127.0.0.1' ? tunnels.get(remotePort)?.get(localPort) : undefined;
  return createSecureContext(ca ? { ...options, ca } : options);
}

/**
 * Lets a client in this process, such as Playwright's `page.request`, verify the certificate of one tunnel. Node 20
 * cannot add a trusted certificate after start-up, and that client takes no `ca`, so the certificate is handed over
 * where Node builds the client's TLS context. Every other connection is verified as ever.
 */
export function trustTunnel(socket: Socket, certificate: string): void {
  const { localPort, remotePort } = socket;
  if (localPort === undefined || remotePort === undefined) return;
  const open = tunnels.get(localPort) ?? new Map<number, string>();
  if (tunnels.size === 0) tls.createSecureContext = trustingTunnels;
  tunnels.set(localPort, open.set(remotePort, certificate));
  socket.once('close', () => {
    open.delete(remotePort);
    if (open.size === 0) tunnels.delete(localPort);
    if (tunnels.size === 0) tls.createSecureContext = createSecureContext;
  });
}
