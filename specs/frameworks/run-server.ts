import { expect } from '@playwright/test';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import net, { type AddressInfo } from 'node:net';
import { shellEnv } from '../fixtures/nested-run';
import type { Edition } from './frameworks';
import { serverProjectOf, type ServerApp } from './server-apps';

const HOST = '127.0.0.1';
const START_MS = 60_000;

/** Not every framework's server can say which port it was given for the port 0. */
export async function freePort() {
  const server = net.createServer().listen(0, HOST);
  await once(server, 'listening');
  const { port } = server.address() as AddressInfo;
  await once(server.close(), 'close');
  return port;
}

/** Starts a built release. Servers with the same `notesFile` share their sessions and notes. */
export async function startServer(app: ServerApp, edition: Edition, notesFile: string) {
  const port = await freePort();
  const url = `http://${HOST}:${port}`;
  const child = spawn(process.execPath, app.start, {
    cwd: serverProjectOf(app, edition),
    env: {
      ...shellEnv(),
      ...app.env,
      HOST,
      PORT: String(port),
      // SvelteKit's server refuses a form from any other origin.
      ORIGIN: url,
      NODE_ENV: 'production',
      NEXT_TELEMETRY_DISABLED: '1',
      NOTES_FILE: notesFile,
    },
  });
  const exit = once(child, 'exit');
  let log = '';
  for (const stream of [child.stdout, child.stderr]) stream.on('data', (chunk) => (log += chunk));
  async function stop() {
    child.kill('SIGKILL');
    await exit;
  }

  try {
    await expect(() => fetch(`${url}/icon-192.png`)).toPass({ timeout: START_MS, intervals: [100] });
    expect((await fetch(`${url}/login`)).status).toBe(200);
  } catch (cause) {
    await stop();
    throw new Error(`The ${edition} release of the ${app.name} app did not start.\n${log}`, { cause });
  }
  return { url, stop };
}
