/* global process */
import { randomUUID } from 'node:crypto';
import fs from 'node:fs';

// The sessions and the notes are in one file, so that two running releases share them.
const file = () => process.env.NOTES_FILE;

const SEED = {
  sessions: {},
  keys: {},
  notes: [
    { id: 1, user: 'alice', title: 'Ridge', text: 'Alice climbs the ridge.' },
    { id: 2, user: 'alice', title: 'Lake', text: 'Alice swims in the lake.' },
    { id: 3, user: 'alice', title: 'Moor', text: 'Alice crosses the moor.' },
    { id: 4, user: 'bob', title: 'Forest', text: 'Bob camps in the forest.' },
  ],
};

function read() {
  const exists = fs.existsSync(/* turbopackIgnore: true */ file());
  return exists ? JSON.parse(fs.readFileSync(/* turbopackIgnore: true */ file(), 'utf8')) : structuredClone(SEED);
}

function change(edit) {
  const data = read();
  const result = edit(data);
  const draft = `${file()}.${process.pid}`;
  fs.writeFileSync(draft, JSON.stringify(data));
  fs.renameSync(draft, file());
  return result;
}

/** The value of the cookie `session`, in a Cookie header. */
export const sessionIn = (header) => /(?:^|; )session=([^;]+)/.exec(header ?? '')?.[1];

/** The Set-Cookie header that begins a session, or ends it. */
export const cookieOf = (session) => `session=${session ?? '; Max-Age=0'}; Path=/; HttpOnly; SameSite=Lax`;

export const userOf = (session) => (session && read().sessions[session]) || null;

/** Gives the new session. */
export function signIn(user) {
  const session = randomUUID();
  change(({ sessions }) => (sessions[session] = user));
  return session;
}

export const signOut = (session) => change(({ sessions }) => delete sessions[session]);

export const notesOf = (user) => read().notes.filter((note) => note.user === user);

export const noteOf = (user, id) => notesOf(user).find((note) => String(note.id) === id);

/** A repeated `key` adds nothing, and gives the note of its first use. */
export function addNote(user, title, key) {
  return change(({ notes, keys }) => {
    if (key && keys[key]) return keys[key];
    const note = { id: notes.length + 1, user, title, text: `A note of ${user}.` };
    notes.push(note);
    if (key) keys[key] = note;
    return note;
  });
}

/** The answer to `POST /api/notes`. */
export async function postNote(request) {
  const user = userOf(sessionIn(request.headers.get('Cookie')));
  if (!user) return Response.json({ error: 'Sign in.' }, { status: 401 });
  const { title } = await request.json();
  return Response.json(addNote(user, title, request.headers.get('Idempotency-Key')), { status: 201 });
}
