import { expect, test } from '@playwright/test';
import { answerFor, outcomeOf, type RouterWrite } from '../../../worker/config/router-writes';

const NODE = { tag: '@node' };
const ORIGIN = 'https://app.test';
const write = (path: string, headers = {}): RouterWrite => ({
  url: ORIGIN + path,
  referrer: `${ORIGIN}/notes/new`,
  headers: { 'content-type': 'application/x-www-form-urlencoded', ...headers },
});

const NEXT = write('/notes', { 'next-action': '40ab' });
const KIT = write('/notes?/add', { 'x-sveltekit-action': 'true' });
const remote = (type: string) => write('/_app/remote/1x/add', { 'x-sveltekit-pathname': '/', 'content-type': type });
const REMOTE_FORM = remote('application/x-sveltekit-formdata');
const COMMAND = remote('application/json');
const REACT_ROUTER = write('/notes.data');
const HTMX = write('/notes', { 'hx-request': 'true' });
const TURBO = write('/notes', { 'x-turbo-request-id': '1' });
const FORM_BY_FETCH = write('/notes');
const JSON_BY_FETCH = write('/api/notes', { 'content-type': 'application/json' });

/** `text` is absent where the body must not be read. */
interface Answer {
  status?: number;
  headers?: Record<string, string>;
  text?: string;
}
const typed = (type: string, text?: string, status?: number) => ({ status, headers: { 'content-type': type }, text });
const json = (value: object) => typed('application/json', JSON.stringify(value));
const result = (...values: unknown[]) => json({ type: 'result', data: JSON.stringify(values) });
const script = (text: string, status?: number) => typed('text/x-script', text, status);
const stream = (tag: string) => typed('text/vnd.turbo-stream.html', `<turbo-stream ${tag}></turbo-stream>`);
const headed = (name: string, value: string, status?: number) => ({ status, headers: { [name]: value } });

async function meaningOf(request: RouterWrite, { status = 200, headers = {}, text }: Answer, basePath?: string) {
  const read = () => (text === undefined ? Promise.reject(Error('The body is read.')) : Promise.resolve(text));
  const outcome = await outcomeOf(request, { status, header: (name) => headers[name] ?? '', text: read }, basePath);
  return outcome?.location?.replace(ORIGIN, '') ?? outcome?.status ?? 'as it says';
}

const ANSWERS: Record<string, [RouterWrite, Answer, string | number][]> = {
  Next: [
    [NEXT, typed('text/x-component'), 'as it says'],
    [NEXT, headed('x-action-redirect', '/login;push'), '/login'],
    [NEXT, headed('x-action-redirect', '/notes/1;replace', 303), '/notes/1'],
    [NEXT, headed('x-nextjs-action-not-found', '1'), 404],
    [NEXT, typed('application/json'), 400],
    [NEXT, typed('text/html'), 'as it says'],
    [NEXT, typed('text/x-component', undefined, 500), 'as it says'],
  ],
  "SvelteKit's form actions": [
    [KIT, json({ type: 'success', status: 204 }), 'as it says'],
    [KIT, json({ type: 'redirect', status: 307, location: '/login' }), '/login'],
    [KIT, json({ type: 'redirect', status: 303, location: '7' }), '/notes/7'],
    [KIT, json({ type: 'redirect', status: 303, location: 'https://[' }), 400],
    [KIT, json({ type: 'failure', status: 401 }), 401],
    [KIT, json({ type: 'failure', status: 200 }), 400],
    [KIT, json({ type: 'error', error: {} }), 400],
    [KIT, typed('application/json', '{"type":"fail'), 400],
    [KIT, json({ id: 1 }), 'as it says'],
    [FORM_BY_FETCH, json({ type: 'failure', status: 422 }), 422],
    [FORM_BY_FETCH, json({ type: 'redirect', status: 303, location: '/login' }), '/login'],
  ],
  "SvelteKit's remote functions": [
    [COMMAND, result({ _: 1 }, 'redirect'), 'as it says'],
    [COMMAND, result({ _: 1 }, { issues: 2 }, []), 'as it says'],
    [COMMAND, json({ type: 'error', status: 503, error: {} }), 503],
    [COMMAND, json({ type: 'redirect', location: '/login' }), '/login'],
    [REMOTE_FORM, result({ _: 1 }, { submission: 2, result: -1 }, true), 'as it says'],
    [REMOTE_FORM, result({ redirect: 1 }, '/login'), '/login'],
    [REMOTE_FORM, result({ _: 1 }, { issues: 2 }, [3], {}), 400],
  ],
  'React Router': [
    [REACT_ROUTER, script('[{"_1":2},"data",{"_3":4},"redirect","/login"]\n'), 'as it says'],
    [REACT_ROUTER, script('[{"_1":2},"data",["P",2]]\nP2:["late"]\n', 202), 'as it says'],
    [REACT_ROUTER, script('[{"_1":2,"_3":4},"redirect","/login","status",302]\n', 202), '/login'],
    [REACT_ROUTER, headed('x-remix-redirect', '/login', 204), '/login'],
    [REACT_ROUTER, script('[{"_1":2},"error",["ErrorResponse",3,4,5],"no",200,""]\n'), 400],
    [REACT_ROUTER, script('[{"_1":2,', 202), 400],
    [REACT_ROUTER, typed('text/x-script', undefined, 204), 'as it says'],
  ],
  htmx: [
    [HTMX, typed('text/html'), 'as it says'],
    [HTMX, headed('hx-redirect', 'https://id.test/', 204), 'https://id.test/'],
    [HTMX, headed('hx-location', '/login'), '/login'],
    [HTMX, headed('hx-location', '{"path":"/login","target":"main"}'), '/login'],
    [HTMX, headed('hx-location', '{"target":"main"}'), 400],
    [HTMX, headed('hx-refresh', 'true'), '/notes/new'],
    [HTMX, headed('hx-refresh', 'false'), 'as it says'],
    [HTMX, headed('hx-redirect', '/login', 401), 'as it says'],
  ],
  Turbo: [
    [TURBO, stream('action="append" target="notes"'), 'as it says'],
    [TURBO, stream('action="refresh"'), '/notes/new'],
    [TURBO, stream('url="/login?a=1&amp;b=2" action="redirect_to"'), '/login?a=1&b=2'],
    [TURBO, stream('action="redirect" target="/login"'), '/login'],
    [TURBO, stream('action="visit"'), 400],
  ],
  'an API with no router': [
    [JSON_BY_FETCH, typed('application/json'), 'as it says'],
    [FORM_BY_FETCH, json({ type: 'error', status: 'open' }), 'as it says'],
    [FORM_BY_FETCH, json({ type: 'redirect', location: '/old' }), 'as it says'],
  ],
};

for (const [server, rows] of Object.entries(ANSWERS)) {
  test(`what the answers of ${server} stand for`, NODE, async () => {
    for (const [request, answer, meaning] of rows) {
      expect(await meaningOf(request, answer), JSON.stringify(answer)).toBe(meaning);
    }
  });
}

test("a redirect gets the app's base path only if its router would add that", NODE, async () => {
  for (const [request, answer, meaning] of [
    [NEXT, headed('x-action-redirect', '/login;push'), '/app/login'],
    [REACT_ROUTER, headed('x-remix-redirect', '/app/login', 204), '/app/login'],
    [REACT_ROUTER, headed('x-remix-redirect', '//id.test/', 204), 'https://id.test/'],
    [HTMX, headed('hx-redirect', '/login'), '/login'],
  ] as const) {
    expect(await meaningOf(request, answer, '/app/'), JSON.stringify(answer)).toBe(meaning);
  }
});

test('"queued" and "full" are written as each router reads a result', NODE, () => {
  const queued = (request: RouterWrite) => answerFor(request, 202, { queued: true });
  const full = (request: RouterWrite) => answerFor(request, 507, { queued: false, error: 'Full' });
  const fieldsOf = ({ body }: { body: string }) => JSON.parse(body);

  for (const request of [JSON_BY_FETCH, TURBO, HTMX]) expect(queued(request).body).toBe('{"queued":true}');
  expect(queued(HTMX).headers).toMatchObject({ 'HX-Reswap': 'none', 'HX-Push-Url': 'false' });
  expect(fieldsOf(queued(KIT))).toEqual({ queued: true, type: 'success', status: 202, data: '[{"queued":1},true]' });
  expect(fieldsOf(full(KIT))).toMatchObject({ type: 'failure', data: '[{"queued":1,"error":2},false,"Full"]' });
  expect(fieldsOf(queued(COMMAND))).toMatchObject({ type: 'result', data: '[{"_":1},{"queued":2},true]' });
  expect(fieldsOf(queued(REMOTE_FORM)).data).toBe('[{"_":1},{"result":2,"issues":4},{"queued":3},true,[]]');
  expect([KIT, COMMAND, REMOTE_FORM].map((request) => full(request).status)).toEqual([507, 507, 200]);
  expect(fieldsOf(full(COMMAND))).toMatchObject({ type: 'error', status: 507, error: { message: 'Full' } });
  expect(queued(REACT_ROUTER).body).toBe('[{"_1":2},"data",{"_3":4},"queued",true]\n');
  expect(full(REACT_ROUTER).headers).toMatchObject({ 'X-Remix-Response': 'yes' });
});
