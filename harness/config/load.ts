import fs from 'node:fs';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { messageOf } from '../base/wording';

/**
 * Runs a config file, and returns its default export, unchecked. Each call runs the file and the TypeScript that it
 * imports afresh. Node loads the packages, so each is the one instance that Swoff gets too.
 */
export async function loadConfig(file: string): Promise<unknown> {
  const jiti = await loaderOf(file);
  try {
    const options = { filename: file, async: true, forceTranspile: true };
    const exported = (await jiti.evalModule(fs.readFileSync(file, 'utf8'), options)) as { default?: unknown } | null;
    // jiti makes up both of these properties when they are read.
    if (!exported || !Object.hasOwn(exported, '__esModule')) return exported;
    return Object.hasOwn(exported, 'default') ? await exported.default : undefined;
  } catch (error) {
    throw new Error(`Cannot load ${shownPath(file)}: ${reasonOf(error, file)}`, { cause: error });
  }
}

async function loaderOf(file: string) {
  const { createJiti } = await import('jiti');
  // With no node_modules beside it, the cache would put the file, and any secret in it, in a shared temporary folder.
  const options = { moduleCache: false, fsCache: fs.existsSync(path.join(file, '../node_modules')) };
  try {
    return createJiti(file, { ...options, tsconfigPaths: true });
  } catch {
    // A tsconfig.json may extend a file that only a build writes, as in SvelteKit and Nuxt.
    return createJiti(file, options);
  }
}

/** `file` as the user would type it here. */
export const shownPath = (file: string): string => path.relative('.', file) || '.';

/** The message of `error`, and the line of the user's own code that threw it. */
function reasonOf(error: unknown, file: string): string {
  const message = messageOf(error)
    .replace(/\nRequire stack:[^]*/, '')
    .trim();
  const frames = (error instanceof Error ? (error.stack ?? '') : '').match(
    /(?<=^ +at (?:.* \()?)[^()]+:\d+(?=:\d+\)?$)/gm,
  );
  const folders = [path.dirname(file), pathToFileURL(path.dirname(file)).href];
  const own = frames?.find((one) => folders.some((folder) => one.startsWith(folder)) && !one.includes('node_modules'));
  return own ? `${message}\n\n  at ${own}` : message;
}
