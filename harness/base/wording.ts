import { inspect } from 'node:util';

/** A value as it appears in a message. */
export function show(value: unknown): string {
  return inspect(value, { depth: 1, breakLength: Infinity, maxStringLength: 200, maxArrayLength: 5 });
}

export function messageOf(error: unknown): string {
  // Node reports a host that refused on both IPv4 and IPv6 as an AggregateError with no message of its own.
  if (error instanceof AggregateError && !error.message) return messageOf(error.errors.at(-1));
  return error instanceof Error ? error.message : String(error);
}

/** "1 file", "1,200 files". */
export function counted(count: number, noun: string): string {
  return `${count.toLocaleString('en')} ${noun}${count === 1 ? '' : 's'}`;
}

/** `items` as indented lines, cut short so that a failure stays readable. */
export function listed(items: readonly string[], most = 10): string {
  const more = items.length > most ? [`… and ${items.length - most} more`] : [];
  return [...items.slice(0, most), ...more].join('\n').replace(/^(?=.)/gm, '  ');
}

export function excerpt(text: string, most = 200): string {
  return text.length > most ? `${text.slice(0, most)}…` : text;
}

/** The source of a RegExp that matches `text`. It escapes no more than a literal needs, so it can stand in a message. */
export const escapeRegExp = (text: string) => text.replace(/[\\^$.*+?()[\]{}|/]/g, '\\$&');

/** "/a, /b and 3 more". */
export function namesOf(names: string[], most = 10): string {
  const more = names.length - most;
  return names.slice(0, most).join(', ') + (more > 0 ? ` and ${more} more` : '');
}

/** What went wrong, why, and what to do about it. */
export interface Explanation {
  headline: string;
  details?: string[];
  remedy?: string;
}

export function explain({ headline, details = [], remedy }: Explanation): string {
  return [headline, listed(details), remedy].filter(Boolean).join('\n\n');
}

export class ExplainedError<Why extends Explanation = Explanation> extends Error {
  constructor(readonly why: Why) {
    super(explain(why));
  }
}

export function sizeInWords(bytes: number): string {
  const power = Math.min(3, Math.floor(Math.log10(Math.max(1, bytes)) / 3));
  return `${Number((bytes / 1000 ** power).toFixed(1))} ${['B', 'kB', 'MB', 'GB'][power]}`;
}

export function seconds(ms: number): string {
  return `${(ms / 1000).toFixed(2)} s`;
}
