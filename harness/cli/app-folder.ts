import fs from 'node:fs';
import path from 'node:path';
import { decodeText } from '../base/decode-text';
import { attributeOf, readHtml } from '../base/html';
import { checkFolder } from '../origin/folder';
import { ofAllTools } from '../tools';
import { ANY_WORKER_URL } from '../worker-script/list-files';
import { hasPackageJson } from './project-files';

const BY_HAND = ['public', 'dist', 'build', 'www', 'site', 'out'];
/** `public` comes last, since beside a bundler's output it holds the sources. */
const BUILT = ['dist', 'out', 'build', '_site', '.output/public', 'www', 'site', 'public'];

export const hasHomePage = (folder: string): boolean => fs.existsSync(path.join(folder, 'index.html'));

const firstApp = (parent: string, names: string[]) => names.map((name) => path.join(parent, name)).find(hasHomePage);

/** The folder inside `parent` that looks like a site that is edited by hand. */
export const likelyApp = (parent: string): string | undefined => firstApp(parent, BY_HAND);

/** The folder inside `parent` that looks like the one that is deployed. */
export const likelyOutput = (parent: string): string | undefined => firstApp(parent, BUILT);

export function checkAppFolder(folder: string): void {
  const likely = likelyOutput('.');
  checkFolder(folder, likely ? `the path: ${likely} has an index.html` : 'the path');
}

/** A module of the home page that no browser can run before a bundler has compiled it. */
function sourceModuleOf(folder: string): string | undefined {
  if (!hasHomePage(folder)) return undefined;
  const { elements } = readHtml(decodeText(fs.readFileSync(path.join(folder, 'index.html'))), ANY_WORKER_URL);
  return elements
    .filter((one) => one.tagName === 'script' && attributeOf(one, 'type') === 'module')
    .map((one) => attributeOf(one, 'src') ?? '')
    .find((src) => !src.includes('//') && /\.(jsx|tsx?)$/.test(src));
}

/** Refuses the folders that are mistaken for a built app: a bundler's sources, and a server's build. */
export function checkIsBuilt(folder: string): void {
  for (const { files, refusal } of ofAllTools('serverBuild')) {
    if (files.every((name) => fs.existsSync(path.join(folder, name)))) throw new Error(refusal(folder));
  }
  const source = hasPackageJson(folder) && sourceModuleOf(folder);
  if (!source) return;
  throw new Error(
    `${path.resolve(folder)} holds the app's sources: its index.html loads ${source}.\n\n` +
      `Build the app, and name the built folder, such as ${likelyOutput(folder) ?? path.join(folder, 'dist')}.`,
  );
}
