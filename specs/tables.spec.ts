import { expect, test } from '@playwright/test';
import fs from 'node:fs';
import path from 'node:path';
import { format, resolveConfig } from 'prettier';
import { CHECKS } from '../fixtures/gate/checks';
import { CODES, CODES_BY_HEADING } from '../harness/results/codes';

// The checks and the codes describe themselves. `npm run tables` writes what comes from them, and these specs keep it so.

const repository = path.join(__dirname, '..');

async function expectFile(name: string, textFor: (present: string) => string) {
  const filepath = path.join(repository, name);
  const present = fs.readFileSync(filepath, 'utf8');
  const wanted = await format(textFor(present), { ...(await resolveConfig(filepath)), filepath });
  if (test.info().config.updateSnapshots === 'all') fs.writeFileSync(filepath, wanted);
  else expect(present, `${name} is out of date. Run "npm run tables".`).toBe(wanted);
}

const listOf = (items: string[][]) => items.map(([name, text]) => `- \`${name}\`: ${text}\n`).join('');

function replacing(page: string, part: RegExp, text: string) {
  expect(page).toMatch(part);
  return page.replace(part, () => text);
}

function waveOf({ requires, isSlow }: (typeof CHECKS)[number]) {
  const deploys = requires.includes('second-release');
  if (requires.length === 0) return 0;
  if (requires.includes('paths')) return deploys ? 3 : 1;
  return isSlow || deploys ? 2 : 4;
}

test.describe('the tables', { tag: '@node' }, () => {
  test('the commands know each check as its file declares it', async () => {
    const entries = CHECKS.map((check) => [check.id, { title: check.title, scope: check.scope, wave: waveOf(check) }]);
    await expectFile(
      'harness/results/check-list.ts',
      () => `// \`npm run tables\` writes this from the files of fixtures/gate/checks/, which the harness may not import.

      /**
       * The checks begin in the order of their \`wave\`. Wave 0 is short, and shows whether the app is large enough for copies.
       * Wave 1 finds the paths of clicks, for which wave 3 would wait. Wave 4 is short, so that no check runs alone at the end.
       */
      export const CHECK_LIST = ${JSON.stringify(Object.fromEntries(entries))} as const;`,
    );
  });

  test('the manual lists each check as its file declares it', async () => {
    const items = CHECKS.map(({ id, scope, holdsWhen }) => [
      id,
      scope === 'app' ? `${holdsWhen} It runs on the first page only.` : holdsWhen,
    ]);
    await expectFile('docs/gate.md', (page) =>
      replacing(page, /(?<=^## Checks\n\n(.+\n)+\n)(- .*\n)+/m, listOf(items)),
    );
  });

  test('the manual lists each finding code with its meaning', async () => {
    const parts = Object.entries(CODES_BY_HEADING).map(([heading, part]) => ({
      heading,
      items: Object.entries<{ means: string }>(part).map(([code, { means }]) => [code, means]),
    }));
    expect(parts.flatMap(({ items }) => items).filter(([, means]) => means)).toHaveLength(Object.keys(CODES).length);
    const sections = parts.map(({ heading, items }) => `## ${heading}\n\n${listOf(items)}`);
    await expectFile('docs/finding-codes.md', (page) => replacing(page, /^## [^]*/m, sections.join('\n')));
  });

  test('each finding code is expected by a spec that runs an app or judges an observation', () => {
    // The specs of reports and baselines make their findings up, which proves nothing about a code.
    const specs = ['fixtures', 'harness/cli'].flatMap((folder) =>
      fs
        .readdirSync(path.join(__dirname, folder), { recursive: true, encoding: 'utf8' })
        .filter((name) => name.endsWith('.ts') && !/(formats|outcomes)\.spec/.test(name))
        .map((name) => fs.readFileSync(path.join(__dirname, folder, name), 'utf8')),
    );
    const isExpected = (code: string) => specs.some((spec) => new RegExp(`(?<![\\w-])${code}(?![\\w-])`).test(spec));
    expect(Object.keys(CODES).filter((code) => !isExpected(code))).toEqual([]);
  });
});
