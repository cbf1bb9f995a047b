import fs from 'node:fs';
import os from 'node:os';

/** A container's limit and use of processor time, under cgroup v2. */
const [QUOTA_FILE, USAGE_FILE] = ['/sys/fs/cgroup/cpu.max', '/sys/fs/cgroup/cpu.stat'];

/** A task that has just begun shows in the next look. */
const LOOK_EVERY_MS = 150;

function numbersIn(file: string): number[] {
  try {
    const text = fs.readFileSync(file, 'utf8');
    return text.match(/\d+|max/g)?.map(Number) ?? [];
  } catch {
    return [];
  }
}

/** How many cores this process may use. Node 20 does not count a container's limit. */
export function usableCores(): number {
  const [quota = NaN, period = NaN] = numbersIn(QUOTA_FILE);
  return Math.min(os.availableParallelism(), quota / period || Infinity);
}

/** Calls `onLook` with the number of usable cores that have been idle since the last look. Returns the function that ends this. */
export function watchIdleCores(onLook: (idleCores: number) => void): () => void {
  const cores = usableCores();
  const isLimited = cores < os.cpus().length;
  const read = () => ({
    atMs: performance.now(),
    idleMs: os.cpus().reduce((sum, { times }) => sum + times.idle, 0),
    usedMs: isLimited ? (numbersIn(USAGE_FILE)[0] ?? NaN) / 1000 : 0,
  });
  let last = read();
  const look = () => {
    const [before, now] = [last, (last = read())];
    const spanMs = now.atMs - before.atMs;
    // A container sees the idle cores of the whole machine. If its own use is unknown, none counts as idle.
    onLook(Math.min((now.idleMs - before.idleMs) / spanMs, cores - (now.usedMs - before.usedMs) / spanMs) || 0);
  };
  const timer = setInterval(look, LOOK_EVERY_MS);
  return () => clearInterval(timer);
}
