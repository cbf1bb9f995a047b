import fs from 'node:fs';
import path from 'node:path';
import { listFiles, type Listing } from '../worker-script/list-files';

/** Files that belong to the project and not to the site, for a site that is served from its project's root. */
const PROJECT_FILES =
  /^((node_modules|tests?|e2e|test-results|(playwright|blob|swoff)-report)\/|(package(-lock)?\.json|pnpm-lock\.yaml|yarn\.lock|tsconfig\.json|playwright\.config\.\w+|README\.md|LICENSE)$)/;
const PACKAGE = /^node_modules\/(@[^/]+\/[^/]+|[^@/][^/]*)\//;
/** The start of a URL in markup, a script or a stylesheet: one package, or one file or folder. */
const NAMED = /(?<=['"`(=/])(node_modules\/(@[\w.-]+\/)?[\w.-]+\/|[\w.-]+\/?)/g;
/** A larger file is data, or a program that was compiled to JavaScript. */
const MOST_CODE_BYTES = 64e6;

export const hasPackageJson = (folder: string): boolean => fs.existsSync(path.join(folder, 'package.json'));

export const isProject = (folder: string): boolean => path.resolve(folder) === process.cwd() || hasPackageJson(folder);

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
