import { html } from './scratch';
import { cacheFirst } from './workers';

// One app for notes with accounts, which keeps its own copy and syncs it. Its server, in `sync-server.ts`, keeps what earlier runs have written.
// Each careless variant replaces one part of the careful app.

/** Sends the whole queue in one request, so that its requests differ from those of a healthy network. */
function overHttp({ method = 'POST', isDone = 'response.ok' } = {}) {
  return `
    const exchange = async (notes) => {
      const body = JSON.stringify('${method}' === 'PUT' ? [...read('known'), ...notes] : notes);
      const init = notes.length > 0 ? { method: '${method}', body } : {};
      const response = await fetch('/api/notes', { ...init, signal: AbortSignal.timeout(3000) });
      if (!(${isDone})) throw new Error('refused');
      return response.ok ? response.json() : read('known');
    };`;
}

/** The server answers each message with its list. An empty message is the heartbeat. */
function overSocket({ timeout = 'setTimeout(() => fail(), 20000)' } = {}) {
  return `
    let socket;
    const exchange = (notes) => new Promise((resolve, reject) => {
      const url = location.origin.replace('http', 'ws') + '/socket?user=' + user();
      const fail = () => { clearTimeout(timer); socket = undefined; own.close(); reject(new Error('no answer')); };
      const timer = ${timeout};
      const own = (socket = socket?.url === url && socket.readyState === 1 ? socket : new WebSocket(url));
      const send = () => own.send(JSON.stringify(notes));
      own.onclose = () => socket === own && fail();
      own.onmessage = ({ data }) => { clearTimeout(timer); resolve(JSON.parse(data)); };
      if (own.readyState === 1) send(); else own.onopen = send;
    });`;
}

function syncedNotes({
  transport = overHttp(),
  queueName = "'queue of ' + user()",
  knownName = "'known of ' + user()",
  toSend = 'queue',
  beforeSend = '',
  afterFailure = '',
  known = 'answer',
  onSignIn = '',
  worker = cacheFirst(['/', '/app.js']),
} = {}) {
  return {
    'index.html': html(
      `<h1>Notes</h1><form><label>Note <input name="text"></label><button>Add</button></form>
      <form><label>User <input name="user"></label><button>Sign in</button></form><p></p><ul></ul>
      <script type="module" src="/app.js"></script>`,
      '/sw.js',
    ),
    'app.js': `
      const user = () => localStorage.user;
      const nameOf = (part) => (part === 'queue' ? ${queueName} : ${knownName});
      const read = (part) => JSON.parse(localStorage[nameOf(part)] ?? '[]');
      const write = (part, notes) => (localStorage[nameOf(part)] = JSON.stringify(notes));
      const without = (notes, others) => notes.filter(({ id }) => !others.some((one) => one.id === id));
      const idsInMemory = {};
      ${transport}
      function draw() {
        const notes = [...read('known'), ...without(read('queue'), read('known')).filter((one) => one.user === user())];
        document.querySelector('p').textContent = 'Signed in as ' + user();
        document.querySelector('ul').replaceChildren(
          ...notes.map(({ text }) => Object.assign(document.createElement('li'), { textContent: text })));
      }
      const exclusively = (run) => navigator.locks.request('sync', run);
      const sync = () => navigator.onLine && exclusively(async () => {
        const queue = read('queue');
        ${beforeSend}
        try {
          const answer = await exchange(${toSend});
          write('known', ${known});
          write('queue', without(read('queue'), queue));
        } catch {
          ${afterFailure}
        }
        draw();
      });
      document.forms[0].onsubmit = (event) => {
        event.preventDefault();
        const { value: text } = event.target.text;
        event.target.reset();
        write('queue', [...read('queue'), { id: crypto.randomUUID(), at: Date.now(), user: user(), text }]);
        draw();
        sync();
      };
      document.forms[1].onsubmit = (event) => {
        event.preventDefault();
        exclusively(async () => {
          ${onSignIn}
          await fetch('/api/sign-in/' + event.target.user.value);
          localStorage.user = event.target.user.value;
          draw();
        }).then(sync);
      };
      addEventListener('online', sync);
      setInterval(() => read('queue').length > 0 && sync(), 1000);
      draw();
      sync();`,
    'sw.js': worker,
  };
}

/** It treats a copy whose Date is over three days ago as missing. */
const EXPIRING_WORKER = cacheFirst(['/', '/app.js']).replace(
  'copy ?? fetch',
  "copy && Date.now() - Date.parse(copy.headers.get('date')) < 3 * 864e5 ? copy : fetch",
);

const NEW_IDS = 'queue.map((note) => ({ ...note, id: crypto.randomUUID() }))';
const withIdsInMemory = (notes: string) =>
  `${notes}.map((note) => ({ ...note, id: (idsInMemory[note.id] ??= crypto.randomUUID()) }))`;
const YOUNG_NOTES = 'queue.filter(({ at }) => Date.now() - at < 3 * 864e5)';
const NO_HEARTBEAT = overSocket({ timeout: 'undefined' });
const ONE_QUEUE = { queueName: "'queue'" };
/** Once the server has one of the device's own notes, the device takes nothing more from it. */
const READS_ONCE = {
  beforeSend: 'if (queue[0]) localStorage.own = queue.at(-1).text;',
  known: "read('known').some(({ text }) => text === localStorage.own) ? read('known') : answer",
};

export const SYNCED_NOTES = {
  careful: () => syncedNotes(),
  'careful, on a socket': () => syncedNotes({ transport: overSocket() }),
  'never sends': () => syncedNotes({ toSend: '[]' }),
  'no heartbeat': () => syncedNotes({ transport: NO_HEARTBEAT }),
  'new ids': () => syncedNotes({ toSend: NEW_IDS }),
  'new ids, on a socket': () => syncedNotes({ toSend: NEW_IDS, transport: overSocket() }),
  'ids in memory': () => syncedNotes({ toSend: withIdsInMemory('queue') }),
  'stores only what has failed': () =>
    syncedNotes({ beforeSend: "write('queue', []);", afterFailure: "write('queue', [...queue, ...read('queue')]);" }),
  'drops old notes': () => syncedNotes({ toSend: YOUNG_NOTES }),
  '401 is done': () => syncedNotes({ transport: overHttp({ isDone: 'response.status < 500' }) }),
  'expiring worker': () => syncedNotes({ worker: EXPIRING_WORKER }),
  'replaces the list': () => syncedNotes({ transport: overHttp({ method: 'PUT' }) }),
  'reads the list once': () => syncedNotes(READS_ONCE),
  'one queue for all': () => syncedNotes(ONE_QUEUE),
  'one queue for all, on a socket': () => syncedNotes({ ...ONE_QUEUE, transport: overSocket() }),
  'one copy for all': () =>
    syncedNotes({
      knownName: "'known'",
      beforeSend: "write('known', [...without(read('known'), queue), ...queue]);",
      known: "[...without(read('known'), answer), ...answer]",
    }),
  'discards at sign-in': () => syncedNotes({ onSignIn: "write('queue', []);" }),
  /** It has one flaw for each condition that comes with `saved` or `switchUser`. */
  'five flaws': () =>
    syncedNotes({ ...ONE_QUEUE, ...READS_ONCE, transport: NO_HEARTBEAT, toSend: withIdsInMemory(YOUNG_NOTES) }),
};
