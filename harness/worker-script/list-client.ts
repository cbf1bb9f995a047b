import fs from 'node:fs';
import type { ClientFolder, ServerBuild } from '../tools/tool';
import type { ClientFile } from './generate';
import { listFiles } from './list-files';

type IsExcluded = (name: string) => boolean;

function listFolder(client: ClientFolder, base: string, isExcluded: IsExcluded) {
  const { folder, root, prefix = '', suffix = '', leavesOut, isHashed } = client;
  if (!fs.existsSync(folder)) return { files: [], notes: [] };
  const { files, notes } = listFiles(folder, (name) => isExcluded(prefix + name));
  const served = files
    .filter(({ name }) => name.endsWith(suffix))
    .map((file) => ({ ...file, name: prefix + file.name.slice(0, file.name.length - suffix.length) }))
    .filter(({ name, path }) => !leavesOut?.(name, path) && !isExcluded(name));
  return {
    // A framework names only its own hashed files. Another tool may have made more.
    files: served.map((file) => ({
      ...file,
      root: root === base ? undefined : root,
      isHashed: isHashed?.(file.name) || undefined,
    })),
    notes,
  };
}

/** The files that a server's build gives to browsers as they are. Their names are their paths in the app. */
export function listClient({ client, base }: ServerBuild, isExcluded: IsExcluded) {
  const listings = client.map((one) => listFolder(one, base, isExcluded));
  return { files: listings.flatMap<ClientFile>(({ files }) => files), notes: listings.flatMap(({ notes }) => notes) };
}
