import { isNavigation } from '../base/http';
import { answerFor } from '../config/router-writes';
import type { Write } from '../storage/outbox-queue';

// The responses that the outbox makes up.

export const queuedResponse = (write: Write) =>
  respond(
    write,
    202,
    'queued',
    'This is saved on your device and queued. It will be sent when the server can be reached.',
  );

export const fullResponse = (write: Write) =>
  respond(write, 507, 'full', 'This was not saved: the outbox on your device is full. Try again when you are online.');

function respond(write: Write, status: number, outbox: 'queued' | 'full', message: string) {
  const isQueued = outbox === 'queued';
  const { body, ...init } = isNavigation(write)
    ? { status, headers: { 'Content-Type': 'text/html; charset=utf-8' }, body: pageOf(message, isQueued) }
    : answerFor(write, status, isQueued ? { queued: true } : { queued: false, error: message });
  return new Response(body, { ...init, headers: { ...init.headers, 'Swoff-Outbox': outbox } });
}

function pageOf(message: string, isQueued: boolean) {
  const title = isQueued ? 'Queued' : 'Not saved';
  // A reload would otherwise submit the form again, under a new key.
  const forgetForm = isQueued ? '<script>history.replaceState(null, "", location.href)</script>' : '';
  return `<!doctype html><html lang="en"><meta name="viewport" content="width=device-width"><title>${title}</title>
<h1>${title}</h1><p>${message}</p><button onclick="history.back()">Back</button>${forgetForm}`;
}
