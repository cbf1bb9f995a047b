import { checkAppFolder } from './app-folder';
import { buildForServer } from './build-for-server';
import { buildForSite, type Bundle } from './build-for-site';
import { serverOf } from './server-folder';
import type { BuildFlags, BuildReport } from './worker-build';

/** All that `swoff build` does, for the command and for a bundler's plugin. It prints nothing. */
export async function buildFolder(folder: string, flags: BuildFlags, bundle?: Bundle): Promise<BuildReport> {
  checkAppFolder(folder);
  const server = serverOf(folder);
  return server ? buildForServer(folder, server, flags) : buildForSite(folder, flags, bundle);
}
