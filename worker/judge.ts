import { matcher } from './settings';
import { isPattern, pageStem, type Match } from './url-match';

const FILE_ENDING =
  /^[^?]*\.([cm]?js|css|json|webmanifest|wasm|png|jpe?g|gif|svg|webp|avif|ico|woff2?|[ot]tf|mp[34]|webm|ogg|wav|txt|xml|csv|pdf|bin)(\?|$)/i;

export const header = (message: Request | Response | undefined, name: string) => message?.headers.get(name) ?? '';
export const isHtml = (response: Response) => /^text\/html/i.test(header(response, 'content-type'));
export const isOpaque = (response: Response) => response.type === 'opaque';
export const isNavigation = (request?: Request) => request?.mode === 'navigate';
export const isCode = (request: Request) => /script|style|worker/.test(request.destination);

/** Whether the URL names a kind of file that is never a page. */
export const isFile = (url: string) => FILE_ENDING.test(url);

/** Catch-all hosts and captive portals answer anything with a page and 200. `copy` shows what the URL gave before. */
export function isStrayHtml(response: Response, url: string, request?: Request, copy?: Response) {
  const accept = header(request, 'accept');
  return (
    isHtml(response) &&
    (isFile(url) ||
      (!isNavigation(request) &&
        !accept.includes('html') &&
        (/script|style|worker|image|font|audio|video|manifest|json/.test(request?.destination ?? '') ||
          /^[^*]*json[^*]*$/.test(accept) ||
          (!!copy && !isHtml(copy)))))
  );
}

/** A redirect may respell the address of a page, or lead to a file's real home. Any other may lead to a login. */
function isSameResource(response: Response, key: string) {
  const stem = (url: string) => pageStem(matcher.canonical(url));
  const fileName = (url: string) => new URL(url).pathname.split('/').pop();
  return (
    stem(response.url) === stem(key) ||
    (!isHtml(response) && (response.type === 'cors' || fileName(response.url) === fileName(key)))
  );
}

/** Why the response must not be stored, in words that follow "GET /url". Undefined if it may be. */
export function objection(response: Response, { entry, key }: Match, request?: Request, copy?: Response) {
  if (isOpaque(response)) return entry.allowOpaque ? undefined : 'is opaque';
  if (!response.ok || response.status === 206) return `answered ${response.status}`;
  if (response.redirected && !isSameResource(response, key)) return `redirected to ${response.url}`;
  if (isStrayHtml(response, key, request, copy)) return 'answered with an HTML page';
  if (isEndless(response)) return 'is a stream';
  if (isPattern(entry.url) && !entry.allowPrivate && /no-store/i.test(header(response, 'cache-control'))) {
    return 'is marked no-store';
  }
}

export const isEndless = (response: Response) => /event-stream|mixed-replace/.test(header(response, 'content-type'));
