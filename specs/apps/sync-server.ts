import { http, HttpResponse, ws, type HttpResponseResolver } from 'msw';

type Note = { id: string };

/** The server of `synced-notes.ts`. It knows a note by its id, and a user by a cookie that lasts a day. */
export function syncHandlers() {
  const lists: Record<string, Note[]> = {};
  const listOf = (user: string) => (lists[user] ??= []);
  const add = (user: string, notes: Note[]) =>
    listOf(user).push(...notes.filter(({ id }) => !listOf(user).some((one) => one.id === id)));
  const api =
    (change?: (user: string, notes: Note[]) => unknown): HttpResponseResolver =>
    async ({ request }) => {
      const user = /user=(\w+)/.exec(request.headers.get('cookie') ?? '')?.[1];
      if (!user) return new HttpResponse(null, { status: 401 });
      change?.(user, (await request.json()) as Note[]);
      return HttpResponse.json(listOf(user));
    };
  return [
    http.get('/api/sign-in/:user', ({ params }) => {
      const headers = { 'Set-Cookie': `user=${String(params.user)}; Path=/; HttpOnly; Max-Age=86400` };
      return new HttpResponse(null, { status: 204, headers });
    }),
    http.get('/api/notes', api()),
    http.post('/api/notes', api(add)),
    http.put(
      '/api/notes',
      api((user, notes) => (lists[user] = notes)),
    ),
    ws.link('*/socket').addEventListener('connection', ({ client }) => {
      const user = client.url.searchParams.get('user')!;
      client.addEventListener('message', ({ data }) => {
        add(user, JSON.parse(data as string));
        client.send(JSON.stringify(listOf(user)));
      });
    }),
  ];
}
