/** Counts of the `cacheAsap` files. */
export interface Progress {
  done: number;
  total: number;
}

/** Firefox ends an install 60 seconds after the worker's last event. */
const KEEP_ALIVE_INTERVAL_MS = 20_000;

export function keepInstallAlive(worker: ServiceWorker) {
  if (worker.state !== 'installing') return;
  const timer = setInterval(() => worker.postMessage({ type: 'swoff:keep-alive' }), KEEP_ALIVE_INTERVAL_MS);
  worker.addEventListener('statechange', () => clearInterval(timer));
}

export function listenForProgress(script: URL, onProgress: (progress: Progress) => void) {
  // Safari has had this class since 15.4.
  if (!globalThis.BroadcastChannel) return;
  const channel = new BroadcastChannel(`swoff progress ${script.pathname}`);
  channel.onmessage = ({ data }: MessageEvent<Progress>) => onProgress(data);
}
