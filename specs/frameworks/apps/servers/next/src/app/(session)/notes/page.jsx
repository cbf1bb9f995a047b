import Link from 'next/link';
import { NewNote } from '../../../new-note.jsx';
import { requireUser } from '../../../session.js';
import { notesOf } from '../../../store.js';
import { QuickEntry } from '../../../widgets.jsx';

export default async function Notes() {
  const notes = notesOf(await requireUser());
  return (
    <>
      <h1>Notes</h1>
      <ul>
        {notes.map(({ id, title }, index) => (
          <li key={id}>
            <Link href={`/notes/${id}`} prefetch={index === 0}>
              {title}
            </Link>
          </li>
        ))}
      </ul>
      <NewNote />
      <QuickEntry />
    </>
  );
}
