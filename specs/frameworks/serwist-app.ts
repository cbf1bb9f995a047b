import path from 'node:path';
import { buildProject, packageJsonOf, sharedSources } from './build-app';
import { withoutSwoff } from './build-twins';
import { APPS } from './frameworks';
import { readFiles } from './read-files';
import { SERVER_APPS, serverProjectOf } from './server-apps';

const NEXT = SERVER_APPS.find(({ folder }) => folder === 'next')!;

/** The notebook on Next.js, with Serwist's default worker in place of Swoff's. */
export const SERWIST_APP = { ...NEXT, name: 'Next.js with Serwist', folder: 'serwist' };

export function buildSerwistApp() {
  const sources = {
    ...sharedSources(NEXT.publicFolder),
    ...readFiles(path.join(APPS, 'servers/shared'), 'src'),
    ...withoutSwoff(readFiles(path.join(APPS, 'servers', NEXT.folder))),
    ...readFiles(path.join(APPS, 'own-worker', SERWIST_APP.folder)),
    // Serwist's plugin is for webpack.
    ...packageJsonOf('next build --webpack'),
  };
  return buildProject(serverProjectOf(SERWIST_APP, 'first'), sources, `the ${SERWIST_APP.name} app`);
}
