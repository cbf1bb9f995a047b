const ANSWER_WAIT_MS = 30_000;

interface Answer {
  /** An update has replaced the worker before it answered. */
  isReplaced?: boolean;
  error?: Error;
  /** For a download: one sentence for each URL that is not cached. Absent while the download goes on. */
  problems?: string[];
  /** For a list of the outbox. */
  writes?: unknown[];
  /** For a read of one write. */
  request?: RequestInit & { url: string; body: ArrayBuffer };
  answer?: ResponseInit & { body: ArrayBuffer };
  /** For a report of an address: the worker has a `pages` entry, and one of the page's writes has ended. */
  hasPages?: boolean;
  hasWritten?: boolean;
  /** For a naming: the digest of the user's id. */
  user?: string | null;
}

/** Sends a message, and waits for the answer. `task` names the work in an error. */
export async function ask(worker: ServiceWorker, message: object, task: string) {
  const { port1, port2 } = new MessageChannel();
  const { error, ...answer } = await new Promise<Answer>((resolve) => {
    port1.onmessage = ({ data }: MessageEvent<Answer>) => resolve(data);
    setTimeout(resolve, ANSWER_WAIT_MS, { error: Error('It did not answer. Is it a current Swoff worker?') });
    worker.addEventListener('statechange', () => worker.state === 'redundant' && resolve({ isReplaced: true }));
    worker.postMessage(message, [port2]);
  });
  port1.close();
  if (error) throw Error(`The service worker could not ${task}. ${error.message}`, { cause: error });
  return answer;
}

export async function askToPurge(worker?: ServiceWorker | null) {
  if (worker && (await ask(worker, { type: 'swoff:purge' }, 'purge its cache')).isReplaced) {
    throw Error('An update replaced the service worker during the purge. Call purge() again.');
  }
}

export async function askToDownload(
  registration: ServiceWorkerRegistration | undefined,
  given: Iterable<string | URL> | string | URL,
) {
  const list = typeof given === 'string' || given instanceof URL ? [given] : [...given];
  const urls = [...new Set(list.map((url) => new URL(url, document.baseURI).href))];
  const message = { type: 'swoff:download', id: String(Math.random()), urls };
  let problems: string[] | undefined;
  while (!problems) ({ problems } = await ask(await activeWorker(registration), message, 'download the files'));
  if (problems.length) {
    throw Error(
      `The service worker stored ${urls.length - problems.length} of ${urls.length} URLs.\n\n  ${problems.join('\n  ')}`,
    );
  }
}

/** If an update replaces the worker before it answers, this asks the next one. */
export async function askActiveWorker(
  registration: ServiceWorkerRegistration | undefined,
  message: object,
  task: string,
) {
  for (;;) {
    const answer = await ask(await activeWorker(registration), message, task);
    if (!answer.isReplaced) return answer;
  }
}

/** The worker that controls this page, if it runs the script at `url`. */
export function controllerFor(url: string | URL) {
  try {
    const { controller } = navigator.serviceWorker;
    return controller?.scriptURL === new URL(url, document.baseURI).href ? controller : undefined;
  } catch {
    // registerSwoff reports a URL that is not valid, and a browser with no service workers.
    return undefined;
  }
}

/** The active worker or, before there is one, the worker that is to become it. */
export const foremostWorker = (registration?: ServiceWorkerRegistration) =>
  [registration?.active, registration?.waiting, registration?.installing].find(
    (one) => one && one.state !== 'redundant',
  );

/** Waits for a first install, and for an activation. Unlike `navigator.serviceWorker.ready`, it rejects if they fail. */
async function activeWorker(registration?: ServiceWorkerRegistration): Promise<ServiceWorker> {
  for (;;) {
    const worker = foremostWorker(registration);
    if (!worker) throw Error('No service worker is installed. onError has the cause.');
    if (worker.state === 'activated') return worker;
    await new Promise((resolve) => worker.addEventListener('statechange', resolve, { once: true }));
  }
}
