import { randomUUID } from 'node:crypto';
import cookieParser from 'cookie-parser';
import express from 'express';
import expressPouchDB from 'express-pouchdb';
import memory from 'pouchdb-adapter-memory';
import PouchDB from 'pouchdb-core';
import mapReduce from 'pouchdb-mapreduce';
import replication from 'pouchdb-replication';

const PASSWORDS = new Map([
  ['alice', 'avocet'],
  ['bob', 'bittern'],
]);
const SESSION_MS = 30 * 24 * 60 * 60 * 1000;

const InMemory = PouchDB.plugin(memory).plugin(mapReduce).plugin(replication).defaults({ adapter: 'memory' });
const sessions = new Map();
const app = express().use(express.static('dist'), cookieParser());

app.post('/session', express.urlencoded({ extended: false }), ({ body: { user, password } }, response) => {
  if (!password || PASSWORDS.get(user) !== password) return response.sendStatus(401);
  const id = randomUUID();
  sessions.set(id, user);
  response.cookie('session', id, { httpOnly: true, sameSite: 'lax', maxAge: SESSION_MS }).sendStatus(204);
});

app.delete('/session', (request, response) => {
  sessions.delete(request.cookies.session);
  response.clearCookie('session').sendStatus(204);
});

/** Each user has one database. Anyone may ask for the root, as in CouchDB. */
function ownDatabaseOnly(request, response, next) {
  const user = sessions.get(request.cookies.session);
  const [, database] = request.path.split('/');
  if (!database || (user && database === `notes-${user}`)) return next();
  response.status(401).json({ error: 'unauthorized', reason: 'This database is not yours.' });
}

app.use('/db', ownDatabaseOnly, expressPouchDB(InMemory, { mode: 'minimumForPouchDB' }));
app.listen(process.env.PORT, 'localhost');
