import fs from 'node:fs';
import path from 'node:path';
import { markup } from '../base/markup';
import type { BuiltPage } from './built-page';

/** The script that registers the worker. It is a file, since a Content-Security-Policy often forbids inline ones. */
export const REGISTER_FILE = 'swoff-register.js';

export const packagedRegisterScript = () => fs.readFileSync(path.join(__dirname, REGISTER_FILE));

/** Looks for the script in each folder above the page's address, for a page that shows nothing about where it lies. */
const SEARCHING_TAG = `<script>
(async () => {
  if (!('serviceWorker' in navigator) || navigator.serviceWorker.controller) return;
  for (const parts = location.pathname.split('/'); parts.pop() !== undefined && parts.length; ) {
    const src = location.origin + parts.join('/') + '/${REGISTER_FILE}';
    const type = (await fetch(src, { method: 'HEAD' })).headers.get('content-type');
    if (/javascript/.test(type)) return document.head.append(Object.assign(document.createElement('script'), { src }));
  }
})().catch(() => {});
</script>`;

/**
 * The tag that registers the worker from a page. It names the script as the page names its own code, so it is right
 * wherever the page works. `isAtAnyPath` is for a page that a host sends for other URLs than its own. `siteRoot` is the
 * path under which the pages expect the app.
 */
export function registrationTag(page: BuiltPage, isAtAnyPath: boolean, siteRoot?: string): string {
  const { ownCode, relativeRoot, basePath } = page;
  const hasRelativeCode = ownCode.some(({ root }) => root === undefined);
  const knownRoot = hasRelativeCode ? relativeRoot : ownCode.length > 0 ? siteRoot : basePath;
  const root = knownRoot ?? (isAtAnyPath ? undefined : relativeRoot) ?? siteRoot;
  return root === undefined ? SEARCHING_TAG : markup`<script defer src="${root + REGISTER_FILE}"></script>`.source;
}
