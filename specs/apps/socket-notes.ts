import { ws } from 'msw';
import { html } from './scratch';
import { cacheFirst } from './workers';

// Notes over one socket, with the habits of real protocols. The first message names the user, another says that the user is
// typing, and a heartbeat closes a silent socket and waits for its `close` event.

export function socketNotes({ queueName = "'queue of ' + user()", isReadable = true } = {}) {
  return {
    'index.html': html(
      '<form><label>Note <input name="text"></label></form><ul></ul><script type="module" src="/app.js"></script>',
      '/sw.js',
    ),
    'app.js': `
      const user = () => localStorage.user ?? 'alice';
      const queue = () => JSON.parse(localStorage[${queueName}] ?? '[]');
      const store = (texts) => (localStorage[${queueName}] = JSON.stringify(texts));
      const code = (text) => (${isReadable} ? text : [...text].reverse().join(''));
      let socket, pong;
      const send = (message) => socket.readyState === 1 && socket.send(JSON.stringify(message));
      const flush = () => queue().length > 0 && send({ add: queue() });
      function connect() {
        socket = new WebSocket(location.origin.replace('http', 'ws') + '/socket');
        socket.onopen = () => { send({ user: user() }); flush(); };
        socket.onclose = () => setTimeout(connect, 500);
        socket.onmessage = ({ data }) => {
          const { list, added = [] } = JSON.parse(data);
          pong = clearTimeout(pong);
          store(queue().filter((text) => !added.includes(text)));
          if (list) document.querySelector('ul').replaceChildren(
            ...list.map((text) => Object.assign(document.createElement('li'), { textContent: code(text) })));
        };
      }
      setInterval(() => { send({}); pong ??= setTimeout(() => socket.close(), 10000); }, 25000);
      document.forms[0].text.onfocus = () => send({});
      document.forms[0].onsubmit = (event) => {
        event.preventDefault();
        store([...queue(), code(event.target.text.value)]);
        event.target.reset();
        setTimeout(flush, 600);
      };
      connect();`,
    'sw.js': cacheFirst(['/', '/app.js']),
  };
}

const KEEPS = {
  once: (list: string[], added: string[]) => [...new Set([...list, ...added])],
  'each copy': (list: string[], added: string[]) => [...list, ...added],
  nothing: () => [],
};

/** Its server. With `relays`, it also sends each note to the clients that are connected. */
export function socketHandler({ keeps = 'once', relays = false } = {}) {
  const lists: Record<string, string[]> = {};
  const link = ws.link('*/socket');
  return link.addEventListener('connection', ({ client }) => {
    let own: string;
    client.addEventListener('message', ({ data }) => {
      const { user, add } = JSON.parse(data as string);
      if (user) return client.send(JSON.stringify({ list: (lists[(own = user)] ??= []) }));
      if (add) lists[own] = KEEPS[keeps](lists[own], add);
      if (add && relays) link.broadcast(JSON.stringify({ list: add }));
      client.send(JSON.stringify({ added: add }));
    });
  });
}
