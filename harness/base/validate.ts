import { distance } from 'fastest-levenshtein';
import * as v from 'valibot';
import { show } from './wording';

// Schemas for what users pass in. Each is given the name under which a refusal mentions the value.

export type Schema = v.GenericSchema;

/** Throws if `value` does not fit. An unknown key is reported first, since a misspelling may explain the rest. */
export function validate(schema: Schema, value: unknown): void {
  const { issues } = v.safeParse(schema, value);
  if (issues) throw new Error((issues.find(({ type }) => type === 'strict_object') ?? issues[0]).message);
}

const refusal = (name: string, value: unknown, allowed: string) =>
  `${name} must be ${allowed}, but it is ${show(value)}.`;

/** The refusal of a schema, for a check that needs more than the value itself. */
export function badInput(name: string, value: unknown, allowed: string): Error {
  return new Error(refusal(name, value, allowed));
}

/** `schema`, with one message that shows the whole value: "NAME must be ALLOWED, but it is VALUE." */
export function described(name: string, allowed: string, schema: Schema): Schema {
  return v.custom(
    (value) => v.is(schema, value),
    ({ input }) => refusal(name, input, allowed),
  );
}

export interface NumberRange {
  min: number;
  max?: number;
  whole?: boolean;
}

/** The longest time that a timer can wait. */
export const MAX_TIMER_MS = 2 ** 31 - 1;
export const DURATION_MS: NumberRange = { min: 0, max: MAX_TIMER_MS };

export function numberSchema(name: string, { min, max, whole }: NumberRange): Schema {
  const range = max === undefined ? `of ${min} or more` : `from ${min} to ${max}`;
  const schema = v.pipe(v.number(), whole ? v.integer() : v.finite(), v.minValue(min), v.maxValue(max ?? Infinity));
  return described(name, `a ${whole ? 'whole ' : ''}number ${range}`, schema);
}

export function choiceSchema(name: string, choices: readonly (string | boolean | null)[]): Schema {
  const schema = v.union(choices.map((choice) => (choice === null ? v.null() : v.literal(choice))));
  return described(name, `one of ${choices.map(show).join(', ')}`, schema);
}

export const booleanSchema = (name: string): Schema => choiceSchema(name, [true, false]);

export const textSchema = (name: string): Schema =>
  described(name, 'a string that is not empty', v.pipe(v.string(), v.nonEmpty()));

export const textsSchema = (name: string): Schema =>
  described(name, 'an array of one or more strings', v.pipe(v.array(v.string()), v.nonEmpty()));

/** One `item`, or an array of them. */
export const oneOrMany = (item: Schema): Schema =>
  v.pipe(
    v.unknown(),
    v.transform((value) => [value].flat()),
    v.array(item),
  );

/** Valibot's own object schemas accept arrays. */
export const NOT_AN_ARRAY = v.custom<Record<string, unknown>>((value) => !Array.isArray(value));

export const objectSchema = (name: string, allowed: string): Schema =>
  described(name, allowed, v.pipe(NOT_AN_ARRAY, v.object({})));

/** A paragraph with the key that `wrong` is likely to be a misspelling of, if there is one. */
function suggestion(wrong: string, keys: string[]): string {
  const bare = (key: string) => key.toLowerCase().replace(/[-_]/g, '');
  const distanceTo = (key: string) => distance(bare(wrong), bare(key));
  const [nearest] = keys.toSorted((a, b) => distanceTo(a) - distanceTo(b));
  const isNear = nearest !== undefined && distanceTo(nearest) <= Math.max(2, wrong.length / 3);
  return isNear ? `\n\nDid you mean ${show(nearest)}?` : '';
}

/** An object with these fields and no others. A misspelt key that was ignored would let a test prove less than it says. */
export function optionsSchema<Options = Record<string, unknown>>(
  name: string,
  fields: Record<keyof Options, Schema>,
  hint?: (wrong: string, keys: string[]) => string,
): Schema {
  const keys = Object.keys(fields);
  const blank = Object.fromEntries(keys.map((key) => [key, undefined]));
  return v.pipe(
    objectSchema(name, `an object with any of ${keys.join(', ')}`),
    // With every key present, a required field that is missing is refused in the words of its own schema.
    v.transform((given) => ({ ...blank, ...(given as object) })),
    v.strictObject(
      fields as v.ObjectEntries,
      ({ input }) =>
        `${name} has no option ${show(input)}. It takes ${keys.join(', ')}.${hint?.(String(input), keys) ?? ''}`,
    ),
  );
}

/** For what a config file holds. Its lists of keys are long, so a refusal also points to the nearest one. */
export const settingsSchema = <Options = Record<string, unknown>>(
  name: string,
  fields: Record<keyof Options, Schema>,
): Schema => optionsSchema<Options>(name, fields, suggestion);
