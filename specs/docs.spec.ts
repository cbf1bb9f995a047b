import { expect, test } from '@playwright/test';
import fs from 'node:fs';
import path from 'node:path';
import { swoffCommand } from './harness/cli/run';

const repository = path.join(__dirname, '..');
const docs = fs.readdirSync(path.join(repository, 'docs')).map((name) => `docs/${name}`);
const PAGES = ['README.md', 'CONTRIBUTING.md', ...docs.filter((name) => name.endsWith('.md'))];

const read = (page: string) => fs.readFileSync(path.join(repository, page), 'utf8');
const proseOf = (page: string) => read(page).replace(/^```[^]*?^```/gm, '');

/** The anchors that GitHub makes from a page's headings. */
function anchorsOf(page: string) {
  const headings = proseOf(page).match(/(?<=^#+ ).*/gm) ?? [];
  return headings.map((heading) =>
    heading
      .toLowerCase()
      .replace(/[^\w -]/g, '')
      .replaceAll(' ', '-'),
  );
}

function linksOf(page: string) {
  const targets = proseOf(page).match(/(?<=\]\()(?!https?:)[^)]+/g) ?? [];
  return targets.map((target) => {
    const [file, anchor] = target.split('#');
    return { target, anchor, file: file ? path.posix.join(path.posix.dirname(page), file) : page };
  });
}

test.describe('the manual', { tag: '@node' }, () => {
  test('every link leads to a file, and to a heading in it', () => {
    const leadsNowhere = ({ file, anchor }) =>
      !fs.existsSync(path.join(repository, file)) || (anchor && !anchorsOf(file).includes(anchor));
    const broken = PAGES.flatMap((page) =>
      linksOf(page)
        .filter(leadsNowhere)
        .map(({ target }) => `${page}: ${target}`),
    );
    expect(broken).toEqual([]);
  });

  test('the README links to every page', () => {
    const linked = ['README.md', ...linksOf('README.md').map(({ file }) => file)];
    expect(PAGES.filter((page) => !linked.includes(page))).toEqual([]);
  });

  for (const [command, pages] of Object.entries({
    init: ['build'],
    build: ['build'],
    check: ['gate', 'ci'],
    chaos: ['chaos'],
    serve: ['gate'],
  })) {
    test(`it names every flag of swoff ${command}`, async () => {
      const { stdout } = await swoffCommand(repository, command, '--help');
      const flags = stdout.match(/(?<=^ {2})--[a-z-]+/gm) ?? [];
      const named = new Set(pages.flatMap((name) => read(`docs/${name}.md`).match(/--[a-z-]+/g)));

      expect(flags).not.toEqual([]);
      expect(flags.filter((flag) => !named.has(flag))).toEqual([]);
    });
  }
});
