import { spawn } from 'node:child_process';
import { once } from 'node:events';
import net, { type AddressInfo } from 'node:net';
import { findExecutable } from '../../fixtures/browser/launch/installed-browsers';
import { expect, test as base } from '../harness/gateway/rig';

async function freePort() {
  const server = net.createServer().listen(0, '127.0.0.1');
  await once(server, 'listening');
  const { port } = server.address() as AddressInfo;
  await once(server.close(), 'close');
  return port;
}

export interface WebKit {
  goto(url: string): Promise<void>;
  reload(): Promise<void>;
  /** Chooses a file on disk for the page's file input. */
  chooseFile(file: string): Promise<void>;
  /** Runs `act` in the page, and resolves to its result. */
  evaluate<T>(act: (...args) => T | Promise<T>, ...args: unknown[]): Promise<T>;
}

export const test = base.extend<{ webkit: WebKit }>({
  webkit: async ({}, use, testInfo) => {
    if (!findExecutable('WebKitWebDriver') || !findExecutable('xvfb-run')) {
      throw new Error('These specs need WebKitGTK.\n\nOn Debian: apt-get install webkit2gtk-driver xvfb xauth');
    }
    const port = await freePort();
    // A home of its own, so that no test meets another's workers; and a process group, so that one signal ends all.
    const home = testInfo.outputPath('home');
    const env = { ...process.env, XDG_DATA_HOME: home, XDG_CACHE_HOME: home, WEBKIT_DISABLE_COMPOSITING_MODE: '1' };
    const options = { env, detached: true, stdio: 'ignore' } as const;
    const driver = spawn('xvfb-run', ['-a', 'WebKitWebDriver', `--port=${port}`], options);
    const send = async (path: string, body?: object, method = body ? 'POST' : 'GET') => {
      const response = await fetch(`http://127.0.0.1:${port}${path}`, { method, body: JSON.stringify(body) });
      const { value } = await response.json();
      if (!response.ok) throw new Error(`WebKit: ${value.error}: ${value.message}`);
      return value;
    };
    try {
      // The driver does not say when it listens.
      await expect.poll(() => send('/status').catch(() => undefined), { timeout: 30_000 }).toBeDefined();
      const session = `/session/${(await send('/session', { capabilities: {} })).sessionId}`;
      await use({
        goto: (url) => send(`${session}/url`, { url }),
        reload: () => send(`${session}/refresh`, {}),
        async chooseFile(file) {
          const input = await send(`${session}/element`, { using: 'css selector', value: '[type=file]' });
          await send(`${session}/element/${Object.values<string>(input)[0]}/value`, { text: file });
        },
        evaluate: (act, ...args) =>
          send(`${session}/execute/sync`, { script: `return (${String(act)})(...arguments)`, args }),
      });
      await send(session, undefined, 'DELETE');
    } finally {
      process.kill(-driver.pid!);
    }
  },
});
