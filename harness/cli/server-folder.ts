import path from 'node:path';
import { ofAllTools } from '../tools';
import type { Server } from '../tools/tool';

const SERVERS = ofAllTools('server');

/** The framework of which `folder` is a build for a server. */
export const serverOf = (folder: string): Server | undefined => SERVERS.find(({ isBuild }) => isBuild(folder));

/** For the commands that need a folder which a static host can serve. */
export function checkIsNoServerBuild(folder: string): void {
  const mistake = SERVERS.map((server) => server.mistake?.(folder)).find(Boolean);
  if (mistake) throw new Error(mistake);
  const server = serverOf(folder);
  if (!server) return;
  throw new Error(
    `${folder} holds the build of a ${server.framework} server, which a static host cannot serve.\n\n` +
      `To give it a worker, run: npx swoff build ${folder}\n` +
      `To test it, start it with "${server.startCommand(folder)}", and give its URL in place of the folder.`,
  );
}

function foldersAbove(folder: string): string[] {
  const parent = path.join(folder, '..');
  return path.resolve(parent) === path.resolve(folder) ? [] : [parent, ...foldersAbove(parent)];
}

/**
 * Refuses to list a folder that has a server's code in it: a part of the server's build, or the project around that.
 * The client's files alone may be meant as a static site, and only get a note.
 */
export function notesOnServerNearby(folder: string, mayHoldBuild: boolean): string[] {
  const inside = mayHoldBuild ? SERVERS.map(({ usualFolder }) => path.join(folder, usualFolder)) : [];
  for (const build of [...inside, ...foldersAbove(folder)]) {
    const server = serverOf(build);
    if (!server) continue;
    const what = `the build of a ${server.framework} server`;
    if (inside.includes(build)) throw new Error(`${build} holds ${what}.\n\nName that folder, and not the project.`);
    const isClientOnly = path.relative(build, folder).split(path.sep)[0] === server.clientFolder;
    if (isClientOnly) return [`${folder} is a part of ${what}. If you deploy that server, name ${build} instead.`];
    throw new Error(`${folder} is a part of ${what}.\n\nName ${build} instead.`);
  }
  return [];
}
