/** Writes with fetch(), past the framework. Resolves to what the page then says. */
export async function sendNote(form) {
  const title = new FormData(form).get('title');
  const headers = { 'Content-Type': 'application/json' };
  const response = await fetch('/api/notes', { method: 'POST', headers, body: JSON.stringify({ title }) }).catch(
    () => undefined,
  );
  if (!response?.ok) return `Could not send ${title}`;
  form.reset();
  return `Sent ${title}`;
}
