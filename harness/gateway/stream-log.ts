/** `sent` is from the app, and `received` is to it. */
export type Direction = 'sent' | 'received';

/** One message, or on a busy stream several that went the same way at about the same time. */
export interface Messages {
  direction: Direction;
  count: number;
  bytes: number;
  /** The times of the first and of the last, on the clock of `performance.now()`. */
  firstMs: number;
  lastMs: number;
}

/** With more records than this, neighbours are merged. */
const MOST_RECORDS = 600;
/** How many records at each end are not merged, since a reader looks at those first. */
const KEPT_RECORDS = 50;

/**
 * What a WebSocket or an event stream has carried, without its content. It is the app's view: a message is sent when it leaves
 * the browser, even if a fault then holds it, and received when it is let through. Pings, pongs and closes are no messages.
 * An event stream has a message for each chunk.
 */
export class StreamLog {
  /** In the order of `firstMs`. */
  messages: Messages[] = [];
  /** The code of the first close frame that the app has sent or received. */
  close?: { direction: Direction; code: number };
  #grainMs = 1;

  constructor(readonly kind: 'websocket' | 'event-stream') {}

  add(direction: Direction, bytes: number, atMs = performance.now()): void {
    this.messages.push({ direction, count: 1, bytes, firstMs: atMs, lastMs: atMs });
    if (this.messages.length <= MOST_RECORDS) return;
    let middle = this.messages.slice(KEPT_RECORDS, -KEPT_RECORDS);
    for (; ; this.#grainMs *= 2) {
      middle = merged(middle, ({ firstMs }) => Math.floor(firstMs / this.#grainMs));
      if (middle.length <= MOST_RECORDS / 2) break;
    }
    this.messages = [...this.messages.slice(0, KEPT_RECORDS), ...middle, ...this.messages.slice(-KEPT_RECORDS)];
  }
}

/** One record for each direction and period. */
export function merged(messages: Messages[], periodOf: (messages: Messages) => number): Messages[] {
  const groups = new Map<string, Messages>();
  for (const one of messages) {
    const key = `${one.direction} ${periodOf(one)}`;
    const group = groups.get(key);
    if (!group) groups.set(key, { ...one });
    else Object.assign(group, { count: group.count + one.count, bytes: group.bytes + one.bytes, lastMs: one.lastMs });
  }
  return [...groups.values()];
}
