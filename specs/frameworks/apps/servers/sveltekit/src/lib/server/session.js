import { redirect } from '@sveltejs/kit';
import { userOf } from '../../store.js';

export const currentUser = (cookies) => userOf(cookies.get('session'));

export const requireUser = (cookies) => currentUser(cookies) ?? redirect(303, '/login');
