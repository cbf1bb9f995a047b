// A page and its fragment have one URL. Like many servers, this one sends no Vary for that.
import fs from 'node:fs';
import http from 'node:http';
import path from 'node:path';
import process from 'node:process';
import { text } from 'node:stream/consumers';
import * as store from './src/store.js';
import { article, library, list, login, page } from './src/views.js';

const TYPES = {
  '.js': 'text/javascript',
  '.css': 'text/css',
  '.png': 'image/png',
  '.json': 'application/json',
  '.webmanifest': 'application/manifest+json',
};

async function answer(request, response) {
  const { method, headers } = request;
  const { href, pathname } = new URL(request.url, 'http://localhost');
  const session = store.sessionIn(headers.cookie);
  const user = store.userOf(session);
  const body = await text(request);
  const form = new URLSearchParams(body);

  const redirect = (Location, more) => response.writeHead(303, { Location, ...more }).end();
  const show = (content, status = 200) =>
    response
      .writeHead(status, { 'Content-Type': 'text/html; charset=utf-8', 'Cache-Control': 'private, no-store' })
      .end(library.wantsFragment(headers) ? library.fragment(content) : page(content, user));

  const file = path.join('public', pathname);
  if (fs.statSync(file, { throwIfNoEntry: false })?.isFile()) {
    return response.writeHead(200, { 'Content-Type': TYPES[path.extname(file)] }).end(fs.readFileSync(file));
  }
  if (pathname.startsWith('/assets/')) return response.writeHead(404).end();

  switch (`${method} ${pathname}`) {
    case 'GET /about':
      return show(article({ title: 'About', text: 'The same for everybody.' }));
    case 'GET /login':
      return show(login);
    case 'POST /login':
      return redirect('/', { 'Set-Cookie': store.cookieOf(store.signIn(form.get('name'))) });
    case 'POST /logout':
      store.signOut(session);
      return redirect('/login', { 'Set-Cookie': store.cookieOf(null) });
    case 'POST /api/notes': {
      const posted = await store.postNote(new Request(href, { method, headers, body }));
      return response.writeHead(posted.status, Object.fromEntries(posted.headers)).end(await posted.text());
    }
  }

  if (!user) return redirect('/login');
  if (pathname === '/') return show(article({ title: 'Home', text: `Hello, ${user}.` }));
  if (pathname === '/notes' && method === 'POST') {
    store.addNote(user, form.get('title'), headers['idempotency-key']);
    return redirect('/notes');
  }
  if (pathname === '/notes') return show(list(store.notesOf(user)));
  const note = store.noteOf(user, /^\/notes\/(\d+)$/.exec(pathname)?.[1]);
  return note ? show(article(note)) : show('<h1>Not found</h1>', 404);
}

http
  .createServer((request, response) => answer(request, response).catch(() => response.destroy()))
  .listen(process.env.PORT, process.env.HOST);
