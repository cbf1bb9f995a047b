import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';

// What the commands need in order to run Playwright in a child process.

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

export function findPlaywrightCli(): string {
  const name = '@playwright/test';
  try {
    return require.resolve(`${name}/cli`);
  } catch (error) {
    throw new Error(`This command needs the package ${name}.\n\nInstall it: npm install --save-dev ${name}`, {
      cause: error,
    });
  }
}

export function childEnv(): NodeJS.ProcessEnv {
  return Object.fromEntries(Object.entries(process.env).filter(([name]) => !PLAYWRIGHT_SETTINGS.test(name)));
}

export function browserName(): 'chromium' | 'firefox' {
  return /firefox/i.test(path.basename(process.env.SWOFF_BROWSER ?? '')) ? 'firefox' : 'chromium';
}

/** Gives `use` a temporary folder for the children's files. */
export async function withScratch<T>(use: (folder: string) => Promise<T>): Promise<T> {
  const folder = fs.mkdtempSync(path.join(os.tmpdir(), 'swoff-'));
  // After a signal, a child that is on its way out may still be writing there.
  return use(folder).finally(() => fs.promises.rm(folder, { recursive: true, force: true, maxRetries: 10 }));
}

/** Runs `work`. A signal calls `stop`, which must make `work` end, and then `Interrupted` is thrown. */
export async function untilSignal<T>(work: () => Promise<T>, stop: () => void): Promise<T> {
  let interruption: Interrupted | undefined;
  const onSignal = (signal: NodeJS.Signals) => {
    interruption = new Interrupted(signal);
    stop();
  };
  for (const signal of SIGNALS) process.on(signal, onSignal);
  const [end] = await Promise.allSettled([work()]);
  for (const signal of SIGNALS) process.off(signal, onSignal);
  if (interruption) throw interruption;
  if (end.status === 'rejected') throw end.reason;
  return end.value;
}
