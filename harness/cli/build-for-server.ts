import fs from 'node:fs';
import path from 'node:path';
import type { Server, ServerBuild } from '../tools/tool';
import type { ClientFile } from '../worker-script/generate';
import { listClient } from '../worker-script/list-client';
import { asEntryUrl, WORKER_FILE } from '../worker-script/list-files';
import { COMPRESSORS } from './compressed-copies';
import { corsStep, WorkerBuild, type BuildFlags, type BuildReport } from './worker-build';
import { holds, writeWhole } from './write-file';

/** `swoff build` on the build of a framework whose server renders the pages. */
export async function buildForServer(folder: string, server: Server, flags: BuildFlags): Promise<BuildReport> {
  const found = server.read(folder);
  checkFlags(flags, `${folder} holds the build of a ${server.framework} server`, found);
  const build = new WorkerBuild(path.join(found.workerFolder, WORKER_FILE), flags);
  const { files, notes } = listClient(found, build.isExcluded);
  const pageUrls = ['./**', ...(isHomeOutOfScope(found) ? [asEntryUrl(found.homePath)] : [])];
  const built = await build.list(files, { buildId: found.id, pageUrls });
  const outdated = outdatedBy(built.source, found);
  if (flags.check) return build.reportCheck(built.isCurrent && outdated.length === 0);

  const written = built.write();
  for (const [file, content] of outdated) writeWhole(file, content);
  const steps = [...registrationSteps(found, files), ...corsSteps(found), ...(found.steps ?? [])];
  const lines = [
    `Found the build of a ${server.framework} server in ${folder}.`,
    ...written,
    ...outdated.map(([file]) => `Updated ${file} to match.`),
    'Pages are cached as each user reaches them.',
    ...notes,
    ...built.globNotes,
    ...built.sizeNotes,
    ...steps.flatMap((step) => ['', step]),
    '',
    `Start the server after this command, and test it: npx swoff check <its URL>`,
  ];
  return { lines };
}

function checkFlags({ spa, register }: BuildFlags, what: string, found: ServerBuild): void {
  if (spa) {
    throw new Error(
      `--spa needs one page for all routes, and ${what}, which renders a page for each.\n\n` +
        'Leave out --spa. Each page is cached when a user reaches it.',
    );
  }
  if (register) {
    throw new Error(
      `--register edits HTML files, and ${what}, which renders its pages.\n\n` +
        `Leave out --register, and call ${registerCall(found)} from swoff/register in the app.`,
    );
  }
}

const isHomeOutOfScope = ({ homePath, base }: ServerBuild) => !homePath.startsWith(base);

function registerCall(found: ServerBuild): string {
  const scope = isHomeOutOfScope(found) ? `, scope: '${found.homePath}'` : '';
  return `registerSwoff('${found.base}${WORKER_FILE}', { user${scope} })`;
}

function registrationSteps(found: ServerBuild, files: ClientFile[]): string[] {
  const { base, homePath } = found;
  const isRegistered = files.some(
    (file) => /\.m?js$/.test(file.name) && fs.readFileSync(file.path).includes(WORKER_FILE),
  );
  const missing = `No script of the app names ${WORKER_FILE}, so it will not work offline. Call ${registerCall(found)} from swoff/register on each page.`;
  const scope =
    `The home page ${homePath} is outside the worker's default scope, ${base}. To include it, register with ` +
    `scope: '${homePath}', and send ${base}${WORKER_FILE} with the header "Service-Worker-Allowed: ${homePath}".`;
  return [...(isRegistered ? [] : [missing]), ...(isHomeOutOfScope(found) ? [scope] : [])];
}

function corsSteps({ client }: ServerBuild): string[] {
  return client.filter(({ root }) => /^(https?:)?\/\//.test(root)).map(({ root }) => corsStep(root));
}

/**
 * The new content of each other file that the worker's script puts out of date. A server prefers the compressed copies
 * that its build has made of that script.
 */
function outdatedBy(source: string, { workerFolder, editsFor }: ServerBuild): [file: string, content: Buffer][] {
  const copies = Object.entries(COMPRESSORS)
    .map(([ending, compress]) => [`${WORKER_FILE}.${ending}`, compress] as const)
    .filter(([name]) => fs.existsSync(path.join(workerFolder, name)))
    .map(([name, compress]): [string, Buffer] => [name, compress(source)]);
  const edits = editsFor?.(new Map([[WORKER_FILE, Buffer.from(source)], ...copies])) ?? [];
  return [
    ...copies.map(([name, content]): [string, Buffer] => [path.join(workerFolder, name), content]),
    ...edits,
  ].filter(([file, content]) => !holds(file, content));
}
