import { DATA_ENDING } from './routers';

// What is known of the writes that client routers make: how to recognise one, what its answer means, and which made-up
// answer its router accepts. A router cannot read a real redirect, so its server puts that, and often an error, in a 2xx.

export interface RouterWrite {
  url: string;
  referrer: string;
  /** The names are in lower case. */
  headers: Record<string, string | string[] | undefined>;
}

export interface RouterAnswer {
  status: number;
  /** Empty if the answer has no such header. */
  header: (name: string) => string;
  /** It is called at most once, and only if the body can change what the answer means. */
  text: () => Promise<string>;
}

/** The answer that a plain form would have got. `location` is the absolute URL of a redirect. */
export interface Outcome {
  status: number;
  location?: string;
}

type Router = 'next' | 'sveltekit' | 'sveltekit-remote' | 'react-router' | 'htmx' | 'turbo';

/** Turbo has no such action of its own. These are the names that libraries and apps give theirs. */
const REDIRECT_STREAM = /<turbo-stream\s[^>]*\baction=["']?(refresh|redirect|redirect_to|visit)["'\s>][^>]*/i;

/** The URL that a form has as its action, if its router makes a write to `url`. */
export const formUrlOf = (url: string) => url.replace(/^[^?#]*/, (path) => path.replace(DATA_ENDING, '$1'));

/** The URL of the page that has made the write. */
export const sourceOf = ({ url, referrer }: RouterWrite) => (/^http/.test(referrer) ? referrer : formUrlOf(url));

export function routerOf({ url, headers }: Omit<RouterWrite, 'referrer'>): Router | undefined {
  if (headers['next-action']) return 'next';
  if (headers['x-sveltekit-action']) return 'sveltekit';
  if (headers['x-sveltekit-pathname']) return 'sveltekit-remote';
  if (headers['hx-request']) return 'htmx';
  if (headers['x-turbo-request-id']) return 'turbo';
  return formUrlOf(url) === url ? undefined : 'react-router';
}

/**
 * The redirect or the error that an answer stands for. Undefined if its status says all. `basePath` is the app's, with a
 * slash at each end.
 */
export async function outcomeOf(write: RouterWrite, answer: RouterAnswer, basePath = '/') {
  const { status, header } = answer;
  if (status < 200 || status >= 400) return;
  const router = routerOf(write);
  const page = sourceOf(write);
  const redirect = (target: unknown) => redirectTo(target, page);
  // Next and React Router leave the base path out, and add it again in the page.
  const redirectInApp = (target: unknown) =>
    redirect(
      typeof target === 'string' && !target.startsWith(basePath) ? target.replace(/^\/(?!\/)/, basePath) : target,
    );

  if (header('x-nextjs-action-not-found')) return failure(404);
  if (header('x-action-redirect')) return redirectInApp(header('x-action-redirect').split(';')[0]);
  if (header('x-remix-redirect')) return redirectInApp(header('x-remix-redirect'));
  const hxLocation = header('hx-location');
  if (hxLocation) return redirect(hxLocation.startsWith('{') ? parse(hxLocation).path : hxLocation);
  if (header('hx-redirect')) return redirect(header('hx-redirect'));
  if (header('hx-refresh') === 'true') return redirect(page);
  if (status >= 300 || status === 204 || status === 205) return;

  const type = header('content-type');
  // Next answers {} if it could not hand the action to the route that has it. HTML may be a portal's.
  if (router === 'next') return /^text\/(x-component|html)/.test(type) ? undefined : failure();
  if (type.startsWith('text/x-script')) {
    const values = parse((await answer.text()).split('\n')[0]!);
    const target = fieldOf(values, 'redirect');
    if (target !== undefined) return redirectInApp(target);
    return !Array.isArray(values) || fieldOf(values, 'error') !== undefined ? failure() : undefined;
  }
  if (type.startsWith('text/vnd.turbo-stream')) {
    const [tag, action] = REDIRECT_STREAM.exec(await answer.text()) ?? [];
    const target = tag && /\s(?:url|location|href|target)=["']?([^"'\s>]+)/i.exec(tag)?.[1]?.replaceAll('&amp;', '&');
    return tag ? redirect(action === 'refresh' ? page : target) : undefined;
  }
  // SvelteKit answers any fetch() of a form as it answers use:enhance.
  const isForm = /urlencoded|form-data/.test(String(write.headers['content-type']));
  if (type.startsWith('application/json') && (router ? router.startsWith('sveltekit') : isForm)) {
    return outcomeInSvelteKit(await answer.text(), write, page);
  }
}

function outcomeInSvelteKit(text: string, write: RouterWrite, page: string) {
  const { type, status, location, data } = parse(text);
  // Any API may have a field with the name "type".
  if (!routerOf(write) && !(typeof status === 'number' && status >= 300)) return;
  if (type === 'redirect') return redirectTo(location, page);
  if (type === 'failure' || type === 'error') return failure(status);
  // Firefox ends some truncated bodies without an error.
  if (type === undefined && text.startsWith('{"type":')) return failure();
  if (type !== 'result') return;
  const values = parse(String(data));
  const target = fieldOf(values, 'redirect');
  if (target !== undefined) return redirectTo(target, page);
  return isRemoteForm(write) && fieldOf(values, '_', 'issues') !== undefined ? failure() : undefined;
}

const isRemoteForm = ({ headers }: RouterWrite) => !String(headers['content-type']).includes('json');

/** An answer that confirms nothing, and names no status of an error, stands for 400. */
const failure = (status?: unknown): Outcome => ({
  status: typeof status === 'number' && status >= 400 && status < 600 ? status : 400,
});

/** A router follows every redirect by GET, whatever status the server has named. */
function redirectTo(target: unknown, page: string): Outcome {
  try {
    return typeof target === 'string' ? { status: 303, location: new URL(target, page).href } : failure();
  } catch {
    return failure();
  }
}

/** An empty object for text that is no JSON. */
function parse(text: string) {
  try {
    return Object(JSON.parse(text)) as Record<string, unknown>;
  } catch {
    return {};
  }
}

// SvelteKit's devalue and React Router's turbo-stream both write a value as a flat array. The value itself is first, and
// an object holds the index of each of its fields. In turbo-stream, a field's name is an index too, such as "_1".

function fieldOf(values: unknown, ...path: string[]): unknown {
  if (!Array.isArray(values)) return;
  return path.reduce((value: unknown, name) => {
    const indexes = Object(value) as Record<string, number | undefined>;
    return values[indexes[name] ?? indexes[`_${values.indexOf(name)}`] ?? -1] as unknown;
  }, values[0]);
}

function flatten(root: object, hasIndexedNames = false) {
  const values: unknown[] = [];
  function add(value: unknown): number {
    const index = values.push(value) - 1;
    if (Array.isArray(value)) values[index] = value.map(add);
    else if (typeof value === 'object' && value) {
      const fields = Object.entries(value).map(([name, one]) => [hasIndexedNames ? `_${add(name)}` : name, add(one)]);
      values[index] = Object.fromEntries(fields);
    }
    return index;
  }
  add(root);
  return JSON.stringify(values);
}

/**
 * The answer that gives `result` to the code which made a write. A router gets it as its action's result.
 * Turbo needs nothing of its own, since it leaves the page alone for any answer that is not HTML.
 */
export function answerFor(write: RouterWrite, status: number, result: { queued: boolean; error?: string }) {
  const { queued, error: message } = result;
  const json = (fields = {}, headers = {}) => ({
    status,
    headers: { 'Content-Type': 'application/json; charset=utf-8', ...headers },
    body: JSON.stringify({ ...result, ...fields }),
  });
  switch (routerOf(write)) {
    case 'sveltekit':
      return json({ type: queued ? 'success' : 'failure', status, data: flatten(result) });
    case 'sveltekit-remote':
      if (isRemoteForm(write)) {
        // A remote form shows the error page for any status of an error, so "full" is an issue of the form.
        const issues = queued ? [] : [{ name: '', path: [], message, server: true }];
        return { ...json({ type: 'result', data: flatten({ _: { result, issues } }) }), status: queued ? status : 200 };
      }
      return json(
        queued ? { type: 'result', data: flatten({ _: result }) } : { type: 'error', status, error: { message } },
      );
    case 'react-router': {
      const headers = { 'Content-Type': 'text/x-script', 'X-Remix-Response': 'yes' };
      return { status, headers, body: flatten({ data: result }, true) + '\n' };
    }
    case 'htmx':
      return json({}, { 'HX-Reswap': 'none', 'HX-Push-Url': 'false' });
    default:
      return json();
  }
}
