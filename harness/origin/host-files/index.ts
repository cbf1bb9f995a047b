import fs from 'node:fs';
import path from 'node:path';
import { decodeText } from '../../base/decode-text';
import { counted } from '../../base/wording';
import { parseHeaders, type HeaderRule } from './headers';
import type { LineNote, Parsed } from './lines';
import { parseRedirects, type RedirectRule } from './redirects';

/** The files in which Netlify and Cloudflare Pages find a site's rules. Neither host serves them. */
export const HOST_FILES = ['_headers', '_redirects'];

/** What Swoff has made of one such file. */
export interface HostFileReport {
  file: string;
  /** How many of its rules are applied. */
  rules: number;
  notes: LineNote[];
}

/** Undefined if the folder `root` has no such file. */
export function readHostFile(root: string, name: string): Buffer | undefined {
  const file = path.join(root, name);
  if (!fs.statSync(file, { throwIfNoEntry: false })?.isFile()) return undefined;
  try {
    return fs.readFileSync(file);
  } catch (cause) {
    const { code } = cause as NodeJS.ErrnoException;
    throw new Error(`${file} cannot be read (${code}).\n\nMake it readable, since the app is served by its rules.`, {
      cause,
    });
  }
}

/** Parses a file again only when it has changed, as it may while a folder is served. */
function parserOf<Rule>(parse: (text: string) => Parsed<Rule>): (bytes?: Uint8Array) => Rule[] {
  let last: { bytes: Uint8Array; rules: Rule[] } | undefined;
  return (bytes) => {
    if (!bytes) return [];
    if (!last || Buffer.compare(last.bytes, bytes) !== 0) last = { bytes, rules: parse(decodeText(bytes)).rules };
    return last.rules;
  };
}

/** The rules of one folder, from the bytes of its files. */
export class HostRules {
  readonly headers: (bytes?: Uint8Array) => HeaderRule[] = parserOf(parseHeaders);
  readonly redirects: (bytes?: Uint8Array) => RedirectRule[] = parserOf(parseRedirects);
}

/** One report for each of these files that `root` has. They are named by their path from the working directory. */
export function reportHostFiles(root: string): HostFileReport[] {
  return HOST_FILES.flatMap((name) => {
    const bytes = readHostFile(root, name);
    if (!bytes) return [];
    const { rules, notes } = (name === '_headers' ? parseHeaders : parseRedirects)(decodeText(bytes));
    return { file: path.relative('.', path.join(root, name)).split(path.sep).join('/'), rules: rules.length, notes };
  });
}

/** A sentence about the file, and one for each reason that some of its lines have a note. */
export function describeHostFile({ file, rules, notes }: HostFileReport): { text: string; lines: string[] } {
  const byEnd = new Map<string, number[]>();
  for (const { line, isApplied, reason } of notes) {
    const end = isApplied ? `applied, but ${reason}.` : `not applied, since ${reason}.`;
    byEnd.set(end, [...(byEnd.get(end) ?? []), line]);
  }
  const lines = [...byEnd].map(
    ([end, all]) => `${all.length > 1 ? `Lines ${all.join(', ')} are` : `Line ${all[0]} is`} ${end}`,
  );
  return { text: `Applied ${counted(rules, 'rule')} of ${file}.`, lines };
}

/** `reports`, as lines for a terminal. */
export function hostFileLines(reports: HostFileReport[] = []): string[] {
  return reports.map(describeHostFile).flatMap(({ text, lines }) => [text, ...lines.map((line) => `  ${line}`)]);
}
