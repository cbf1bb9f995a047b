import readline from 'node:readline';
import type { Command } from 'commander';
import { messageOf } from '../base/wording';
import { asOptions, handlersOf } from '../config/app';
import { Gateway } from '../gateway/gateway';
import { hostFileLines, reportHostFiles } from '../origin/host-files';
import { baseUrlOf, readAppOptions } from '../site/app-options';
import { Backend } from '../site/backend';
import { Device } from '../site/device';
import { bump } from '../worker-script/bump';
import { WORKER_FILE } from '../worker-script/list-files';
import { folderOf, wholeNumber, withHostFlags, type AppFlags } from './app-flags';
import { withConfig } from './config/with-config';
import { say } from './terminal';

const USUAL_PORT = 8080;
const KEYS = 'Keys: o offline or online, s slow or fast, b bump CACHE_NAME, q quit';

export function serve(program: Command): void {
  const command = program
    .command('serve')
    .summary('serve a folder, to try it by hand')
    .description('Serve a folder as the tests do, with keys to go offline, slow down and bump CACHE_NAME.')
    .argument('[folder]', "a built app (default: the config's app)");
  withHostFlags(command)
    .option('--port <number>', `0 for any free port (default: ${USUAL_PORT}, or else any)`, wholeNumber(0, 65_535))
    .addHelpText('after', `\n${KEYS}`)
    .action(withConfig(run));
}

function listen(port?: number): Promise<Gateway> {
  return Gateway.start(port ?? USUAL_PORT).catch((error: unknown) => {
    if (port === undefined) return Gateway.start();
    throw new Error(`Cannot listen on port ${port}: ${messageOf(error)}.\n\nChoose another with --port.`);
  });
}

function actionsOf({ gateway, network, backend, client }: Device): Record<string, () => string | Promise<string>> {
  const onDisk = backend.release;
  let isSlow = false;
  return {
    o() {
      network.setOffline(!network.isOffline);
      return network.isOffline ? 'Offline. Every request fails, although navigator.onLine stays true.' : 'Online.';
    },
    s() {
      isSlow = !isSlow;
      network.throttle(isSlow ? 'slow-3g' : null);
      return isSlow ? 'Slow, as slow-3g.' : 'Fast.';
    },
    async b() {
      const script = gateway.log.lastWorkerScript()?.url ?? WORKER_FILE;
      let name = '';
      // The name has the time in it, since a browser may still hold a name from an earlier run.
      const rename = (old = 'cache') => (name = `${old}-bump${Date.now()}`);
      backend.release = await bump(onDisk, backend.resolve(script), rename, client);
      return `CACHE_NAME is ${name}. Reload the page to update. The file on disk is unchanged.`;
    },
  };
}

async function run(folder: string, flags: AppFlags & { port?: number }): Promise<void> {
  const { base, spa, cleanUrls, port, configured: { config = {} } = {} } = flags;
  const { headers, requestHeaders } = asOptions(config.app);
  const settings = { base, spa, cleanUrls, headers, requestHeaders, handlers: handlersOf(config) };
  const app = readAppOptions({ root: folderOf(folder, 'the path'), ...settings, outside: 'block' }, '.');
  const hostFiles = reportHostFiles(folder);
  const gateway = await listen(port);
  const baseUrl = baseUrlOf(app, gateway.origin) ?? gateway.origin;
  const onHandlerError = (error: unknown) => say(`A handler threw: ${messageOf(error)}`);
  // The port must be no open proxy. But the user's browser reaches other origins by itself, and so may the app's rules.
  const backend = new Backend({ ...app, baseUrl, seed: 1, outsideForProxyRules: 'allow', onHandlerError });
  const actions = actionsOf(new Device(gateway, backend));
  say(`Serving ${folder} at ${backend.baseUrl}`, ...hostFileLines(hostFiles), KEYS);

  const { stdin } = process;
  readline.emitKeypressEvents(stdin);
  if (stdin.isTTY) stdin.setRawMode(true);
  await new Promise<void>((resolve) => {
    let queue = Promise.resolve();
    process.once('SIGINT', resolve);
    stdin.on('keypress', (_, { name = '', ctrl }: readline.Key) => {
      const act = async () => {
        if (name === 'q' || (ctrl && /^[cd]$/.test(name))) return resolve();
        const told = await actions[name]?.();
        if (told) say(told);
      };
      queue = queue.then(act).catch((error: unknown) => say(messageOf(error).split('\n')[0] ?? ''));
    });
  });
  stdin.destroy();
  await gateway.close();
  backend.close();
}
