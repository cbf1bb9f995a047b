import { swoff, whenOutboxChanges } from './page.js';

const form = document.querySelector('#log');
const [result, waiting, refused] = ['#result', '#waiting', '#refused'].map((id) => document.querySelector(id));
const counted = (count) => `${count} ${count === 1 ? 'sighting' : 'sightings'}`;

/** An ordinary request. The worker adds the Idempotency-Key, and answers 202 if it has to queue the request. */
function post(sighting) {
  const headers = { 'Content-Type': 'application/json' };
  return fetch('/api/sightings', { method: 'POST', headers, body: JSON.stringify(sighting) });
}

function whyNotLogged(response) {
  if (!response) return 'the server cannot be reached, and this device could not save it.';
  if (response.status === 405) return 'this server only serves files. The guide gets its API from its tests.';
  return `the server answered ${response.status}.`;
}

async function discardRefused() {
  for (const { id, state } of await swoff.outbox.list()) if (state === 'failed') await swoff.outbox.discard(id);
}

/** Sends what is entered in the form. `onSent` is called when the server has new sightings. */
export function setUpForm(onSent) {
  let queuedBird;
  let before = { pending: 0, failed: 0 };

  async function submit() {
    const [bird, place, count] = ['bird', 'place', 'count'].map((name) => form.elements[name].value);
    const button = form.querySelector('button');
    button.disabled = true;
    queuedBird = undefined;
    const response = await post({ bird, place, count: Number(count) }).catch(() => undefined);
    button.disabled = false;
    if (!response?.ok) {
      result.textContent = `${bird} is not logged: ${whyNotLogged(response)}`;
      return;
    }
    const isQueued = response.headers.get('Swoff-Outbox') === 'queued';
    result.textContent = `${bird} is ${isQueued ? 'saved on this device' : 'logged'}.`;
    form.reset();
    if (isQueued) queuedBird = bird;
    else onSent();
  }
  form.addEventListener('submit', (event) => {
    event.preventDefault();
    void submit();
  });

  whenOutboxChanges(({ pending, failed }) => {
    waiting.hidden = pending === 0;
    waiting.textContent = `${counted(pending)} waiting to be sent`;
    refused.hidden = failed === 0;
    refused.querySelector('span').textContent = `${counted(failed)} refused by the server`;
    if (queuedBird && pending === 0) {
      result.textContent = `${queuedBird} is ${failed > before.failed ? 'not logged' : 'logged'}.`;
      queuedBird = undefined;
    }
    if (pending < before.pending) onSent();
    before = { pending, failed };
  });
  refused.querySelector('#retry').addEventListener('click', () => void swoff.outbox.retry());
  refused.querySelector('#discard').addEventListener('click', () => void discardRefused());
}
