'use client';
import { useState } from 'react';
import { add } from './actions.js';

/** As the form's `action`, a Server Action that fails would take the form and its text away. */
export function NewNote() {
  const [status, setStatus] = useState('');
  async function send(event) {
    event.preventDefault();
    const form = event.currentTarget;
    try {
      await add(new FormData(form));
      form.reset();
    } catch {
      setStatus('Not saved. Try again when you are online.');
    }
  }
  return (
    <form onSubmit={send}>
      <label>
        New note <input name="title" required />
      </label>
      <button>Add</button> {status}
    </form>
  );
}
