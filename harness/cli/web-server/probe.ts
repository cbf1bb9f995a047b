import net from 'node:net';
import { messageOf } from '../../base/wording';
import type { WebServer } from '../../config/settings';
import { withLoginOf, withoutLogin } from '../../http/url-login';
import { Upstream } from '../../origin/upstream';

const CONNECT_MS = 2000;

function connects(host: string, port: number): Promise<boolean> {
  return new Promise<boolean>((resolve) => {
    const socket = net.connect({ host, port, timeout: CONNECT_MS });
    const end = (isOpen: boolean) => () => {
      socket.destroy();
      resolve(isOpen);
    };
    socket.on('connect', end(true)).on('error', end(false)).on('timeout', end(false));
  });
}

/** Whether something listens at `address`. */
export async function isTaken(address: string): Promise<boolean> {
  const { hostname, port, protocol } = new URL(address);
  const hosts = /(^|\.)localhost$/.test(hostname) ? ['127.0.0.1', '::1'] : [hostname.replace(/^\[|\]$/g, '')];
  const number = Number(port || (protocol === 'https:' ? 443 : 80));
  return (await Promise.all(hosts.map((host) => connects(host, number)))).includes(true);
}

/** Why the server at `address` is not ready, if it is not. A redirect is an answer, and is not followed. */
export async function whyNotReady(
  server: WebServer,
  address: string,
  signal: AbortSignal,
): Promise<string | undefined> {
  if (server.url === undefined) return (await isTaken(address)) ? undefined : 'nothing listens there';
  const upstream = new Upstream({ ignoreHTTPSErrors: server.ignoreHTTPSErrors });
  const headers = { accept: '*/*', ...withLoginOf(address) };
  const statusOf = async (url: URL) => (await upstream.answer({ method: 'GET', url, headers, signal })).status;
  try {
    const url = new URL(withoutLogin(address));
    let status = await statusOf(url);
    if (status === 404 && url.pathname === '/') status = await statusOf(new URL('/index.html', url));
    return status >= 200 && status <= 403 ? undefined : `it answers ${status}`;
  } catch (error) {
    return messageOf(error);
  } finally {
    upstream.close();
  }
}
