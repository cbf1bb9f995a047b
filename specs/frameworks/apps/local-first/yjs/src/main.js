import { addNote, notes } from './notes.js';

const form = document.querySelector('form');
const itemOf = (text) => Object.assign(document.createElement('li'), { textContent: text });

notes.observe(() => document.querySelector('ul').replaceChildren(...[...notes.values()].sort().map(itemOf)));

form.addEventListener('submit', (event) => {
  event.preventDefault();
  addNote(form.note.value);
  form.reset();
});
