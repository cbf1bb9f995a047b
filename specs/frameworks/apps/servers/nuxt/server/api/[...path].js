import { createError, defineEventHandler, getCookie, readBody, setResponseHeader, toWebRequest } from 'h3';
import * as store from '../../src/store.js';

export default defineEventHandler(async (event) => {
  const session = getCookie(event, 'session');
  const route = `${event.method} ${event.path}`;
  if (route === 'POST /api/notes') return store.postNote(toWebRequest(event));
  if (route === 'POST /api/session') {
    setResponseHeader(event, 'Set-Cookie', store.cookieOf(store.signIn((await readBody(event)).name)));
    return {};
  }
  if (route === 'DELETE /api/session') {
    store.signOut(session);
    setResponseHeader(event, 'Set-Cookie', store.cookieOf(null));
    return {};
  }

  const user = store.userOf(session);
  if (!user) throw createError({ statusCode: 401 });
  if (route === 'GET /api/session') return { user };
  if (route === 'GET /api/notes') return store.notesOf(user);
  return store.noteOf(user, event.path.split('/').at(-1)) ?? createError({ statusCode: 404 });
});
