import { fork } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import path from 'node:path';
import { PLAN_VARIABLE, type Job, type Plan, type RunnerEvent, type TestEnd } from '../results/plan';
import { browserName, childEnv, findPlaywrightCli, untilSignal } from './child';

/** Has Playwright's runner carry out a job. Resolves to the ends of its tests. */
export async function runJob<Result>(
  scratch: string,
  job: Job,
  onEvent: (event: RunnerEvent<Result>) => void = () => undefined,
): Promise<TestEnd<Result>[]> {
  const cli = findPlaywrightCli();
  const plan: Plan = {
    job,
    browserName: browserName(),
    folder: process.cwd(),
    outputDir: path.join(scratch, job.name),
  };
  const planFile = `${plan.outputDir}.json`;
  // It holds the values of --header.
  fs.writeFileSync(planFile, JSON.stringify(plan), { mode: 0o600 });

  const env = { ...childEnv(), [PLAN_VARIABLE]: planFile, PLAYWRIGHT_NO_COPY_PROMPT: '1' };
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

  await untilSignal(
    // After a disconnect there is no close event, and before one, messages may still follow the exit.
    () => Promise.all([once(runner, 'exit'), once(runner, 'disconnect')]),
    // The runner closes its browsers when it loses this channel. On Windows a signal would end it outright.
    () => runner.connected && runner.disconnect(),
  );
  if (ends.length !== total || (ends.length === 0 && errors.length > 0)) {
    throw new Error(errors[0] ?? `Playwright's runner stopped before its end.\n\n${stderr.trim()}`);
  }
  return ends;
}
