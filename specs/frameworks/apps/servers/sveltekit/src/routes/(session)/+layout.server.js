import { currentUser } from '$lib/server/session.js';

export const load = ({ cookies }) => ({ user: currentUser(cookies) });
