import { log, settings } from '../base/settings';
import { within } from '../base/timing';
import type { UrlEntry } from '../config/options';
import type { Owner } from '../storage/cached-responses';
import { isMarkedPrivate } from '../users/personal';

// What the worker's own requests for the parts of a page have in common.

/** Fetches, and hands the response to `use`. Resolves to undefined if the network fails or is silent. */
export async function withNetwork<T>(request: Request, use: (response: Response) => Promise<T>) {
  const controller = new AbortController();
  const response = await within(settings.silenceMs, fetch(request, { signal: controller.signal })).catch(log);
  // Firefox and Chromium end an event after a few minutes.
  const result = response ? await within(120_000, use(response)).catch(log) : undefined;
  controller.abort();
  return result ?? undefined;
}

/** A private response is stored only for a user who has a name. Nothing else would tell when to remove it. */
export const unlessPrivate =
  (owner: Owner, { allowPrivate }: UrlEntry, response: Response): Owner =>
  () => {
    const fields = owner();
    return fields?.user || allowPrivate || !isMarkedPrivate(response) ? fields : undefined;
  };
