import fs from 'node:fs';
import path from 'node:path';

const repository = path.join(__dirname, '../..');

/** What the examples leave to the reader's own app. */
const THE_READERS = `
declare function toast(text: string, options?: { onClick: () => void }): void;
declare function report(error: Error): void;
declare function showNotification(): void;
declare function signIn(): Promise<string>;
declare function signOut(): Promise<void>;
declare const session: { userId: string | null; token: string };
declare const loginButton: HTMLButtonElement;
declare const logoutButton: HTMLButtonElement;
declare const saveButton: HTMLButtonElement;
`;

/** An example as a module. One that awaits at its top level is part of a test's body. */
function moduleOf(code: string) {
  const imports = code.match(/^import .*\n/gm) ?? [];
  const body = code
    .replace(/^import .*\n/gm, '')
    .replace(/^(const URL_CACHE_INFO = \[[^]*?^\]);/m, "$1 satisfies import('swoff/worker').WorkerConfig['urls'];")
    .replace(/^(const SWOFF_OPTIONS = \{.*\});/m, "$1 satisfies import('swoff/worker').WorkerOptions;");
  const kit = /swoffTest|expect/.test(imports.join()) ? '' : "import { swoffTest as test, expect } from 'swoff';\n";
  const isFragment = /^(const .* = )?await /m.test(body);
  return imports.join('') + kit + (isFragment ? `test('', async ({ page, swoff }) => {\n${body}});\n` : body);
}

/** Every TypeScript and JavaScript example of the manual, as files for the type checker. */
export function docExamples() {
  const pages = ['README.md', ...fs.readdirSync(path.join(repository, 'docs')).map((name) => `docs/${name}`)];
  const files = { 'examples/reader.d.ts': THE_READERS };
  for (const page of pages.filter((name) => name.endsWith('.md'))) {
    const blocks = fs.readFileSync(path.join(repository, page), 'utf8').matchAll(/^```[jt]s\n([^]*?)^```/gm);
    for (const [index, [, code]] of [...blocks].entries()) files[`examples/${page}-${index}.ts`] = moduleOf(code);
  }
  return files;
}
