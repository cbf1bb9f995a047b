import type { IncomingHttpHeaders, OutgoingHttpHeaders } from 'node:http';
import { escapeRegExp } from '../base/wording';
import { decodeBody, READABLE_ENCODINGS } from '../http/decode-body';
import { bytesOf, type Answer, type Answerer } from '../http/exchange';
import { isLoopback } from '../http/urls';

// A release that runs at another address than the app's. The browser sees only the app's origin, and the server sees
// only its own. So a server that compares `Origin` with `Host` takes a form, and a virtual host finds its site.

type Translate = (text: string) => string;

/** A server on this machine may call itself by any of these, whichever it was asked by. */
const LOOPBACK_NAMES = String.raw`localhost|127\.0\.0\.1|0\.0\.0\.0|\[::1?\]`;

/** Writes `to` in place of the origin of `from`. A longer host or port that begins alike stays. */
function translator(from: URL, to: string): Translate {
  const name = escapeRegExp(from.hostname);
  const host = isLoopback(from.hostname) ? `(?:${name}|${LOOPBACK_NAMES})` : name;
  const origin = new RegExp(`${from.protocol}//${host}${from.port && `:${from.port}`}(?![\\w@-]|[.:]\\w)`, 'gi');
  return (text) => text.replace(origin, () => to);
}

/** A comment, a script or a style with its text, or any other start tag. */
const MARKUP = /<!--[^]*?-->|(<(script|style)\b[^>]*>)([^]*?<\/\2)|<[a-z](?:"[^"]*"|'[^']*'|[^<>"'])*>/gi;
/** These name the page for others, and the browser follows neither. */
const DESCRIBES_PAGE = /^<(meta\b(?![^>]*\bhttp-equiv)|link\b[^>]*\brel=["']?(canonical|alternate)\b)/i;

/** Only attributes change. The text of a script may have a hash in a policy, or hold a payload that counts its bytes. */
function withLinksTranslated(html: string, translate: Translate): string {
  return html.replace(MARKUP, (whole, startTag?: string, _name?: string, text?: string) => {
    if (startTag !== undefined) return translate(startTag) + text;
    return whole.startsWith('<!--') || DESCRIBES_PAGE.test(whole) ? whole : translate(whole);
  });
}

function headersForServer(headers: IncomingHttpHeaders, translate: Translate): IncomingHttpHeaders {
  const translated = Object.entries(headers).map(([name, value]) => [
    name,
    // Besides `Origin` and `Referer`, routers send the page's URL in headers of their own, such as `HX-Current-URL`.
    typeof value === 'string' && name !== 'cookie' ? translate(value) : value,
  ]);
  const encodings = String(headers['accept-encoding'] ?? '').match(/[a-z]+/g) ?? [];
  return {
    ...(Object.fromEntries(translated) as IncomingHttpHeaders),
    'accept-encoding': encodings.filter((one) => READABLE_ENCODINGS.includes(one)).join(', ') || 'identity',
  };
}

/** A browser refuses a cookie for a domain that the app's host is not in. */
function cookieFor(host: string, cookie: string): string {
  return cookie.replace(/;\s*domain\s*=\s*\.?([^;]*)/gi, (attribute, domain: string) =>
    `.${host}`.endsWith(`.${domain.trim().toLowerCase()}`) ? attribute : '',
  );
}

function headersForBrowser(headers: OutgoingHttpHeaders, app: URL, translate: Translate): OutgoingHttpHeaders {
  return Object.fromEntries(
    Object.entries(headers).map(([name, value]) => {
      const change = name === 'set-cookie' ? (cookie: string) => cookieFor(app.hostname, cookie) : translate;
      return [name, Array.isArray(value) ? value.map(change) : typeof value === 'string' ? change(value) : value];
    }),
  );
}

async function withPageTranslated(answer: Answer, translate: Translate): Promise<Answer> {
  const { 'content-encoding': encoding, ...headers } = answer.headers;
  // The second type is that of Turbo Streams.
  if (!/^text\/(html|[\w.-]+\.html)\b/i.test(String(headers['content-type'])) || answer.status === 206) return answer;
  const bytes = await bytesOf(answer.body);
  // Latin-1 gives one character for each byte, so no encoding is harmed.
  const html = (await decodeBody({ headers: { 'content-encoding': encoding }, body: [bytes] })).toString('latin1');
  const translated = withLinksTranslated(html, translate);
  if (translated === html) return { ...answer, body: [bytes] };
  const content = Buffer.from(translated, 'latin1');
  return { ...answer, headers: { ...headers, 'content-length': content.length }, body: [content] };
}

/** Answers requests for the app's origin with what the server at `server` says to the same path. */
export function otherServer(server: URL, send: Answerer): Answerer {
  return async (request) => {
    const app = request.url;
    if (app.origin === server.origin) return send(request);
    const toApp = translator(server, app.origin);
    const answer = await send({
      ...request,
      url: new URL(server.origin + app.pathname + app.search),
      headers: headersForServer(request.headers, translator(app, server.origin)),
    });
    const translated = { ...answer, headers: headersForBrowser(answer.headers, app, toApp) };
    return answer.socket ? translated : withPageTranslated(translated, toApp);
  };
}
