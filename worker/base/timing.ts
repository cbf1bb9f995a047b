export const POOL_SIZE = 8;

/** Resolves as `work` does, or to undefined after `ms`. */
export function within<T>(ms: number, work: Promise<T>) {
  return new Promise<T | undefined>((resolve, reject) => {
    // A longer delay overflows, and the timer fires at once.
    const timer = setTimeout(resolve, Math.min(ms, 2 ** 31 - 1));
    void work.then(resolve, reject).finally(() => clearTimeout(timer));
  });
}

export const sleep = (ms: number) => within(ms, new Promise<undefined>(() => {}));

/** Runs `task` on a few items at a time. */
export async function inPool<T>(items: T[], task: (item: T) => Promise<unknown>, size = POOL_SIZE) {
  const queue = items.values();
  const lane = async () => {
    for (const item of queue) await task(item);
  };
  await Promise.all(Array.from({ length: size }, lane));
}
