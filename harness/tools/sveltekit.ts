import path from 'node:path';
import { escapeRegExp } from '../base/wording';
import { findInScripts, holdsAll, namesIn, readJson, unreadable, withSlash } from './build-files';
import { handWritten } from './hand-written';
import type { Remedies } from './remedies';
import type { NamedFile, Server, ServerBuild, Tool, VersionPlace } from './tool';

const remedies: Remedies = {
  ...handWritten.remedies,
  file: ({ url }) =>
    `In src/service-worker, cache ${url} at install and answer with that copy. $service-worker lists the bundles in build, static/ in files, and pages with their data in prerendered.`,
  page: ({ url }) =>
    `Prerender ${url}. In src/service-worker, cache prerendered from $service-worker at install, beside build and files, and answer with those copies.`,
  files: () => 'In src/service-worker, cache all of build, files and prerendered from $service-worker at install.',
  route: () =>
    "In src/service-worker, cache the adapter's fallback page at install, and answer navigations with it. $service-worker does not list that page.",
  query: ({ path }) =>
    `In src/service-worker, look ${path} up with cache.match(url.pathname), which leaves out the query.`,
  update: () =>
    "Put version from $service-worker in the cache's name, look up in that cache only, and delete the others on activate.",
};

/**
 * The client compares its own version with that in `_app/version.json` when an import fails, and reloads if they
 * differ. The worker names its cache by the same version.
 */
function versionPlaces(files: NamedFile[], scripts: string[]): VersionPlace[] {
  return files.flatMap((file) => {
    const folder = /^(.*\/)version\.json$/.exec(file.name)?.[1];
    if (!folder || !files.some(({ name }) => name.startsWith(`${folder}immutable/`))) return [];
    const version = /^\{"version":"([^"\\]+)"\}\s*$/.exec(file.read().toString('latin1'))?.[1];
    if (!version) return [];
    const pattern = new RegExp(`(?<=["'\`])${escapeRegExp(version)}(?=\\\\?["'\`])`, 'g');
    return { isIn: (name: string) => name.startsWith(folder) || scripts.includes(name), pattern };
  });
}

function read(folder: string): ServerBuild {
  const inServer = (pattern: RegExp) => findInScripts(path.join(folder, 'server'), pattern);
  const appDir = inServer(/\bappDir: "([^"]+)",\s*appPath: "/);
  const appPath = inServer(/\bappDir: "[^"]+",\s*appPath: "([^"]+)"/);
  if (!appDir || !appPath) throw unreadable(folder, "its server has no manifest of SvelteKit's");
  const base = `/${appPath.slice(0, -appDir.length)}`;
  const assets = inServer(/^(?:let|var|const) base = "[^"]*";\s*(?:let|var|const) assets = "([^"]+)";/m);
  const workerFolder = path.join(folder, 'client', base, '.');
  const versionFile = `${appDir}/version.json`;
  const hasOwnWorker = holdsAll(workerFolder, 'service-worker.js');
  return {
    workerFolder,
    base,
    homePath: base,
    client: [
      {
        folder: workerFolder,
        root: withSlash(assets ?? base),
        leavesOut: (name) => name === versionFile || name === 'service-worker.js',
        isHashed: (name) => name.startsWith(`${appDir}/immutable/`),
      },
    ],
    id: String(readJson<{ version?: string }>(workerFolder, versionFile).version),
    steps: hasOwnWorker
      ? [
          'Remove src/service-worker. SvelteKit registers it, so the two workers would replace each other at every visit.',
        ]
      : [],
  };
}

const server: Server = {
  framework: 'SvelteKit',
  usualFolder: 'build',
  clientFolder: 'client',
  startCommand: (folder) => `node ${folder}`,
  isBuild: (folder) =>
    holdsAll(folder, 'handler.js', 'server') &&
    namesIn(path.join(folder, 'client'), /\/immutable\/entry\/|\/version\.json$/).length > 0,
  read,
};

export const svelteKit: Tool = {
  name: 'sveltekit',
  sign: /\/immutable\/(entry|nodes)\//,
  remedies,
  releaseMarker: {
    path: /\/_app\/version\.json$/,
    remedy: 'SvelteKit reads this file to learn of a new release, so it must not be cached. Ignore this URL.',
  },
  hashedFolder: /(^|\/)_app\/immutable\//,
  hashes: [/(?<=\/_app\/immutable\/(?:[^/]+\/)*(?:[^/]*\.)?)[\w-]{8}(?=\.\w+$)/],
  versionPlaces,
  onVite: {
    name: 'SvelteKit',
    pluginName: /^vite-plugin-sveltekit-/,
    command: '"swoff build build", with --register for adapter-static',
  },
  server,
};
