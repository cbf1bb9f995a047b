import { tokenizer, tokTypes } from 'acorn';

const OPTIONS = { ecmaVersion: 'latest' } as const;

/** `code` without its line breaks and comments. It must have every semicolon, and no template literal. */
export function onOneLine(code: string): string {
  let [line, lastEnd] = ['', 0];
  for (const { start, end } of tokenizer(code, OPTIONS)) {
    line += (start > lastEnd ? ' ' : '') + code.slice(start, end);
    lastEnd = end;
  }
  return line;
}

/** A script that runs the one line `statement` first. Its own lines keep their numbers, and strict code stays strict. */
export function withPrefix(script: Buffer, statement: string): Buffer {
  // The byte order marks of UTF-16.
  if (script[0] === 0xff || script[0] === 0xfe) return script;
  const source = script.toString();
  const [start = '', mark = '', hashbang] = /^(\uFEFF?)(#!)?/.exec(source) ?? [];
  const directive = isStrict(source.slice(mark.length)) ? "'use strict';" : '';
  const prefix = `${mark}${directive}${statement}${hashbang ? '//' : ''}`;
  return Buffer.concat([Buffer.from(prefix), script.subarray(Buffer.byteLength(start))]);
}

function isStrict(source: string): boolean {
  try {
    for (const { type, start, end } of tokenizer(source, OPTIONS)) {
      if (type !== tokTypes.string && type !== tokTypes.semi) break;
      if (source.slice(start + 1, end - 1) === 'use strict') return true;
    }
  } catch {
    // The browser reports the syntax error.
  }
  return false;
}
