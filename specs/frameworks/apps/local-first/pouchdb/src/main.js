import { openNotes } from './notes.js';

const find = (selector) => document.querySelector(selector);
const itemOf = (text) => Object.assign(document.createElement('li'), { textContent: text });

function showSignIn() {
  const form = find('#sign-in');
  form.hidden = false;
  form.addEventListener('submit', async (event) => {
    event.preventDefault();
    const response = await fetch('/session', { method: 'POST', body: new URLSearchParams(new FormData(form)) });
    if (!response.ok) return find('[role=alert]').replaceChildren('The name or the password is wrong.');
    // A script cannot read the session's cookie, and cannot ask the server while offline.
    localStorage.setItem('user', form.user.value);
    location.reload();
  });
}

function showNotes(user) {
  const addNote = openNotes(user, (notes) => find('ul').replaceChildren(...notes.map(itemOf)));
  const form = find('#add');
  find('main').hidden = false;
  form.addEventListener('submit', async (event) => {
    event.preventDefault();
    await addNote(form.note.value);
    form.reset();
  });
  find('#sign-out').addEventListener('click', async () => {
    await fetch('/session', { method: 'DELETE' });
    localStorage.removeItem('user');
    location.reload();
  });
}

const user = localStorage.getItem('user');
if (user) showNotes(user);
else showSignIn();
