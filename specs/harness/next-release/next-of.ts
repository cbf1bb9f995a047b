import { test } from '@playwright/test';
import { makeNextRelease } from '../../../harness/next-release/make-next-release';
import { Folder } from '../../../harness/origin/folder';
import { Release } from '../../../harness/origin/release';
import { readWorkerScripts } from '../../../harness/worker-script/worker-scripts';
import { writeFiles } from '../../apps/scratch';

const urlOf = (name: string) => new URL(name, 'http://localhost/');

/** The release that is made from `files`, for a browser whose worker `sw.js` has filled `caches`. */
export async function nextOf(
  files: Record<string, string | Uint8Array>,
  caches: Record<string, string[]>,
  { requested = [], isServer = false }: { requested?: string[]; isServer?: boolean } = {},
) {
  const mount = { base: '/', spa: false };
  const folder = new Folder(writeFiles(test.info().outputPath('app'), files), mount);
  const live = new Release(isServer ? (request) => folder.answer(request, new Map()) : folder, mount);
  const [worker, ...imports] = await readWorkerScripts(live, urlOf('sw.js'));
  const hrefs = (names: string[]) => names.map((name) => urlOf(name).href);
  const madeUp = await makeNextRelease(live, {
    scripts: [worker, ...imports],
    caches: Object.fromEntries(Object.entries(caches).map(([cache, names]) => [cache, hrefs(names)])),
    requested: hrefs(requested),
  });
  const read = (name: string) => madeUp!.release.read(urlOf(name));
  /** Undefined for a file that the release does not have. */
  const text = (name: string) =>
    read(name).then(({ status, content }) => (status === 200 ? String(content) : undefined));
  return { madeUp, read, text };
}
