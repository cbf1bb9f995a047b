import { askToDownload, askToPurge } from './ask-worker';
import { keepInstallAlive, listenForProgress, type Progress } from './installing';
import { createOutbox, watchOutbox, type Outbox, type OutboxCounts } from './outbox';
import { reportPages } from './pages';
import { createNaming, type NamedUser, type User } from './user';

export type { Progress } from './installing';
export type { Outbox, OutboxCounts, OutboxWrite } from './outbox';

export interface RegisterOptions extends RegistrationOptions {
  /** The id of the user who is signed in, or null for nobody. Cached responses and queued writes are that user's. */
  user?: User;
  /** The first install has ended: the app now opens offline. */
  onOfflineReady?: () => void;
  /** A new release is installed. `apply` puts it in charge, if it is not yet, and reloads this page once. */
  onUpdate?: (apply: () => void) => void;
  /** An install or an update has `done` of its `total` files. A resumed one begins with the files that it has. */
  onProgress?: (progress: Progress) => void;
  /** A page was given the cached response for this URL, and a different one has been cached since. */
  onRefresh?: (url: string) => void;
  /** The counts of the outbox: once at the start, and whenever they or `blocked` change. */
  onOutbox?: (counts: OutboxCounts) => void;
  /** Registration or an install failed; the message gives the cause. Default: `console.error`. */
  onError?: (error: Error) => void;
}

export interface SwoffRegistration {
  /** Resolves to undefined, after `onError`, if the worker could not be registered. */
  registration: Promise<ServiceWorkerRegistration | undefined>;
  /** Looks for a new release now. Being offline is no error. */
  checkForUpdate: () => Promise<void>;
  /** Names the user after a sign-in, or null after a sign-out. Resolves when the worker has acted on it. */
  setUser: (user: User) => Promise<void>;
  /** Removes every lazily stored response. The `cacheAsap` files stay. */
  purge: () => Promise<void>;
  /** Caches listed lazy URLs now. It rejects, and names them, if any is not in the cache at the end. */
  download: (urls: Iterable<string | URL> | string | URL) => Promise<void>;
  /** The writes that entries with `outbox: true` have queued. */
  outbox: Outbox;
}

interface WorkerMessage {
  type?: string;
  message?: string;
  url?: string;
}

/** The worker's own account of a failed install may arrive just after its state has changed. */
const CAUSE_WAIT_MS = 500;

function serviceWorkerContainer(): ServiceWorkerContainer | undefined {
  try {
    // A sandboxed frame has an opaque origin. Firefox gives it a container that can register nothing.
    return globalThis.origin === 'null' ? undefined : navigator.serviceWorker;
  } catch {
    // A server has no navigator, and the getter throws where the browser forbids service workers.
    return undefined;
  }
}

/** Registers the worker at `url`, and reports what becomes of it and of its updates. It never throws. */
export function registerSwoff(url: string | URL, options: RegisterOptions = {}): SwoffRegistration {
  const {
    user,
    onOfflineReady,
    onUpdate,
    onProgress,
    onRefresh,
    onOutbox,
    onError = console.error,
    ...forRegister
  } = options;
  const container = serviceWorkerContainer();
  const seen = new WeakSet<ServiceWorker>();
  const explained = new WeakSet<object>();
  const watched = new WeakSet<ServiceWorkerRegistration>();
  const named: NamedUser = { unanswered: 0 };
  let isReloading = false;
  /** How many files the install has, and how many it had when this page last started it again. */
  const stored = { now: 0, atRetry: 0 };

  function reload() {
    if (!isReloading) location.reload();
    isReloading = true;
  }

  function apply(registration: ServiceWorkerRegistration) {
    // Not the worker that was announced: a later release may have replaced it while the prompt was open.
    const { waiting } = registration;
    if (!waiting) return reload();
    waiting.addEventListener('statechange', () => (waiting.state === 'redundant' ? apply(registration) : reload()));
    waiting.postMessage({ type: 'swoff:activate' });
  }

  function follow(registration: ServiceWorkerRegistration, worker: ServiceWorker | null) {
    if (!worker || seen.has(worker)) return;
    seen.add(worker);
    const isUpdate = !!registration.active && registration.active !== worker;
    let isInstalled = false;
    keepInstallAlive(worker);

    const report = () => {
      if (worker.state === 'redundant') {
        if (!isInstalled) setTimeout(() => explained.has(worker) || retryOrReport(worker), CAUSE_WAIT_MS);
      } else if (worker.state !== 'installing' && worker.state !== 'parsed') {
        if (isUpdate && !isInstalled) onUpdate?.(() => apply(registration));
        isInstalled = true;
        stored.now = stored.atRetry = 0;
        if (!isUpdate && worker.state === 'activated') void announceOfflineReady(registration);
      }
    };
    worker.addEventListener('statechange', report);
    report();
  }

  /** Browsers end an install that takes too long. The next try resumes it, so one is made while files are gained. */
  function retryOrReport({ scriptURL }: ServiceWorker) {
    if (stored.now <= stored.atRetry) {
      return onError(Error(`The service worker ${scriptURL} failed to install. Its console has the cause.`));
    }
    stored.atRetry = stored.now;
    // A first install that fails leaves no registration, and register() does not update one that exists.
    registration = registerOrReport();
    void checkForUpdate();
  }

  async function announceOfflineReady({ scope }: ServiceWorkerRegistration) {
    // A kill switch activates too, but leaves no registration.
    if ((await container?.getRegistration(scope))?.scope === scope) onOfflineReady?.();
  }

  function listen(container: ServiceWorkerContainer) {
    const script = new URL(url, document.baseURI);
    container.addEventListener('message', ({ data, source }: MessageEvent<WorkerMessage | null>) => {
      if (source instanceof ServiceWorker && source.scriptURL !== script.href) return;
      if (data?.type === 'swoff:refreshed') onRefresh?.(data.url!);
      if (data?.type !== 'swoff:install-failed') return;
      if (source) explained.add(source);
      onError(Error(data.message));
    });
    container.startMessages();
    listenForProgress(script, (progress) => {
      stored.now = progress.done;
      onProgress?.(progress);
    });
    // An installed app may stay open for weeks without the navigation at which browsers look for updates.
    document.addEventListener('visibilitychange', () => document.hidden || void checkForUpdate());
    addEventListener('online', () => void checkForUpdate());
  }

  function watch(registered?: ServiceWorkerRegistration) {
    if (!registered || watched.has(registered)) return;
    watched.add(registered);
    watchOutbox(registered, named, onOutbox).catch(() => {});
  }

  /** The registration of an earlier visit. On a silent network, register() waits behind the browser's update check. */
  async function findActive() {
    try {
      const { href } = new URL(forRegister.scope ?? new URL('./', new URL(url, document.baseURI)), document.baseURI);
      const found = await container?.getRegistration(href);
      return found?.scope === href && found.active ? found : undefined;
    } catch {
      // register() reports a URL that is not valid.
      return undefined;
    }
  }

  async function register(isFirstTry: boolean) {
    if (!container) {
      throw Error('Service workers need HTTPS or localhost, a page with no sandbox, and a browser that allows them.');
    }
    if (isFirstTry) listen(container);
    const registered = await container.register(url, forRegister);
    watch(registered);
    const { active, waiting, installing } = registered;
    if (active?.state === 'activating' && !container.controller) follow(registered, active);
    follow(registered, waiting);
    follow(registered, installing);
    registered.addEventListener('updatefound', () => follow(registered, registered.installing));
    if (waiting) void checkForUpdate();
    return registered;
  }

  function registerOrReport(isFirstTry = false) {
    return register(isFirstTry).catch(async (cause: Error) => {
      // Firefox's message leaves out the status.
      const script = container && (await fetch(url, { method: 'HEAD' }).catch(() => undefined));
      const status = script && !script.ok ? `It answered ${script.status}. ` : '';
      onError(Error(`The service worker ${String(url)} could not be registered. ${status}${cause.message}`, { cause }));
      return undefined;
    });
  }

  let registration = registerOrReport(true);
  const activeOrNew = async () => (await findActive()) ?? registration;
  const nameUser = createNaming(url, activeOrNew, named);
  if (user !== undefined) nameUser(user, 'option').catch(onError);
  void findActive().then(watch);
  const onUserChange = container && reportPages(container, activeOrNew);

  async function checkForUpdate() {
    await (await registration)?.update().catch(() => {});
  }

  function setUser(user: User) {
    const naming = nameUser(user, 'call');
    onUserChange?.(user === null);
    return naming;
  }

  return {
    get registration() {
      return registration;
    },
    checkForUpdate,
    setUser,
    purge: async () => askToPurge((await activeOrNew())?.active ?? container?.controller),
    download: async (urls) => askToDownload(await registration, urls),
    outbox: createOutbox(activeOrNew),
  };
}
