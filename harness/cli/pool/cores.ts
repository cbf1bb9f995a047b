import os from 'node:os';
import type { Cgroup } from './cgroup';

/** A task that has just begun shows in the next look. */
const LOOK_EVERY_MS = 150;

/** How many cores this process may use. */
export function usableCores(cgroup: Cgroup): number {
  return Math.min(os.availableParallelism(), cgroup.cores);
}

/** Calls `onLook` with the number of usable cores that have been idle since the last look. Returns the function that ends this. */
export function watchIdleCores(cgroup: Cgroup, onLook: (idleCores: number) => void): () => void {
  const cores = usableCores(cgroup);
  const isLimited = cores < os.cpus().length;
  const read = () => ({
    atMs: performance.now(),
    idleMs: os.cpus().reduce((sum, { times }) => sum + times.idle, 0),
    usedMs: isLimited ? cgroup.usedMs : 0,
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
