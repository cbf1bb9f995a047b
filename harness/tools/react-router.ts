import { createHash } from 'node:crypto';
import fs from 'node:fs';
import path from 'node:path';
import { findInScripts, holdsAll, namesIn, unreadable, withSlash } from './build-files';
import type { Server, ServerBuild, Tool } from './tool';

/** The file that lists the routes' modules, by its path in the client's folder. */
function manifestOf(folder: string): { name: string; text: string } | undefined {
  const client = path.join(folder, 'client');
  return namesIn(client, /(^|\/)manifest-[\da-f]+\.js$/)
    .map((name) => ({ name, text: fs.readFileSync(path.join(client, name), 'utf8') }))
    .find(({ text }) => text.startsWith('window.__reactRouterManifest='));
}

/** A prerendered page and its data are cached when they are visited, like every other page. */
function isPrerendered(name: string, file: string): boolean {
  if (name.endsWith('.html')) return fs.readFileSync(file, 'latin1').includes('__reactRouterContext');
  // A file of the app's own may have this ending too. The router's begins with a list of its keys.
  return name.endsWith('.data') && fs.readFileSync(file, 'latin1').startsWith('[{"_1":');
}

/** React Router gives a build no id. */
function digestOf(folder: string): string {
  const hash = createHash('sha256');
  for (const name of namesIn(folder, /\.[cm]?js$/)) hash.update(fs.readFileSync(path.join(folder, name)));
  return hash.digest('hex');
}

function read(folder: string): ServerBuild {
  const { name = '', text = '' } = manifestOf(folder) ?? {};
  const url = [...text.matchAll(/"url":"([^"]+)"/g)].at(-1)?.[1];
  if (!url?.endsWith(name)) throw unreadable(path.join(folder, 'client', name), 'it does not give its own URL');
  const root = url.slice(0, -name.length);
  const assetsFolder = name.replace(/[^/]+$/, '');
  const basename = findInScripts(path.join(folder, 'server'), /^(?:const|var) basename = "([^"]+)";/m) ?? '/';
  // The server sends the client's files under Vite's base, which need not be above the pages.
  const isAbovePages = withSlash(basename).startsWith(root);
  const [base, workerFolder] = [isAbovePages ? root : withSlash(basename), path.join(folder, 'client')];
  return {
    workerFolder,
    base,
    homePath: basename,
    client: [
      {
        folder: workerFolder,
        root,
        leavesOut: isPrerendered,
        isHashed: (one) => assetsFolder !== '' && one.startsWith(assetsFolder) && /-[\w-]{8,}\.\w+$/.test(one),
      },
    ],
    id: digestOf(path.join(folder, 'server')),
    steps: isAbovePages
      ? []
      : [
          `Make your server send ${path.join(workerFolder, 'swoff.js')} at ${base}swoff.js. ` +
            `From ${root}, where the other files are, a worker cannot control the pages.`,
        ],
  };
}

const server: Server = {
  framework: 'React Router',
  usualFolder: 'build',
  clientFolder: 'client',
  startCommand: (folder) => `react-router-serve ${path.join(folder, 'server/index.js')}`,
  isBuild: (folder) => holdsAll(folder, 'server') && manifestOf(folder) !== undefined,
  mistake: (folder) =>
    !holdsAll(folder, 'server') && !holdsAll(folder, 'index.html') && manifestOf(folder)
      ? `${folder} holds a build of React Router with ssr: false, which is a static site.\n\n` +
        `Name ${path.join(folder, 'client')}, and add --spa.`
      : undefined,
  read,
};

export const reactRouter: Tool = {
  name: 'react-router',
  onVite: {
    name: 'React Router',
    pluginName: /^react-router(\/rsc)?$/,
    command: '"swoff build build", or "swoff build build/client --spa --register" with ssr: false',
  },
  server,
};
