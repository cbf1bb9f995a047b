import fs from 'node:fs';
import path from 'node:path';
import { checkFolder } from '../origin/folder';

/** Files that belong to the project and not to the site, for a site that is served from its project's root. */
const PROJECT_FILES =
  /^((node_modules|tests?|e2e|test-results|(playwright|blob|swoff)-report)\/|(package(-lock)?\.json|pnpm-lock\.yaml|yarn\.lock|tsconfig\.json|playwright\.config\.\w+|README\.md|LICENSE)$)/;

export const isProject = (folder: string): boolean =>
  path.resolve(folder) === process.cwd() || fs.existsSync(path.join(folder, 'package.json'));

export function projectFileTest(folder: string): (name: string) => boolean {
  return isProject(folder) ? (name) => PROJECT_FILES.test(name) : () => false;
}

export const hasHomePage = (folder: string): boolean => fs.existsSync(path.join(folder, 'index.html'));

/** The folder inside `parent` that looks like an app. */
export function likelyApp(parent: string): string | undefined {
  return ['public', 'dist', 'build', 'www', 'site'].map((name) => path.join(parent, name)).find(hasHomePage);
}

export function checkAppFolder(folder: string): void {
  const likely = likelyApp('.');
  checkFolder(folder, likely ? `the path: ${likely} has an index.html` : 'the path');
}
