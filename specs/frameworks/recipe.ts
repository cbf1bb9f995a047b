import fs from 'node:fs';
import path from 'node:path';

export function readManual(page: string) {
  return fs.readFileSync(path.join(__dirname, '../..', page), 'utf8').replaceAll('\r\n', '\n');
}

/** The text of each file that a part of the manual shows, by the path in its first line. */
export function filesShownIn(markdown: string): Record<string, string> {
  const files = [...markdown.matchAll(/^```(?:javascript|jsx|svelte|ts)\n(?:\/\/|<!--) (\S+)(?: -->)?\n([^]*?)^```/gm)];
  return Object.fromEntries(files.map(([, name, text]) => [name, text]));
}

/** What the manual tells a framework's users to write and to run. A command in the page's opening holds for every section. */
export function readRecipe(heading: string, page = 'docs/frameworks.md') {
  const doc = readManual(page);
  const [opening, ...sections] = doc.split(/^## /m);
  const section = sections.find((text) => text.startsWith(`${heading}\n`)) ?? '';
  const find = (pattern: RegExp) => {
    const match = pattern.exec(section + opening);
    if (!match) throw new Error(`The section "${heading}" of ${page} has nothing that matches ${pattern}.`);
    return match.slice(1) as [string, string, string];
  };
  const [frameworkCommand, buildArgs, output] = find(/"build": "(.+) && swoff (build (\S+).*?)"/);
  const [checkArgs] = find(/^npx swoff (check .+)$/m);
  return {
    files: filesShownIn(section),
    frameworkCommand,
    /** The folder that `frameworkCommand` writes. */
    output,
    buildArgs: buildArgs.split(' '),
    checkArgs: checkArgs.split(' '),
  };
}
