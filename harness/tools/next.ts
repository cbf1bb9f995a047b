import fs from 'node:fs';
import path from 'node:path';
import { holdsAll, readJson, unreadable, withSlash } from './build-files';
import type { Server, ServerBuild, Tool } from './tool';

interface Config {
  basePath?: string;
  assetPrefix?: string;
  deploymentId?: string;
  distDir?: string;
  output?: string;
  trailingSlash?: boolean;
}

interface Prerendered {
  routes?: Record<string, { initialRevalidateSeconds?: number | false }>;
}

/** The routes that Next.js makes of an app's icons and its manifest. */
const METADATA = /^(favicon\.ico|manifest\.(json|webmanifest)|(apple-)?icon\d?(\.\w+)?)$/;

const isFinished = (folder: string) => holdsAll(folder, 'BUILD_ID', 'routes-manifest.json');
const isExport = (folder: string) => holdsAll(folder, 'export-detail.json');

/** The build also names its project, but by a path that is wrong once the project is moved, as into a container. */
function projectOf(folder: string, distDir: string): string {
  const project = path.join(folder, path.relative(distDir, '.'));
  if (path.resolve(project, distDir) === path.resolve(folder) && !distDir.startsWith('..')) return project;
  throw new Error(
    `Next.js wrote ${folder} as ${distDir}, so the public folder of its project cannot be found from there.\n\n` +
      `Run this command in the project, before ${distDir} is moved.`,
  );
}

function read(folder: string): ServerBuild {
  const { config = {} } = readJson<{ config?: Config }>(folder, 'required-server-files.json');
  const { basePath = '', assetPrefix, deploymentId = '', distDir = '.next', output, trailingSlash } = config;
  const { routes = {} } = readJson<Prerendered>(folder, 'prerender-manifest.json');
  if (!holdsAll(folder, 'static')) throw unreadable(folder, 'it has no folder static');
  const [base, workerFolder] = [withSlash(basePath), path.join(projectOf(folder, distDir), 'public')];
  return {
    workerFolder,
    base,
    homePath: trailingSlash ? base : basePath || '/',
    client: [
      {
        folder: path.join(folder, 'static'),
        root: withSlash(assetPrefix || basePath),
        prefix: '_next/static/',
        isHashed: () => true,
      },
      { folder: workerFolder, root: base },
      {
        folder: path.join(folder, 'server/app'),
        root: base,
        suffix: '.body',
        leavesOut: (name) => !METADATA.test(name) || routes[`/${name}`]?.initialRevalidateSeconds !== false,
      },
    ],
    // With a deploymentId, all builds have the same BUILD_ID.
    id: fs.readFileSync(path.join(folder, 'BUILD_ID'), 'utf8') + deploymentId,
    steps:
      output === 'standalone'
        ? [`Copy ${workerFolder} and ${path.join(folder, 'static')} to the standalone server after this command.`]
        : [],
  };
}

function mistake(folder: string): string | undefined {
  if (isFinished(folder) && isExport(folder)) {
    return (
      `${folder} holds the work files of a static export of Next.js.\n\n` +
      'Name the exported folder, which is out by default.'
    );
  }
  if (isFinished(folder) || path.basename(path.resolve(folder)) !== '.next') return undefined;
  return `${folder} holds no finished build of Next.js.\n\nRun "next build" first.`;
}

const server: Server = {
  framework: 'Next.js',
  usualFolder: '.next',
  startCommand: () => 'next start',
  isBuild: (folder) => isFinished(folder) && !isExport(folder),
  mistake,
  read,
};

export const next: Tool = {
  name: 'next',
  rootSelector: '#__next',
  hashedFolder: /(^|\/)_next\/static\//,
  buildId: /(?<=(?:^|\/)_next\/data\/)[^/]+|(?<=(?:^|\/)_next\/static\/)[^/]+(?=\/_\w+Manifest\.js)/,
  // Turbopack's.
  hashes: [/(?<=\/_next\/static\/(?:[^/]+\/)+(?:[^/]*[.-])?)(?![\da-f-]{13}\.)\d[\w.~-]{12}(?=\.\w+$)/],
  // It cuts a page's data into several scripts.
  textBreak: /"\]\)<\/script><script[^>]*>self\.__next_f\.push\(\[1,"/,
  ownWrites: /\/__nextjs[\w-]*(\/|$)/i,
  server,
};
