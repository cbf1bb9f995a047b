import { expect, test } from '@playwright/test';
import fs from 'node:fs';
import path from 'node:path';
import { swoffCommand } from '../harness/cli/run';
import { buildProject, packageJsonOf } from './build-app';
import { BUILT } from './frameworks';

const read = (page: string) => fs.readFileSync(path.join(__dirname, '../..', page), 'utf8').replaceAll('\r\n', '\n');
const walkthrough = read('docs/walkthrough.md');
const blocksOf = (language: string) =>
  [...walkthrough.matchAll(/^```(\w+)\n([^]*?)^```/gm)]
    .filter((block) => block[1] === language)
    .map((block) => block[2]);
const [firstConfig, mendedConfig] = blocksOf('javascript');

/** Builds the walk-through's app with `config`, and runs the check `offline` on it. */
async function checkWith(name: string, config: string) {
  const project = path.join(BUILT, 'projects', 'walkthrough', name);
  const sources = { 'index.html': blocksOf('html')[0], 'public/trails.json': blocksOf('json')[0] };
  const all = { ...sources, 'vite.config.mjs': config, ...packageJsonOf('vite build') };
  await buildProject(project, all, `the ${name} app of the walk-through`);
  const flags = ['--page', '/', '--only', 'offline', '--block-outside', '--report', test.info().outputPath('report')];
  return swoffCommand(project, 'check', 'dist', ...flags);
}

test("the walk-through's app fails with the finding and the remedy that the manual shows", async () => {
  const { exitCode, stdout } = await checkWith('first', firstConfig);
  const [finding] = /^fail .*\n +Fix: .*\n/m.exec(stdout) ?? [stdout];

  expect(exitCode, stdout).toBe(1);
  expect(walkthrough).toContain(finding);
  expect(read('README.md')).toContain(finding);
});

test("the walk-through's change mends it", async () => {
  const { exitCode, stdout } = await checkWith('mended', mendedConfig);

  expect(exitCode, stdout).toBe(0);
  expect(stdout).toContain('Passed: 1 passed');
});
