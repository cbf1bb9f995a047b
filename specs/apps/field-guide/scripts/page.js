// With a bundler, import this from 'swoff/register'. Here `npm run build` copies that module.
import { registerSwoff } from './swoff-register.js';

const outboxListeners = [];
export const whenOutboxChanges = (listener) => outboxListeners.push(listener);

export const swoff = registerSwoff('/swoff.js', {
  onOutbox: (counts) => outboxListeners.forEach((listener) => listener(counts)),
  onError: (error) => console.warn('No offline copy was made.', error),
});

function showConnection() {
  document.querySelector('.offline').hidden = navigator.onLine;
}
addEventListener('online', showConnection);
addEventListener('offline', showConnection);
showConnection();

export function element(tag, properties, ...children) {
  const node = Object.assign(document.createElement(tag), properties);
  node.append(...children);
  return node;
}

/** Fills a list with one row for each item of a JSON file. The returned function fills it again. */
export function showList(list, url, cellsOf) {
  async function load() {
    try {
      const response = await fetch(url);
      if (!response.ok) throw new Error(`${url} answered ${response.status}`);
      const items = await response.json();
      list.replaceChildren(...items.map((item) => element('li', {}, ...cellsOf(item))));
    } catch {
      if (!list.hasChildNodes()) list.append(element('li', {}, 'Not saved yet. Open this page once with a signal.'));
    }
  }
  // On a first visit the page asks before the worker is there to store the answer, so it asks again once it is.
  navigator.serviceWorker?.addEventListener('controllerchange', () => void load());
  void load();
  return () => void load();
}
