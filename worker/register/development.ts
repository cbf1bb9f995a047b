// What `swoff/register` is under `vite dev`. It registers nothing, and the app sees an empty cache and outbox.
import type { RegisterOptions, SwoffRegistration } from './index';

const done = () => Promise.resolve();

export function registerSwoff(_url: string | URL, { onOutbox }: RegisterOptions = {}): SwoffRegistration {
  queueMicrotask(() => onOutbox?.({ pending: 0, failed: 0 }));
  const read = () => Promise.reject(Error('The outbox is empty, since Swoff has no worker in development.'));
  return {
    registration: Promise.resolve(undefined),
    checkForUpdate: done,
    setUser: done,
    purge: done,
    download: done,
    outbox: { list: () => Promise.resolve([]), read, resume: done, retry: done, discard: done },
  };
}
