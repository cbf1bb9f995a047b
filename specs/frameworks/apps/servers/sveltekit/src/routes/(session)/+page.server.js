import { requireUser } from '$lib/server/session.js';

export const load = ({ cookies }) => ({ name: requireUser(cookies) });
