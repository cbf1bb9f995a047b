import fs from 'node:fs';
import path from 'node:path';

/** What the manual tells a framework's users to write and to run. */
export function readRecipe(heading: string, page = 'docs/frameworks.md') {
  const doc = fs.readFileSync(path.join(__dirname, '../..', page), 'utf8').replaceAll('\r\n', '\n');
  const section = doc.split(/^## /m).find((text) => text.startsWith(`${heading}\n`)) ?? '';
  const find = (pattern: RegExp) => {
    const match = pattern.exec(section);
    if (!match) throw new Error(`The section "${heading}" of ${page} has nothing that matches ${pattern}.`);
    return match.slice(1) as [string, string, string];
  };
  const [frameworkCommand, buildArgs, output] = find(/"build": "(.+) && swoff (build (\S+).*?)"/);
  const [checkArgs] = find(/^npx swoff (check .+)$/m);
  const files = [...section.matchAll(/^```(?:javascript|jsx|svelte)\n(?:\/\/|<!--) (\S+)(?: -->)?\n([^]*?)^```/gm)];
  return {
    /** The text of each file that the recipe shows, by its path in the app. */
    files: Object.fromEntries(files.map(([, name, text]) => [name, text])),
    frameworkCommand,
    /** The folder that `frameworkCommand` writes. */
    output,
    buildArgs: buildArgs.split(' '),
    checkArgs: checkArgs.split(' '),
  };
}
