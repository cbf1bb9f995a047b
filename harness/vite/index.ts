import path from 'node:path';
import type { Plugin, ResolvedConfig } from 'vite';
import { messageOf } from '../base/wording';
import { buildFolder } from '../cli/build-folder';
import { FileGlobs } from '../cli/file-globs';
import { plain } from '../cli/terminal';
import { ofAllTools } from '../tools';
import { isPage, WORKER_FILE } from '../worker-script/list-files';
import { development } from './development';
import { flagsOf } from './flags';
import { hashedOutput } from './hashed-output';
import { warnOfLateFiles } from './late-files';
import { checkOptions, inPluginTerms, type SwoffPluginOptions } from './options';

export type { SwoffPluginOptions } from './options';

/** A folder that the bundler has written for browsers. */
interface Output {
  config: ResolvedConfig;
  names: string[];
}

/** A framework runs several builds, each with a plugin and a logger of its own. */
const told = new Set<string>();

const frameworkOf = ({ plugins }: ResolvedConfig) =>
  ofAllTools('onVite').find(({ pluginName }) => plugins.some(({ name }) => pluginName.test(name)));

/** Why this build can have no worker, and what to do about it. */
function obstacleIn(config: ResolvedConfig): string | undefined {
  const framework = frameworkOf(config);
  if (framework) {
    return `${framework.name} writes its pages after Vite's build.\n\nAfter the whole build, run ${framework.command}.`;
  }
  if (config.build.lib) return 'build.lib makes a library, which has no pages.\n\nUse swoff() in the build of the app.';
  if (!config.build.write) return 'build.write is false.\n\nWrite the files, and run "swoff build" on their folder.';
  return undefined;
}

/** Vite calls every app a single-page app by default. A shell with relative URLs would lose its code on a deeper route. */
function isSinglePage({ config: { appType, base, build }, names }: Output): boolean {
  const pages = new Set(names.filter(isPage));
  return appType === 'spa' && !base.startsWith('.') && !build.ssrManifest && [...pages].join() === 'index.html';
}

async function writeWorker(dir: string, output: Output, hashed: Set<string>, options: SwoffPluginOptions) {
  const { base, root, logger, build } = output.config;
  const warn = (text: string) => logger.warn(plain(`[swoff] ${text}`));
  const folder = path.relative('.', dir) || '.';
  const flags = await flagsOf(root, options);
  const { lines, isOutdated } = await buildFolder(folder, flags, { hashed, base, isSinglePage: isSinglePage(output) });
  const [summary, ...advice] = inPluginTerms(lines.join('\n')).split('\n\n');
  if (isOutdated) throw new Error(`${summary}\n\nLeave out check.`);
  logger.info(plain(`[swoff] ${summary}`));
  if (advice.length > 0) warn(advice.join('\n\n'));
  if (!build.watch) warnOfLateFiles(folder, new FileGlobs('--exclude', flags.exclude).match, warn);
}

/**
 * A Vite plugin that runs `swoff build` at the end of Vite's build, and ends any Swoff worker under `vite dev`.
 * Its type names nothing of Vite's, so it fits each version of Vite.
 */
export function swoff(options: SwoffPluginOptions = {}): { name: string }[] {
  checkOptions(options);
  const hashed = new Set<string>();
  const written = new Map<string, Output>();
  let resolved: ResolvedConfig;
  let isBuildingApp = false;

  const noteHashes: Plugin['generateBundle'] = {
    order: 'post',
    handler(outputOptions, bundle) {
      for (const name of hashedOutput(outputOptions, bundle)) hashed.add(name);
    },
  };

  async function finish() {
    if (isBuildingApp) return;
    const outputs = [...written];
    written.clear();
    for (const [dir, output] of outputs) {
      await writeWorker(dir, output, hashed, options).catch((cause: unknown) => {
        const message = plain(inPluginTerms(messageOf(cause)));
        // The next change may mend it, so the watcher goes on.
        if (output.config.build.watch) output.config.logger.error(`[swoff] ${message}`);
        else throw new Error(message, { cause });
      });
    }
  }

  const plugin: Plugin = {
    name: 'swoff',
    apply: 'build',
    enforce: 'post',
    sharedDuringBuild: true,
    // A web worker is bundled apart, and reaches the app's bundle with its name made.
    config: () => ({ worker: { plugins: () => [{ name: 'swoff:hashes', generateBundle: noteHashes }] } }),
    configResolved(config) {
      resolved = config;
    },
    buildStart() {
      const obstacle = obstacleIn(resolved);
      if (!obstacle || told.has(resolved.root + obstacle)) return;
      told.add(resolved.root + obstacle);
      resolved.logger.warn(`[swoff] No ${WORKER_FILE} is written, since ${obstacle}`);
    },
    generateBundle: noteHashes,
    writeBundle({ dir }, bundle) {
      // Vite 5 has no environments.
      const environment = this.environment as typeof this.environment | undefined;
      const config = environment?.config ?? resolved;
      const isClient = environment ? environment.name === 'client' : !config.build.ssr;
      if (!dir || !isClient || obstacleIn(config)) return;
      const folder = path.resolve(config.root, dir);
      written.set(folder, { config, names: [...(written.get(folder)?.names ?? []), ...Object.keys(bundle)] });
    },
    // Last of all, since other plugins copy and write files in these hooks.
    closeBundle: { order: 'post', sequential: true, handler: finish },
  };
  // From Vite 7 on, an app of several environments may render its pages when all of those are built.
  const aroundApp = (order: 'pre' | 'post'): Plugin => ({
    name: `swoff:${order}-app`,
    enforce: order,
    sharedDuringBuild: true,
    buildApp: {
      order,
      handler() {
        isBuildingApp = order === 'pre';
        return finish();
      },
    },
  });
  return [development(), aroundApp('pre'), plugin, aroundApp('post')];
}
