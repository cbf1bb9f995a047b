import fs from 'node:fs';
import path from 'node:path';
import { decodeText } from '../base/decode-text';
import { attributeOf, readHtml } from '../base/html';
import { checkFolder } from '../origin/folder';
import { ANY_WORKER_URL, listFiles, type Listing } from '../worker-script/list-files';
import { checkIsNoServerBuild } from './server-folder';

/** Files that belong to the project and not to the site, for a site that is served from its project's root. */
const PROJECT_FILES =
  /^((node_modules|tests?|e2e|test-results|(playwright|blob|swoff)-report)\/|(package(-lock)?\.json|pnpm-lock\.yaml|yarn\.lock|tsconfig\.json|(playwright|swoff)\.config\.\w+|README\.md|LICENSE)$)/;
const PACKAGE = /^node_modules\/(@[^/]+\/[^/]+|[^@/][^/]*)\//;
/** The start of a URL in markup, a script or a stylesheet: one package, or one file or folder. */
const NAMED = /(?<=['"`(=/])(node_modules\/(@[\w.-]+\/)?[\w.-]+\/|[\w.-]+\/?)/g;
/** A larger file is data, or a program that was compiled to JavaScript. */
const MOST_CODE_BYTES = 64e6;

export const hasPackageJson = (folder: string): boolean => fs.existsSync(path.join(folder, 'package.json'));

export const isProject = (folder: string): boolean => path.relative('.', folder) === '' || hasPackageJson(folder);

export const isProjectFile = (name: string): boolean => PROJECT_FILES.test(name);

/**
 * Lists a site that lies in its project's root. A site with no bundler may load a package straight from node_modules,
 * so what its pages, scripts and styles name is kept.
 */
export function listSiteInProject(folder: string, isExcluded: (name: string) => boolean): Listing {
  const own = listFiles(folder, (name) => isProjectFile(name) || isExcluded(name)).files;
  const named = new Set<string>();
  for (const file of own.filter(({ name, bytes }) => /\.(html?|m?js|css)$/i.test(name) && bytes <= MOST_CODE_BYTES)) {
    const text = fs.readFileSync(file.path, 'latin1');
    // docsify loads this file as its home page without naming it.
    if (text.includes('docsify')) named.add('README.md');
    for (const name of text.match(NAMED) ?? []) {
      if (isProjectFile(name) && name !== 'node_modules/') named.add(name);
    }
  }

  const leftOut = new Set<string>();
  const { files, notes } = listFiles(folder, (name) => {
    const top = PROJECT_FILES.exec(name)?.[0];
    if (isExcluded(name)) return true;
    if (top === undefined || named.has(PACKAGE.exec(name)?.[0] ?? top)) return false;
    // The folders above a named package have to be entered.
    if ([...named].some((one) => one.startsWith(name))) return false;
    leftOut.add(name === top ? top : `the rest of ${top}`);
    return true;
  });
  const note = `Left out the project's own files: ${[...leftOut].sort().join(', ')}.`;
  return { files, notes: leftOut.size > 0 ? [note, ...notes] : notes };
}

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
  checkIsNoServerBuild(folder);
  const source = hasPackageJson(folder) && sourceModuleOf(folder);
  if (!source) return;
  throw new Error(
    `${path.resolve(folder)} holds the app's sources: its index.html loads ${source}.\n\n` +
      `Build the app, and name the built folder, such as ${likelyOutput(folder) ?? path.join(folder, 'dist')}.`,
  );
}
