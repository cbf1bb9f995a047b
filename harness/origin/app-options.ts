import path from 'node:path';
import { badInput, checkChoice, checkKeys, checkObject, checkText } from '../input';
import { decodeUrl } from '../network/url-pattern';
import type { MockHandler } from './mocks';

export type Outside = 'allow' | 'block';

export interface AppOptions {
  /** A folder to serve, relative to the config file. */
  root?: string;
  /** A running server, which keeps its own origin. With neither `root` nor `url`, the app is at `baseURL`. */
  url?: string;
  /** The path under which the app is mounted. Default: `/`, or the path of `url`. */
  base?: string;
  /** Whether a folder answers unknown paths with its `index.html`. */
  spa?: boolean;
  /** Response headers, by URL glob. */
  headers?: Record<string, Record<string, string>>;
  /** msw handlers for every test. */
  handlers?: readonly MockHandler[];
  /** Whether requests to other origins that no handler answers go out. Default: `'allow'`. */
  outside?: Outside;
}

/** A folder, a URL, or either with more settings. */
export type SwoffApp = string | AppOptions;

/** Checks `app`, and gives it its long form, with an absolute `root` and a `base` between slashes. */
export function readAppOptions(app: SwoffApp | undefined, folder: string): AppOptions {
  if (typeof app === 'string') return readAppOptions(/^https?:\/\//i.test(app) ? { url: app } : { root: app }, folder);
  if (app === undefined) return {};
  checkObject('swoffApp', app, 'a folder, a URL, or an object with root or url');
  checkKeys('swoffApp', app, ['root', 'url', 'base', 'spa', 'headers', 'handlers', 'outside']);
  const { root, url, base, spa, headers, handlers, outside } = app;
  if (root !== undefined && url !== undefined) throw new Error('swoffApp has both root and url. Give one of them.');
  if (root !== undefined) checkText('swoffApp.root', root);
  if (url !== undefined && !(/^https?:\/\//i.test(url) && URL.canParse(url))) {
    throw badInput('swoffApp.url', url, 'an http:// or https:// URL');
  }
  if (base !== undefined && (typeof base !== 'string' || /[:?#\\]|\.\./.test(base))) {
    throw badInput('swoffApp.base', base, "a path such as '/app/'");
  }
  if (spa !== undefined) checkChoice('swoffApp.spa', spa, [true, false]);
  if (outside !== undefined) checkChoice('swoffApp.outside', outside, ['allow', 'block']);
  if (handlers !== undefined && !Array.isArray(handlers)) {
    throw badInput('swoffApp.handlers', handlers, 'an array of msw handlers');
  }
  const headersByGlob = "headers by URL glob, such as { '/**': { 'Cache-Control': 'max-age=60' } }";
  if (headers !== undefined) checkObject('swoffApp.headers', headers, headersByGlob);
  if (Object.values(headers ?? {}).some((set) => typeof set !== 'object' || set === null)) {
    throw badInput('swoffApp.headers', headers, headersByGlob);
  }
  return {
    ...app,
    root: root && path.resolve(folder, root),
    base: base === undefined ? undefined : path.posix.join('/', decodeUrl(base), '/'),
  };
}

/** Where the app is found: `otherwise` stands in when the options name no place. */
export function baseUrlOf({ root, url, base }: AppOptions, gatewayOrigin: string, otherwise?: string) {
  const place = root === undefined ? (url ?? otherwise) : `${gatewayOrigin}/`;
  return place && base ? new URL(base, place).href : place;
}
