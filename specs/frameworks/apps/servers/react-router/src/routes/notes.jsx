import { Form, Link } from 'react-router';
import { requireUser } from '../session.server.js';
import { addNote, notesOf } from '../store.js';
import { QuickEntry } from '../widgets.jsx';

export const loader = ({ request }) => ({ notes: notesOf(requireUser(request)) });

export async function action({ request }) {
  return addNote(requireUser(request), (await request.formData()).get('title'), request.headers.get('Idempotency-Key'));
}

export default function Notes({ loaderData: { notes } }) {
  return (
    <>
      <h1>Notes</h1>
      <ul>
        {notes.map(({ id, title }, index) => (
          <li key={id}>
            <Link to={`/notes/${id}`} prefetch={index === 0 ? 'intent' : 'none'}>
              {title}
            </Link>
          </li>
        ))}
      </ul>
      <Form method="post">
        <label>
          New note <input name="title" required />
        </label>
        <button>Add</button>
      </Form>
      <QuickEntry />
    </>
  );
}
