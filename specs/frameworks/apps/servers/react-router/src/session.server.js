import { redirect } from 'react-router';
import { sessionIn, userOf } from './store.js';

export const sessionOf = (request) => sessionIn(request.headers.get('Cookie'));

export const currentUser = (request) => userOf(sessionOf(request));

export function requireUser(request) {
  const user = currentUser(request);
  if (!user) throw redirect('/login');
  return user;
}
