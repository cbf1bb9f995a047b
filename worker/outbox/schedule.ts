import { header } from '../base/http';
import type { Write } from '../storage/outbox-queue';

// How long an attempt may take, and when the next may begin.

const FIRST_BACK_OFF_MS = 500;
const LONGEST_BACK_OFF_MS = 30_000;
/** A worker cannot always tell when the network is back, and a request that does not arrive costs the server nothing. */
const UNANSWERED = { backOffMs: 2000, forMs: 300_000 };
const LONGEST_RETRY_AFTER_MS = 24 * 60 * 60 * 1000;
/** 400 kbps. `fetch()` does not tell how an upload goes on, so an attempt gets the time that its body needs at this rate. */
const SLOW_UPLOAD_BYTES_PER_MS = 50;
const MOST_DOUBLINGS = 5;

export const uploadMs = ({ bytes }: Pick<Write, 'bytes'>) => bytes / SLOW_UPLOAD_BYTES_PER_MS;

/** The limit doubles each time that it is reached, so that a slower line or server succeeds in the end. */
export const attemptLimitMs = (write: Pick<Write, 'bytes' | 'timeouts'>, silenceMs: number) =>
  (silenceMs + uploadMs(write)) * 2 ** Math.min(write.timeouts, MOST_DOUBLINGS);

/** Each wait is half as long again as the last. It goes by the clock, so the attempts that new writes cause do not lengthen it. */
export function backOffMs(failingForMs: number, wasAnswered: boolean) {
  const longestMs = wasAnswered || failingForMs > UNANSWERED.forMs ? LONGEST_BACK_OFF_MS : UNANSWERED.backOffMs;
  // The random part keeps the users of a server that has been down from all coming back at once.
  return Math.min(FIRST_BACK_OFF_MS + Math.max(0, failingForMs) / 2, longestMs) * (1 - Math.random() / 5);
}

/** When the server allows the next attempt, by this device's clock. */
export function retryTime(response: Response, now: number) {
  const value = header(response, 'retry-after');
  const serverNow = Date.parse(header(response, 'date')) || now;
  const waitMs = /^[\d.]+$/.test(value) ? Number(value) * 1000 : Date.parse(value) - serverNow;
  return waitMs > 0 ? now + Math.min(waitMs, LONGEST_RETRY_AFTER_MS) : undefined;
}

/** A time further off than any that `retryTime` gives means that the device's clock has been set back. */
export const msUntilAllowed = ({ notBefore = 0 }: Pick<Write, 'notBefore'>, now: number) =>
  notBefore - now > LONGEST_RETRY_AFTER_MS ? 0 : Math.max(0, notBefore - now);
