import { expect, test } from '@playwright/test';
import fc from 'fast-check';
import { checkConfig } from '../../worker/config/check-config';
import type { WorkerConfig } from '../../worker/config/options';
import { sliceRange } from '../../worker/base/range';
import { createUrlMatcher } from '../../worker/config/url-match';

const SEEDED = { seed: Number(process.env.SWOFF_SEED) || 1, numRuns: 300 };
const BASE = 'https://app.test/base/swoff.js';

const name = fc
  .string({ unit: fc.constantFrom(...'abZ09 @[]()!$&+,;=:\'"^|~_-.é字😀%#?*{}<>`'), minLength: 1 })
  .filter((text) => !/^\.+$/.test(text));
const encoded = (text: string) => [...Buffer.from(text)].map((byte) => `%${byte.toString(16)}`).join('');
const raw = (text: string) => text.replace(/[%#?*]| $/g, encoded);
const matcherOf = (...urls: (string | RegExp)[]) =>
  createUrlMatcher(
    urls.map((url) => ({ url })),
    BASE,
  );
/** Gives the `url` of the entry that a request finds. */
function finderOf(...urls: (string | RegExp)[]) {
  const { match } = matcherOf(...urls);
  return (url: string) => match(url)?.entry.url;
}

test('a name is found in any spelling, and only that name', { tag: '@node' }, () => {
  const spelling = fc.constantFrom(raw, encoded);
  const property = fc.property(name, name, spelling, spelling, (listed, other, write, read) => {
    const [url, otherUrl] = [listed, other].map((one) => `./${write(one)}`);
    const find = finderOf('./**', otherUrl, url);
    expect(find(`/base/${read(listed)}?utm_medium=x#part`)).toBe(url);
    expect(find(`/base/${read(other)}`)).toBe(otherUrl);
    expect(find(`/base/${read(listed)}?page=2`)).toBe('./**');
    expect(finderOf(url)(`/base/${read(listed)}?page=2`)).toBeUndefined();
    expect(finderOf(url)(`/base/${read(other)}`)).toBe(other === listed ? url : undefined);
  });
  fc.assert(property, SEEDED);
});

test('a canonical URL is its own canonical form', { tag: '@node' }, () => {
  const { canonical } = matcherOf();
  const property = fc.property(fc.webUrl({ withQueryParameters: true, withFragments: true }), (url) => {
    expect(canonical(canonical(url))).toBe(canonical(url));
  });
  fc.assert(property, SEEDED);
});

test('one star stops at a slash, two do not, and all else in a glob is literal', { tag: '@node' }, () => {
  const property = fc.property(name, fc.array(name, { minLength: 1, maxLength: 4 }), (folder, parts) => {
    const url = `/${encoded(folder)}/${parts.map(raw).join('/')}.png?v=1`;
    const [otherFolder, shallow, deep] = ['x/**', '/*.png', '/**/*.png'].map((rest) => `/${raw(folder)}${rest}`);
    expect(finderOf(otherFolder, shallow, deep)(url)).toBe(parts.length === 1 ? shallow : deep);
    expect(finderOf(otherFolder, deep, shallow)(url)).toBe(deep);
    expect(finderOf('/**')(`https://app.test.example${url}`)).toBeUndefined();
    const global = /^\/.*\.png/g;
    const find = finderOf(global, '/**');
    expect([find(url), find(url)]).toEqual([global, global]);
  });
  fc.assert(property, SEEDED);
});

test('a range gets exactly its bytes, 416, or the whole file', { tag: '@node' }, async () => {
  const position = fc.option(fc.nat(40), { nil: undefined });
  const property = fc.asyncProperty(fc.uint8Array({ maxLength: 30 }), position, position, async (file, first, last) => {
    const answer = await sliceRange(new Response(file), `bytes=${first ?? ''}-${last ?? ''}`);
    const isValid = first === undefined ? last !== undefined : first <= (last ?? Infinity);
    const isWanted = (index) =>
      !isValid || (first === undefined ? index >= file.length - last! : index >= first && index <= (last ?? Infinity));
    const indexes = [...file.keys()].filter(isWanted);
    expect([...new Uint8Array(await answer.arrayBuffer())]).toEqual(indexes.map((index) => file[index]));
    expect(answer.status).toBe(isValid ? (indexes.length ? 206 : 416) : 200);
    const span = indexes.length ? `${indexes[0]}-${indexes.at(-1)}` : '*';
    expect(answer.headers.get('content-range')).toBe(isValid ? `bytes ${span}/${file.length}` : null);
  });
  await fc.assert(property, SEEDED);
});

test('no configuration makes the check throw', { tag: '@node' }, () => {
  const value = fc.oneof(
    fc.anything({ withBigInt: true }),
    name,
    fc.constantFrom('/a', 'http://[', 'https://*:*/', /a/),
  );
  const fields = (...keys) => fc.dictionary(fc.oneof(fc.constantFrom('constructor', ...keys), fc.string()), value);
  const entry = fields('url', 'cacheAsap', 'strategy', 'fallback', 'integrity', 'maxEntries');
  const options = fields('ignoreParams', 'navigationFallback', 'networkTimeoutMs', 'legacyCaches');
  const urls = fc.oneof(fc.array(fc.oneof(entry, value)), value);
  const property = fc.property(options, value, urls, (given, cacheName, list) => {
    const { problems } = checkConfig({ ...given, cacheName, urls: list } as WorkerConfig, BASE);
    if (typeof cacheName !== 'string' || !Array.isArray(list)) expect(problems).not.toEqual([]);
  });
  fc.assert(property, SEEDED);
});

test('holes and duplicates are harmless, and each misspelt key is named', { tag: '@node' }, () => {
  const entry = fc.record({ url: fc.constantFrom('/a', '/b', '/c'), cacheAsap: fc.boolean(), typo: fc.boolean() });
  const property = fc.property(fc.array(fc.option(entry)), (list) => {
    const urls = list.map(
      (item) => item && { url: item.url, cacheAsap: item.cacheAsap, ...(item.typo && { asap: 1 }) },
    );
    const { problems, matcher } = checkConfig({ cacheName: 'v1', urls }, BASE);
    const entries = list.filter((item) => item !== null);
    const named = entries.filter(({ typo }) => typo).map(({ url }) => `${url} has the unknown key asap`);
    expect(problems).toEqual(named.map((text) => expect.stringContaining(text)));
    expect(matcher.named).toHaveLength(new Set(entries.map(({ url }) => url)).size);
    for (const { url } of entries) {
      const cacheAsap = entries.some((other) => other.url === url && other.cacheAsap);
      expect(matcher.match(url)?.entry).toEqual({ url, cacheAsap });
    }
  });
  fc.assert(property, SEEDED);
});
