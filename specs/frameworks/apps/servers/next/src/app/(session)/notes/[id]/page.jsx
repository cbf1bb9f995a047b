import { notFound } from 'next/navigation';
import { requireUser } from '../../../../session.js';
import { noteOf } from '../../../../store.js';

export default async function Note({ params }) {
  const { title, text } = noteOf(await requireUser(), (await params).id) ?? notFound();
  return (
    <>
      <h1>{title}</h1>
      <p>{text}</p>
    </>
  );
}
