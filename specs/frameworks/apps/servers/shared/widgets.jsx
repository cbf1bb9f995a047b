'use client';
import { useState } from 'react';
import { sendNote } from './send-note.js';

export function Tip() {
  const [tip, setTip] = useState('');
  return (
    <aside>
      <button onClick={async () => setTip((await import('./tip.js')).tip)}>Show tip</button> {tip}
    </aside>
  );
}

export function QuickEntry() {
  const [status, setStatus] = useState('');
  async function send(event) {
    event.preventDefault();
    setStatus(await sendNote(event.currentTarget));
  }
  return (
    <form onSubmit={send}>
      <label>
        Quick entry <input name="title" required />
      </label>
      <button>Send</button> <output>{status}</output>
    </form>
  );
}
