import { useState } from 'react';

export function Component() {
  const [walks, setWalks] = useState([]);

  async function logWalk(event) {
    event.preventDefault();
    const walk = { id: crypto.randomUUID(), name: new FormData(event.target).get('name') };
    event.target.reset();
    setWalks((earlier) => [...earlier, walk]);
    const request = { method: 'POST', headers: { 'Content-Type': 'application/json' }, body: JSON.stringify(walk) };
    // Workbox rejects the fetch of a write that it has queued.
    await fetch('/api/walks', request).catch(() => {});
  }

  return (
    <>
      <h1>Logbook</h1>
      <form onSubmit={logWalk}>
        <label>
          Walk <input name="name" required />
        </label>
        <button>Log</button>
      </form>
      <ul>
        {walks.map(({ id, name }) => (
          <li key={id}>{name}</li>
        ))}
      </ul>
    </>
  );
}
