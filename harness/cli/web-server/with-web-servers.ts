import fs from 'node:fs';
import { constants } from 'node:os';
import path from 'node:path';
import { setTimeout as delay } from 'node:timers/promises';
import { addressOf } from '../../config/app';
import { shownPath } from '../../config/load';
import type { WebServer } from '../../config/settings';
import { withoutLogin } from '../../http/url-login';
import { Interrupted, SIGNALS } from '../pool/with-pool';
import { Progress } from '../terminal';
import { isTaken, whyNotReady } from './probe';
import { ServerProcess } from './server-process';

const DEFAULT_TIMEOUT_MS = 60_000;
const PROBE_EVERY_MS = 100;
/** Holds the config's path in its servers' environment. A server may be `swoff serve`, which must not start itself. */
const STARTED_FOR = 'SWOFF_WEB_SERVER_OF';

interface Run {
  /** The config's path. */
  file: string;
  isJson: boolean;
}

/** Starts `servers` one after another, and runs `use`. However that ends, nothing that was started is left. */
export async function withWebServers(
  servers: WebServer[],
  run: Run,
  use: (requireAlive?: () => void) => Promise<void>,
): Promise<void> {
  if (servers.length === 0 || process.env[STARTED_FOR] === run.file) return use();
  const started = new Map<WebServer, ServerProcess>();
  const killAll = () => started.forEach((one) => one.kill());
  let stopping: Promise<void> | undefined;
  const stopAll = () =>
    (stopping ??= [...started.values()].reduceRight((last, one) => last.then(() => one.stop()), Promise.resolve()));

  let interruption: Interrupted | undefined;
  const onSignal = (signal: NodeJS.Signals) => {
    if (interruption) killAll();
    interruption = new Interrupted(signal);
    // A command that listens too has browsers to close, and then ends by itself.
    if (process.listenerCount(signal) > 1) return;
    void stopAll().then(() => process.exit(128 + constants.signals[signal]));
  };
  for (const signal of SIGNALS) process.on(signal, onSignal);
  process.on('exit', killAll);

  /** What the checks have seen of a server that has gone says nothing of the app. */
  const requireAlive = () => {
    if (stopping && interruption) throw interruption;
    for (const [server, { end, lastOutput }] of started) {
      if (!end || end.isClean || interruption) continue;
      throw new Error(
        `${nameOf(server, run)} ${end.words} during the run, so the result does not count.\n\n${lastOutput}`,
      );
    }
  };
  try {
    for (const server of servers) {
      if (await isReused(server, run)) continue;
      if (interruption) throw interruption;
      const child = start(server, run);
      started.set(server, child);
      await untilReady(server, child, run).catch((error: unknown) => Promise.reject(interruption ?? (error as Error)));
      void child.ended.then(() => {
        if (!stopping && !child.end?.isClean) new Progress().note(`${nameOf(server, run)} has exited.`);
      });
    }
    if (interruption) throw interruption;
    await use(requireAlive).finally(requireAlive);
  } finally {
    await stopAll();
    for (const signal of SIGNALS) process.off(signal, onSignal);
    process.off('exit', killAll);
  }
}

const nameOf = ({ name, command }: WebServer, { file }: Run) =>
  `The webServer ${name ?? `"${command}"`} of ${shownPath(file)}`;

/** Throws if the port is taken by a server that may not be used. */
async function isReused(server: WebServer, run: Run): Promise<boolean> {
  const address = addressOf(server);
  if (address === undefined || !(await isTaken(address))) return false;
  if (!server.reuseExistingServer) {
    throw new Error(
      `${nameOf(server, run)} cannot start, since ${withoutLogin(address)} is already used.\n\n` +
        'Stop what runs there, or set reuseExistingServer: true to use it.',
    );
  }
  if (await whyNotReady(server, address, AbortSignal.timeout(timeoutOf(server)))) return false;
  new Progress().note(`Using the server that already runs at ${withoutLogin(address)}`);
  return true;
}

const timeoutOf = ({ timeout }: WebServer) => Math.ceil(timeout || DEFAULT_TIMEOUT_MS);

function start(server: WebServer, { file, isJson }: Run): ServerProcess {
  const cwd = path.resolve(path.dirname(file), server.cwd ?? '.');
  if (!fs.statSync(cwd, { throwIfNoEntry: false })?.isDirectory())
    throw new Error(`${cwd} is no folder.\n\nCorrect webServer.cwd, which is relative to ${shownPath(file)}.`);
  new Progress().note(`Starting ${server.name ?? server.command}`);
  // Some servers open a browser unless they are told not to.
  const env = { BROWSER: 'none', ...process.env, ...server.env, [STARTED_FOR]: file };
  return new ServerProcess(server, { cwd, env, isJson });
}

/** Resolves when the address answers or the output matches. A command with neither is ready when it has ended well. */
async function untilReady(server: WebServer, child: ServerProcess, run: Run): Promise<void> {
  const address = addressOf(server);
  const pattern = server.wait?.stdout ?? server.wait?.stderr;
  const isStep = address === undefined && !pattern;
  const done = new AbortController();
  const { signal } = done;
  let lastReason = 'it does not answer';
  const answers = async (at: string) => {
    for (let reason; (reason = await whyNotReady(server, at, signal)); lastReason = reason) {
      await delay(PROBE_EVERY_MS, undefined, { signal });
    }
  };
  const outcome = await Promise.race([
    Promise.race([child.matched, ...(address === undefined ? [] : [answers(address)])]).then(() => 'ready'),
    child.ended.then(() => (isStep && child.end?.isClean ? 'ready' : 'ended')),
    delay(timeoutOf(server), 'late', { signal }),
  ]).finally(() => done.abort());
  if (outcome === 'ready') return;

  const name = nameOf(server, run);
  if (child.end)
    throw new Error(`${name} ${child.end.words}${isStep ? '' : ' before it was ready'}.\n\n${child.lastOutput}`);
  const lacks = [
    ...(address === undefined ? [] : [`At ${withoutLogin(address)}: ${lastReason}.`]),
    ...(pattern ? [`Its output does not match ${String(pattern)}.`] : []),
  ];
  const remedy = isStep
    ? 'If it is a server, give its url or port. If it is a slow step, raise its timeout.'
    : 'Check where the server listens. If it is slow to start, raise its timeout.';
  const headline = `${name} ${isStep ? 'did not end' : 'was not ready'} within ${timeoutOf(server) / 1000} s.`;
  throw new Error([[headline, ...lacks].join(' '), child.lastOutput, remedy].join('\n\n'));
}
