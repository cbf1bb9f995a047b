import { requireUser } from '$lib/server/session.js';
import { error } from '@sveltejs/kit';
import { noteOf } from '../../../../store.js';

export const load = ({ cookies, params }) => ({ note: noteOf(requireUser(cookies), params.id) ?? error(404) });
