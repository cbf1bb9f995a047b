import PouchDB from 'pouchdb-browser';

/** Calls `show` with the user's notes, now and after each change. Returns the function that adds one. */
export function openNotes(user, show) {
  const db = new PouchDB(`notes-${user}`);
  db.sync(`${location.origin}/db/notes-${user}`, { live: true, retry: true });

  let notes = [];
  async function read() {
    const { rows } = await db.allDocs({ include_docs: true });
    notes = rows.map(({ doc }) => doc.text).sort();
    show(notes);
  }
  db.changes({ live: true, since: 'now' }).on('change', read);
  read();

  return (text) => db.put({ _id: crypto.randomUUID(), text });
}
