import { workbox } from '../bench/workers';
import { html, swoffWorker } from './scratch';
import { cacheFirst } from './workers';

// One app for notes, with different queues. It shows a note at once, and gives it a new id and time in each run.

export function notesApp(send: string, worker = cacheFirst(['/', '/app.js'])) {
  return {
    'index.html': html(
      `<h1>Notes</h1><form><label>Note <input name="text"></label><button>Add</button></form><ul></ul>
      <script type="module" src="/app.js"></script>`,
      '/sw.js',
    ),
    'app.js': `
      const post = (note, key = note.id) => fetch('/api/notes', {
        method: 'POST',
        headers: { 'Content-Type': 'application/json', ...(key && { 'Idempotency-Key': key }) },
        body: JSON.stringify(note),
      });
      ${send}
      document.forms[0].onsubmit = (event) => {
        event.preventDefault();
        const note = { id: crypto.randomUUID(), at: Date.now(), text: event.target.text.value };
        document.querySelector('ul').append(Object.assign(document.createElement('li'), { textContent: note.text }));
        send(note);
      };`,
    'sw.js': worker,
  };
}

/** A careful queue in the page. Each careless one replaces one of its parts. */
export function pageQueue({
  storage = 'localStorage',
  key = 'note.id',
  isDone = 'response.ok',
  onOnline = 'flush()',
} = {}) {
  return `
    const storage = ${storage};
    const queued = () => JSON.parse(storage.queue ?? '[]');
    async function drain(notes, keyOf = (note) => ${key}) {
      for (const note of notes) {
        const response = await post(note, keyOf(note)).catch(() => undefined);
        if (!response || !(${isDone})) return;
        storage.queue = JSON.stringify(queued().filter(({ id }) => id !== note.id));
      }
    }
    const flush = (order = (notes) => notes) =>
      navigator.onLine && navigator.locks.request('queue', () => drain(order(queued())));
    function send(note) {
      storage.queue = JSON.stringify([...queued(), note]);
      flush();
    }
    addEventListener('online', () => { ${onOnline} });
    setInterval(() => flush(), 1000);
    flush();`;
}

const LEAVE_TO_WORKER = 'const send = (note) => post(note).catch(() => undefined);';

export const QUEUES = {
  careful: () => notesApp(pageQueue()),
  swoff: () =>
    notesApp(
      'const send = (note) => post(note, null);',
      swoffWorker(['/', '/app.js', { url: '/api/notes/**', outbox: true }]),
    ),
  none: () => notesApp(LEAVE_TO_WORKER),
  'in memory': () => notesApp(pageQueue({ storage: '{}' })),
  'no key': () => notesApp(pageQueue({ key: 'null' })),
  '503 is done': () => notesApp(pageQueue({ isDone: 'true' })),
  'two senders': () => notesApp(pageQueue({ onOnline: "flush(); drain(queued(), ({ id }) => 'banner-' + id);" })),
  'newest first': () => notesApp(pageQueue({ onOnline: 'flush((notes) => notes.reverse())' })),
  workbox: () =>
    notesApp(
      LEAVE_TO_WORKER,
      workbox(`precacheAndRoute([{ url: '/index.html', revision: '1' }, { url: '/app.js', revision: '1' }]);
        registerRoute(/api/, new NetworkOnly({ plugins: [new BackgroundSyncPlugin('notes')] }), 'POST');`),
    ),
};
