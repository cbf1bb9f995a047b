import { postNote } from '../store.js';

export const action = ({ request }) => postNote(request);
