export interface RegisterOptions extends RegistrationOptions {
  /** The first install has ended: the app now opens offline. */
  onOfflineReady?: () => void;
  /** A new release is installed. `apply` puts it in charge, if it is not yet, and reloads this page once. */
  onUpdate?: (apply: () => void) => void;
  /** Registration or an install failed; the message gives the cause. Default: `console.error`. */
  onError?: (error: Error) => void;
}

export interface SwoffRegistration {
  /** Resolves to undefined, after `onError`, if the worker could not be registered. */
  registration: Promise<ServiceWorkerRegistration | undefined>;
  /** Looks for a new release now. Being offline is no error. */
  checkForUpdate: () => Promise<void>;
  /** Removes every lazily stored response, as at logout. The `cacheAsap` files stay. */
  purge: () => Promise<void>;
}

/** The worker's own account of a failed install may arrive just after its state has changed. */
const CAUSE_WAIT_MS = 500;
const PURGE_WAIT_MS = 30_000;

/** Registers the worker at `url`, and reports what becomes of it and of its updates. It never throws. */
export function registerSwoff(url: string | URL, options: RegisterOptions = {}): SwoffRegistration {
  const { onOfflineReady, onUpdate, onError = console.error, ...registrationOptions } = options;
  const container = globalThis.navigator?.serviceWorker as ServiceWorkerContainer | undefined;
  const seen = new WeakSet<ServiceWorker>();
  const explained = new WeakSet<object>();
  let isReloading = false;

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

    const report = () => {
      if (worker.state === 'redundant') {
        const error = Error(`The service worker ${worker.scriptURL} failed to install. Its console has the cause.`);
        if (!isInstalled) setTimeout(() => explained.has(worker) || onError(error), CAUSE_WAIT_MS);
      } else if (worker.state !== 'installing' && worker.state !== 'parsed') {
        if (isUpdate && !isInstalled) onUpdate?.(() => apply(registration));
        isInstalled = true;
        if (!isUpdate && worker.state === 'activated') void announceOfflineReady(registration);
      }
    };
    worker.addEventListener('statechange', report);
    report();
  }

  async function announceOfflineReady({ scope }: ServiceWorkerRegistration) {
    // A kill switch activates too, but leaves no registration.
    if ((await container?.getRegistration(scope))?.scope === scope) onOfflineReady?.();
  }

  async function register() {
    if (!container) throw Error('Service workers need HTTPS or localhost, and a browser that allows them.');
    const scriptUrl = new URL(url, document.baseURI).href;
    container.addEventListener('message', ({ data, source }: MessageEvent<{ type?: string; message?: string }>) => {
      if (data?.type !== 'swoff:install-failed') return;
      if (source instanceof ServiceWorker && source.scriptURL !== scriptUrl) return;
      if (source) explained.add(source);
      onError(Error(data.message));
    });
    container.startMessages();

    const registered = await container.register(url, registrationOptions);
    const { active, waiting, installing } = registered;
    if (active?.state === 'activating' && !container.controller) follow(registered, active);
    follow(registered, waiting);
    follow(registered, installing);
    registered.addEventListener('updatefound', () => follow(registered, registered.installing));

    // An installed app may stay open for weeks without the navigation at which browsers look for updates.
    document.addEventListener('visibilitychange', () => document.hidden || void checkForUpdate());
    addEventListener('online', () => void checkForUpdate());
    if (waiting) void checkForUpdate();
    return registered;
  }

  const registration = register().catch(async (cause: Error) => {
    // Firefox's message leaves out the status.
    const script = container && (await fetch(url, { method: 'HEAD' }).catch(() => undefined));
    const status = script && !script.ok ? `It answered ${script.status}. ` : '';
    onError(Error(`The service worker ${String(url)} could not be registered. ${status}${cause.message}`, { cause }));
    return undefined;
  });

  async function checkForUpdate() {
    await (await registration)?.update().catch(() => {});
  }

  async function purge() {
    const worker = (await registration)?.active ?? container?.controller;
    if (!worker) return;
    const { port1, port2 } = new MessageChannel();
    const { error } = await new Promise<{ error?: Error }>((resolve) => {
      port1.onmessage = ({ data }: MessageEvent<{ error?: Error }>) => resolve(data);
      setTimeout(resolve, PURGE_WAIT_MS, { error: Error('It did not answer. Is it a Swoff worker?') });
      worker.postMessage({ type: 'swoff:purge' }, [port2]);
    });
    port1.close();
    if (error) throw Error(`The service worker could not purge its cache. ${error.message}`, { cause: error });
  }

  return { registration, checkForUpdate, purge };
}
