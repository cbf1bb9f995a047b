import { createHash } from 'node:crypto';
import type { IncomingHttpHeaders } from 'node:http';
import { Readable } from 'node:stream';
import { outcomeOf, type Outcome } from '../../worker/config/router-writes';
import { isSignIn } from '../../worker/config/sign-in';
import { withoutQuery } from '../../worker/config/url-forms';
import { isWriteMethod } from '../../worker/config/write-method';
import { decodeBody } from '../http/decode-body';
import {
  discardBody,
  Refusal,
  unlessAborted,
  type Answer,
  type Answerer,
  type Body,
  type Incoming,
} from '../http/exchange';
import { loseAnswer } from '../network/faults/lose-response';

/** How much of each body is kept. */
export const KEPT_BODY_BYTES = 2 ** 20;

/** An answer whose body takes longer, or is no text, is judged by its status alone. */
const READ_ANSWER_WITHIN_MS = 1000;

/** A write that a handler or server got. It holds the body and the headers, so it is not for a report. */
export interface ReceivedWrite {
  method: string;
  url: string;
  /** The origin's status, even if the browser never got it. 0 while, or if, the origin has given none. */
  status: number;
  /** The redirect or the error that the answer stands for, if it is a client router's. */
  outcome?: Outcome;
  /** The answer redirects to what looks like a sign-in page, by its status or by its `outcome`. */
  leadsToSignIn?: boolean;
  /** The `Idempotency-Key` header. */
  key?: string;
  contentType?: string;
  headers: IncomingHttpHeaders;
  /** The first `KEPT_BODY_BYTES` of the body. */
  bytes: Buffer;
  /** The SHA-256 of the whole body, if that is longer. */
  digest?: string;
  /** When the origin got it and when it was done with it, on the clock of `performance.now()`. */
  startMs: number;
  endMs?: number;
  /** The device that sent it. Hidden from JSON. */
  readonly caller?: Writer;
}

/** Who sends a write. */
export interface Writer {
  /** Chooses writes whose answer is lost. Unlike the rule of a fault, it can look at the body and the status. */
  losesAnswerTo?: (write: ReceivedWrite) => boolean;
}

/**
 * 307 and 308 ask for the same request again at another URL. Other redirects follow a write that has been done. A router's
 * answer counts as what it stands for, and its redirect to a sign-in page is a refusal.
 */
export function isAccepted(write: ReceivedWrite): boolean {
  const { status } = write.outcome ?? write;
  return status >= 200 && status < 400 && status !== 307 && status !== 308 && !(write.outcome && write.leadsToSignIn);
}

/** What a write shares with its resends, if it has an `Idempotency-Key`. */
export const keyOf = ({ method, url, key }: ReceivedWrite): string | undefined =>
  key === undefined ? undefined : `${method} ${withoutQuery(url)} ${key}`;

/** The writes that have got through the network's conditions, in order of arrival. */
export class WriteLog {
  readonly entries: ReceivedWrite[] = [];

  /** The writes of one device. */
  from(caller: Writer): ReceivedWrite[] {
    return this.entries.filter((write) => write.caller === caller);
  }

  /** Takes `request` to `origin`, and records it if it is a write. */
  async carry(request: Incoming, origin: Answerer, caller: Writer): Promise<Answer> {
    if (!isWriteMethod(request.method)) return origin(request);
    const write = Object.defineProperty(entryFor(request), 'caller', { value: caller });
    this.entries.push(write);
    let isBodyRead = false;
    const body = request.body && copied(request.body, write, () => (isBodyRead = true));
    try {
      const answer = { ...(await origin({ ...request, body })) };
      // A folder answers without reading the body.
      if (!isBodyRead) await discardBody({ body });
      await noteAnswer(write, answer);
      return caller.losesAnswerTo?.(write) ? await loseAnswer(answer) : answer;
    } catch (error) {
      if (hasNotArrived(error)) this.entries.splice(this.entries.indexOf(write), 1);
      throw error;
    } finally {
      write.endMs = performance.now();
    }
  }
}

export function entryFor({ method, url, headers }: Incoming): ReceivedWrite {
  return {
    method,
    url: url.href,
    status: 0,
    key: headers['idempotency-key']?.toString() || undefined,
    contentType: headers['content-type'],
    headers,
    bytes: Buffer.alloc(0),
    startMs: performance.now(),
  };
}

/** Records what `answer` says of `write`. If that takes its body, `answer` gets a copy. */
async function noteAnswer(write: ReceivedWrite, answer: Answer): Promise<void> {
  const { status, headers } = answer;
  const header = (name: string) => headers[name]?.toString() ?? '';
  async function text() {
    const [body, copy] = Readable.toWeb(Readable.from(answer.body ?? [])).tee();
    answer.body = copy;
    const bytes = await unlessAborted(decodeBody({ headers, body }), AbortSignal.timeout(READ_ANSWER_WITHIN_MS));
    return new TextDecoder('utf-8', { fatal: true }).decode(bytes);
  }
  const sent = { ...write, referrer: write.headers.referer ?? '' };
  write.outcome = await outcomeOf(sent, { status, header, text }).catch(() => undefined);
  const location = write.outcome?.location ?? (status >= 300 ? header('location') : '');
  write.leadsToSignIn =
    !!location && URL.canParse(location, write.url) && isSignIn(new URL(location, write.url).href, '', sent);
  write.status = status;
}

/** Yields `body`, and keeps its beginning in `write`. */
async function* copied(body: Body, write: ReceivedWrite, onStart: () => void): AsyncGenerator<Uint8Array> {
  onStart();
  const hash = createHash('sha256');
  let size = 0;
  for await (const chunk of body) {
    hash.update(chunk);
    const room = KEPT_BODY_BYTES - size;
    if (room > 0) write.bytes = Buffer.concat([write.bytes, chunk.subarray(0, room)]);
    size += chunk.length;
    yield chunk;
  }
  if (size > KEPT_BODY_BYTES) write.digest = hash.digest('hex');
}

/** Whether the gateway refused to pass the request on, or could not connect to its server. */
function hasNotArrived(error: unknown): boolean {
  if (error instanceof Refusal) return error.fault === 'blocked' || error.fault === 'unsafe';
  if (error instanceof AggregateError) return error.errors.every(hasNotArrived);
  const { syscall } = error as NodeJS.ErrnoException;
  return syscall === 'connect' || syscall === 'getaddrinfo';
}
