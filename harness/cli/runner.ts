import { fork } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { PLAN_VARIABLE, type Plan, type RunnerEvent, type TestEnd } from '../results/plan';

/** Thrown after a signal, once the browsers have gone. */
export class Interrupted extends Error {
  constructor(readonly signal: NodeJS.Signals) {
    super('Interrupted.');
  }
}

const SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;
/** Variables meant for the user's own Playwright runs. They are not passed on; PLAYWRIGHT_BROWSERS_PATH is. */
const PLAYWRIGHT_SETTINGS =
  /^(PW_|PWTEST_|PWDEBUG|TEST_(WORKER|PARALLEL)_INDEX|PLAYWRIGHT_(BLOB|HTML|JSON|JUNIT)_|FORCE_COLOR)/;

function findPlaywrightCli(): string {
  const name = '@playwright/test';
  try {
    return require.resolve(`${name}/cli`);
  } catch (error) {
    throw new Error(`This command needs the package ${name}.\n\nInstall it: npm install --save-dev ${name}`, {
      cause: error,
    });
  }
}

/** Gives `use` a temporary folder for the runner's files. */
export async function withScratch<T>(use: (folder: string) => Promise<T>): Promise<T> {
  const folder = fs.mkdtempSync(path.join(os.tmpdir(), 'swoff-'));
  // After a signal, a test that is on its way out may still be writing there.
  return use(folder).finally(() => fs.promises.rm(folder, { recursive: true, force: true, maxRetries: 10 }));
}

/** Has Playwright's runner carry out a plan. Resolves to the ends of its tests, in the order in which they are declared. */
export async function runPlan<Result>(
  scratch: string,
  given: Omit<Plan, 'outputDir' | 'folder'>,
  onEvent: (event: RunnerEvent<Result>) => void = () => undefined,
): Promise<TestEnd<Result>[]> {
  const cli = findPlaywrightCli();
  const plan: Plan = { ...given, folder: process.cwd(), outputDir: path.join(scratch, given.job.name) };
  const planFile = `${plan.outputDir}.json`;
  // It holds the values of --header.
  fs.writeFileSync(planFile, JSON.stringify(plan), { mode: 0o600 });

  const inherited = Object.entries(process.env).filter(([name]) => !PLAYWRIGHT_SETTINGS.test(name));
  const env = { ...Object.fromEntries(inherited), [PLAN_VARIABLE]: planFile, PLAYWRIGHT_NO_COPY_PROMPT: '1' };
  const args = ['test', '--config', path.join(__dirname, 'runner', 'config.js'), '--pass-with-no-tests'];
  const runner = fork(cli, args, { env, stdio: ['ignore', 'ignore', 'pipe', 'ipc'] });
  const ends: TestEnd<Result>[] = [];
  const errors: string[] = [];
  let total: number | undefined;
  let stderr = '';
  runner.stderr?.on('data', (chunk) => (stderr = (stderr + String(chunk)).slice(-4000)));
  runner.on('message', (event: RunnerEvent<Result>) => {
    if (event.type === 'begin') total = event.total;
    if (event.type === 'error') errors.push(event.message);
    if (event.type === 'end') ends.push(event);
    onEvent(event);
  });

  // The runner closes its browsers when it loses this channel. On Windows a signal would end it outright.
  let interruption: Interrupted | undefined;
  const onSignal = (signal: NodeJS.Signals) => {
    interruption = new Interrupted(signal);
    if (runner.connected) runner.disconnect();
  };
  for (const signal of SIGNALS) process.on(signal, onSignal);
  try {
    // After a disconnect there is no close event, and before one, messages may still follow the exit.
    await Promise.all([once(runner, 'exit'), once(runner, 'disconnect')]);
  } finally {
    for (const signal of SIGNALS) process.off(signal, onSignal);
  }
  if (interruption) throw interruption;
  if (ends.length !== total || (ends.length === 0 && errors.length > 0)) {
    throw new Error(errors[0] ?? `Playwright's runner stopped before its end.\n\n${stderr.trim()}`);
  }
  return ends.sort((a, b) => a.index - b.index);
}

/** The result of a plan that has one test. */
export function onlyResult<Result>([end]: TestEnd<Result>[]): Result {
  if (end?.result === undefined) throw new Error(end?.error ?? 'The run gave no result.');
  return end.result;
}
