import { requireUser } from '$lib/server/session.js';
import { addNote, notesOf } from '../../../store.js';

export const load = ({ cookies }) => ({ notes: notesOf(requireUser(cookies)) });

export const actions = {
  async default({ cookies, request }) {
    addNote(requireUser(cookies), (await request.formData()).get('title'), request.headers.get('Idempotency-Key'));
  },
};
