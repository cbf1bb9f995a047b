import { postNote } from '../../../store.js';

export const POST = ({ request }) => postNote(request);
