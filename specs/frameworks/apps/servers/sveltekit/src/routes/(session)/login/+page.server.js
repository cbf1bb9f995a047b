import { redirect } from '@sveltejs/kit';
import { signIn, signOut } from '../../../store.js';

const COOKIE = { path: '/', secure: false };

export const actions = {
  async in({ cookies, request }) {
    cookies.set('session', signIn((await request.formData()).get('name')), COOKIE);
    redirect(303, '/');
  },
  out({ cookies }) {
    signOut(cookies.get('session'));
    cookies.delete('session', COOKIE);
    redirect(303, '/login');
  },
};
