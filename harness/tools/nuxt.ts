import { createHash } from 'node:crypto';
import fs from 'node:fs';
import path from 'node:path';
import { holdsAll, namesIn, readJson, withSlash } from './build-files';
import type { Server, ServerBuild, Tool } from './tool';

// Nuxt's server is Nitro, which writes these two into its code as JSON.
const APP_CONFIG = /(?<="app": )\{\s*"baseURL":[^{}]*\}/;
const PUBLIC_FILES = /(?<=^const assets = )\{(?:\}|[^]*?\n\})(?=;$)/m;

type AppConfig = Record<'baseURL' | 'buildId' | 'buildAssetsDir' | 'cdnURL', string>;

const isOfNuxt = (folder: string) =>
  holdsAll(folder, 'nitro.json', 'public') &&
  readJson<{ framework?: { name?: string } }>(folder, 'nitro.json').framework?.name === 'nuxt';

function findInServer(folder: string, pattern: RegExp) {
  for (const name of namesIn(path.join(folder, 'server'), /\.mjs$/)) {
    const file = path.join(folder, 'server', name);
    const code = fs.readFileSync(file, 'utf8');
    const json = pattern.exec(code)?.[0];
    if (json) return { file, code, json };
  }
  throw new Error(
    `Cannot find Nuxt's settings and its list of public files in ${path.join(folder, 'server')}.\n\n` +
      'Build with the preset node-server, and without nitro.minify.',
  );
}

/** Nitro sends only the public files that its build has listed, each with the length and the ETag that it had then. */
function withPublicFiles(folder: string, files: Map<string, Buffer>): Map<string, Buffer> {
  const { file, code, json } = findInServer(folder, PUBLIC_FILES);
  const listed = JSON.parse(json) as Record<string, object>;
  for (const [name, content] of files) {
    listed[`/${name}`] = {
      ...listed[`/${name}`],
      type: 'text/javascript; charset=utf-8',
      etag: `"${createHash('sha256').update(content).digest('base64url')}"`,
      // Nitro would answer 304 by this date, whatever the ETag.
      mtime: undefined,
      size: content.length,
      path: `../public/${name}`,
    };
  }
  // The same number of lines keeps the server's source map true.
  const lineBreaks = '\n'.repeat(Math.max(1, json.split('\n').length - 1));
  const edited = code.replace(PUBLIC_FILES, () => `${JSON.stringify(listed).slice(0, -1)}${lineBreaks}}`);
  return new Map([[file, Buffer.from(edited)]]);
}

function read(folder: string): ServerBuild {
  const { baseURL, buildId, buildAssetsDir, cdnURL } = JSON.parse(findInServer(folder, APP_CONFIG).json) as AppConfig;
  const [base, workerFolder] = [withSlash(baseURL), path.join(folder, 'public')];
  const assets = withSlash(buildAssetsDir).replace(/^\//, '');
  const isPrerendered = (name: string, file: string) =>
    name.endsWith('.html') && fs.readFileSync(file, 'latin1').includes('__NUXT_DATA__');
  return {
    workerFolder,
    base,
    homePath: base,
    client: [
      {
        folder: workerFolder,
        root: withSlash(cdnURL || base),
        leavesOut: (name, file) => name === `${assets}builds/latest.json` || isPrerendered(name, file),
        isHashed: (name) => name.startsWith(assets),
      },
    ],
    id: buildId,
    editsFor: (files) => withPublicFiles(folder, files),
  };
}

const server: Server = {
  framework: 'Nuxt',
  usualFolder: '.output',
  clientFolder: 'public',
  startCommand: (folder) => `node ${path.join(folder, 'server/index.mjs')}`,
  isBuild: (folder) => holdsAll(folder, 'server') && isOfNuxt(folder),
  mistake: (folder) =>
    !holdsAll(folder, 'server') && isOfNuxt(folder)
      ? `${folder} holds a static build of Nuxt.\n\nName ${path.join(folder, 'public')}.`
      : undefined,
  read,
};

export const nuxt: Tool = {
  name: 'nuxt',
  onVite: {
    name: 'Nuxt',
    pluginName: /^nuxt:/,
    command: '"swoff build .output", or "swoff build .output/public --register" for a static site',
  },
  rootSelector: '#__nuxt',
  releaseMarker: { path: /\/builds\/latest\.json$/ },
  hashedFolder: /(^|\/)_nuxt\/(?!builds\/latest)/,
  hashes: [/(?<=\/_nuxt\/(?:[^/]+\/)*(?:[^/]*\.)?)[\w-]{8}(?=\.\w+$)/],
  server,
};
