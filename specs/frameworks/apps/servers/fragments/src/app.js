import { sendNote } from 'send-note.js';

// The listeners are on the document, since htmx and Turbo replace what is in it.
document.addEventListener('click', async ({ target }) => {
  if (target.id === 'show-tip') target.nextElementSibling.textContent = (await import('tip.js')).tip;
});

document.addEventListener(
  'submit',
  async (event) => {
    const form = event.target;
    if (form.id !== 'quick-entry') return;
    event.preventDefault();
    form.querySelector('output').textContent = await sendNote(form);
  },
  { capture: true },
);
