import { inspect } from 'node:util';

export function show(value: unknown): string {
  return inspect(value, { depth: 1, breakLength: Infinity, maxStringLength: 200, maxArrayLength: 5 });
}

/** The one shape of a refusal: what was given, and what is allowed. */
export function badInput(name: string, value: unknown, allowed: string): Error {
  return new Error(`${name} must be ${allowed}, but it is ${show(value)}.`);
}

export interface NumberRange {
  min: number;
  max?: number;
  whole?: boolean;
}

/** The longest time that a timer can wait. */
export const DURATION_MS: NumberRange = { min: 0, max: 2 ** 31 - 1 };

export function checkNumber(name: string, value: unknown, { min, max, whole }: NumberRange): asserts value is number {
  const isNumber = typeof value === 'number' && (whole ? Number.isInteger(value) : Number.isFinite(value));
  if (isNumber && value >= min && value <= (max ?? Infinity)) return;
  const range = max === undefined ? `of ${min} or more` : `from ${min} to ${max}`;
  throw badInput(name, value, `a ${whole ? 'whole ' : ''}number ${range}`);
}

export function checkChoice<T>(name: string, value: unknown, choices: readonly T[]): asserts value is T {
  if (!choices.includes(value as T)) throw badInput(name, value, `one of ${choices.map(show).join(', ')}`);
}

export function checkText(name: string, value: unknown): asserts value is string {
  if (typeof value !== 'string' || value === '') throw badInput(name, value, 'a string that is not empty');
}

export function checkTexts(name: string, value: unknown): asserts value is string[] {
  const isList = Array.isArray(value) && value.length > 0 && value.every((item) => typeof item === 'string');
  if (!isList) throw badInput(name, value, 'an array of one or more strings');
}

export function checkObject(name: string, value: unknown, allowed: string): asserts value is object {
  if (typeof value !== 'object' || value === null || Array.isArray(value)) throw badInput(name, value, allowed);
}

/** A misspelt key would otherwise be ignored, and the test would prove less than it says. */
export function checkKeys(name: string, value: unknown, keys: readonly string[]): void {
  checkObject(name, value, `an object with any of ${keys.join(', ')}`);
  const unknown = Object.keys(value).find((key) => !keys.includes(key));
  if (unknown !== undefined) throw new Error(`${name} has no option ${show(unknown)}. It takes ${keys.join(', ')}.`);
}

export function messageOf(error: unknown): string {
  // Node reports a host that refused on both IPv4 and IPv6 as an AggregateError with no message of its own.
  if (error instanceof AggregateError && !error.message) return messageOf(error.errors.at(-1));
  return error instanceof Error ? error.message : String(error);
}
