import { requireUser } from '../session.server.js';
import { noteOf } from '../store.js';

export function loader({ request, params }) {
  const note = noteOf(requireUser(request), params.id);
  if (!note) throw new Response('No such note', { status: 404 });
  return note;
}

export default function Note({ loaderData: { title, text } }) {
  return (
    <>
      <h1>{title}</h1>
      <p>{text}</p>
    </>
  );
}
