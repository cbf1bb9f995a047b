// Swoff: an offline service worker. Edit the three constants, put this file in your app's root, and register it:
//
//   navigator.serviceWorker.register('/swoff.js');

// The name of the cache. Change it with each release, and browsers install the files anew.
const CACHE_NAME = 'myapp1.0.0';

// A listed URL comes from the network, and from the cache when the network is gone, broken or too slow.
// Anything else is left to the browser.
//
//   { url: '/app.js', cacheAsap: true }     stored at install; these files are one release, all or nothing
//   { url: '/report.json' }                 stored when it is next requested with GET
//   { url: '/tiles/**', maxEntries: 500 }   the same, for each URL that a glob or a RegExp matches
//   { url: '/api/notes/**', outbox: true }  writes are queued while they cannot be sent, and then sent in order
//
// More fields: strategy, anyQuery, optional, refresh, revision, integrity, fallback, maxAgeSeconds, allowOpaque,
// allowPrivate.
// prettier-ignore
const URL_CACHE_INFO = [
  { url: './', cacheAsap: true },
];

// networkTimeoutMs (3000), appShell, navigationFallback, serverRoutes, ignoreParams, activate, legacyCaches,
// unregister, log.
const SWOFF_OPTIONS = {};

// ---- The Swoff runtime starts below this line. There is nothing more to edit. ----
(() => {
  "use strict";
  // worker/config/options.ts
  var STRATEGIES = ["network-first", "cache-first", "stale-while-revalidate"];
  var DEFAULT_TIMEOUT_MS = 3e3;
  var changesOnlyWithRelease = (entry) => !!entry.cacheAsap && !entry.refresh;

  // worker/config/glob.ts
  var STAR = "swoff0star";
  function globToRegExp(glob, star = "*") {
    const source = glob.replaceAll(star, STAR).replace(/[$()*+.?[\\\]^{|}]/g, "\\$&").replaceAll(`/${STAR}${STAR}/`, "/(.*/)?").replaceAll(STAR + STAR, ".*").replaceAll(STAR, "[^/]*");
    return RegExp(`^${source}$`);
  }

  // worker/config/url-forms.ts
  var isOnOrigin = (url, origin) => url.startsWith(origin + "/");
  var shortUrl = (url, origin) => isOnOrigin(url, origin) ? url.slice(origin.length) : url;
  var withoutFragment = (url) => url.replace(/#.*/, "");
  var withoutQuery = (url) => url.replace(/[?#].*/, "");
  var withoutIndexHtml = (url) => url.replace(/^([^?]*\/)index\.html(?=\?|$)/, "$1");
  var withIndexHtml = (path) => path.replace(/(^|\/)$/, "$1index.html");
  function indexAlias(url) {
    const folder = withoutIndexHtml(url);
    return folder === url ? url.replace(/^[^?]+/, withIndexHtml) : folder;
  }
  var pageStem = (url) => withoutIndexHtml(url).replace(/^([^?]*?)(\.html|\/)?(?=\?|$)/, "$1");
  function matchesUrlOrPath(pattern, url, origin) {
    return url.search(pattern) >= 0 || shortUrl(url, origin).search(pattern) >= 0;
  }

  // worker/config/url-match.ts
  var isPattern = (url) => typeof url !== "string" || url.includes("*");
  function normalizeEscapes(text, harmless) {
    return text.replace(/%([\da-f]{2})?/gi, (_, hex = "25") => {
      const character = String.fromCharCode(parseInt(hex, 16));
      return harmless.test(character) ? character : "%" + hex.toUpperCase();
    });
  }
  function createUrlMatcher(entries, base, ignoreParams = ["utm_*", "fbclid", "gclid"]) {
    const workerOrigin = new URL(base).origin;
    const ignored = [ignoreParams].flat().map((name) => typeof name === "string" ? globToRegExp(name) : name);
    function canonical(url) {
      const { origin, pathname, search } = new URL(url, base);
      const query = normalizeEscapes(search.slice(1).replaceAll("+", "%20"), /[\w!$'()*,./:@[\]^|~-]/).split("&").filter((pair) => pair && ignored.every((name) => pair.replace(/=.*/, "").search(name) < 0)).join("&");
      return origin + normalizeEscapes(pathname, /[\w!$&'()*+,.:;=@[\]^|~-]/) + (query && "?" + query);
    }
    const names2 = /* @__PURE__ */ new Map();
    const pages = /* @__PURE__ */ new Map();
    const lowerCasePages = /* @__PURE__ */ new Map();
    const patterns = [];
    for (const entry of entries) {
      const { url } = entry;
      if (typeof url !== "string") {
        patterns.push([entry, (href) => matchesUrlOrPath(url, href, workerOrigin)]);
      } else if (isPattern(url)) {
        const glob = canonical(url.replaceAll("*", STAR));
        const pattern = globToRegExp(glob, STAR);
        patterns.push([entry, (href) => pattern.test(glob.includes("?") ? href : withoutQuery(href))]);
      } else {
        const name = keyFor(entry, canonical(url));
        const earlier = names2.get(name);
        if (earlier) earlier.entry = mergeDuplicates(earlier.entry, entry);
        else {
          const match2 = { entry, key: withoutFragment(new URL(url, base).href) };
          names2.set(name, match2);
          const stem = pageStem(name);
          if (!pages.has(stem) || name === `${stem}.html`) pages.set(stem, match2);
          if (stem !== name) lowerCasePages.set(stem.toLowerCase(), match2);
        }
      }
    }
    const findFile = (key) => names2.get(key) ?? names2.get(indexAlias(key));
    const findPage = (key) => findFile(key) ?? pages.get(pageStem(key));
    const findHosted = (key) => findPage(key) ?? lowerCasePages.get(pageStem(key));
    const ifAnyQuery = (found) => found?.entry.anyQuery ? found : void 0;
    function match(url, isNavigation2) {
      const key = names2.has(url) ? url : canonical(url);
      const named = isNavigation2 ? findPage(key) : findFile(key);
      if (named) return named;
      const entry = patterns.find(([, test]) => test(key))?.[0];
      return entry ? { entry, key: keyFor(entry, key) } : ifAnyQuery(findHosted(withoutQuery(key)));
    }
    function hostedFile(url) {
      const key = canonical(url);
      return findHosted(key) ?? ifAnyQuery(findHosted(withoutQuery(key)));
    }
    return { named: [...names2.values()], canonical, match, hostedFile };
  }
  var keyFor = ({ anyQuery }, url) => anyQuery ? withoutQuery(url) : url;
  function createRouteTest(routes, base) {
    const entries = [routes ?? []].flat().map((url) => ({ url, anyQuery: !String(url).includes("?") }));
    const { match } = createUrlMatcher(entries, base);
    return (url) => !!match(url, true);
  }
  function mergeDuplicates(first, second) {
    const rank = ({ cacheAsap: cacheAsap2, optional: optional2 }) => cacheAsap2 ? optional2 ? 1 : 2 : 0;
    const { cacheAsap, optional } = rank(second) > rank(first) ? second : first;
    return { ...second, ...first, cacheAsap, optional };
  }

  // worker/config/outbox-entries.ts
  var isCacheEntry = ({ outbox, ...fields }) => !outbox || Object.entries(fields).some(([key, value]) => value && key !== "url" && key !== "anyQuery");
  function createOutboxTest(entries, base) {
    const urls = entries.filter(({ outbox }) => outbox).map(({ url }) => url);
    const collections = urls.flatMap((url) => typeof url === "string" && /.\/\*\*$/.test(url) ? url.slice(0, -3) : []);
    return createRouteTest([...urls, ...collections], base);
  }

  // worker/config/check-config.ts
  var isText = (value) => typeof value === "string";
  var isName = (value) => isText(value) || value instanceof RegExp;
  var oneOf = (...words) => [words.join(" or "), (value) => words.includes(value)];
  var flag = [];
  var positive = ["a number above 0", (value) => typeof value === "number" && value > 0];
  var names = ["names or a RegExp", (value) => [value].flat().every(isName)];
  function checkConfig({ cacheName, urls, ...given }, base) {
    const problems = [];
    function isUrl(value) {
      try {
        return isText(value) && value && /^https?:/.test(new URL(value.replaceAll("*", "x"), base).href);
      } catch {
        return false;
      }
    }
    const isUrlOrRegExp = (value) => value instanceof RegExp || isUrl(value);
    const url = ["an http(s) URL", isUrl];
    const entryRules = {
      url: ["an http(s) URL, a glob or a RegExp", isUrlOrRegExp],
      cacheAsap: flag,
      strategy: oneOf(...STRATEGIES),
      anyQuery: flag,
      optional: flag,
      refresh: flag,
      revision: ["a string", (value) => isText(value) || typeof value === "number"],
      integrity: ["like sha384-\u2026", (value) => isText(value) && /^(\s*sha(256|384|512)-[\w+/=]+)+\s*$/.test(value)],
      fallback: url,
      maxEntries: positive,
      maxAgeSeconds: positive,
      allowOpaque: flag,
      allowPrivate: flag,
      outbox: flag
    };
    const optionRules = {
      networkTimeoutMs: positive,
      appShell: url,
      navigationFallback: url,
      serverRoutes: ["URLs, globs or RegExps", (value) => [value].flat().every(isUrlOrRegExp)],
      ignoreParams: names,
      activate: oneOf("immediately", "on-request"),
      legacyCaches: names,
      unregister: flag,
      log: flag
    };
    function keepValid(subject, fields, rules) {
      const valid = Object.entries(fields).filter(([key, value]) => {
        const [expected, test] = rules[key] instanceof Array ? rules[key] : [];
        if (!(rules[key] instanceof Array)) {
          problems.push(`${subject} has the unknown key ${key}. Known keys: ${Object.keys(rules).join(", ")}.`);
        } else if (value != null && test && !test(value)) {
          problems.push(`${subject} has ${key}: ${show(value)}, which must be ${expected}.`);
        } else return value != null;
      });
      return Object.fromEntries(valid);
    }
    if (!isText(cacheName) || !cacheName) problems.push("CACHE_NAME must be a string that is not empty.");
    if (!Array.isArray(urls)) problems.push("URL_CACHE_INFO must be an array.");
    const options = keepValid("SWOFF_OPTIONS", given, optionRules);
    const entries = [urls].flat().flatMap((listed) => {
      if (!listed) return [];
      const subject = `The entry ${show(listed.url ?? listed)}`;
      if (listed.url == null) problems.push(`${subject} has no url. Write it as { url: '/file' }.`);
      const entry = typeof listed === "object" ? keepValid(subject, listed, entryRules) : {};
      if (!entry.url) return [];
      if (entry.cacheAsap && (isPattern(entry.url) || entry.maxEntries || entry.maxAgeSeconds)) {
        problems.push(`${subject} has cacheAsap: true, so it cannot be a pattern or have bounds.`);
        return [];
      }
      return entry;
    });
    const matcher = createUrlMatcher(entries.filter(isCacheEntry), base, options.ignoreParams);
    function requirePrecached(role, page) {
      if (page && !matcher.match(page)?.entry.cacheAsap) {
        problems.push(`The ${role} ${page} must be listed with cacheAsap: true.`);
      }
    }
    requirePrecached("appShell", options.appShell);
    for (const fallback of /* @__PURE__ */ new Set([options.navigationFallback, ...entries.map((entry) => entry.fallback)])) {
      requirePrecached("fallback", fallback);
    }
    const isServerRoute = createRouteTest(options.serverRoutes, base);
    return { options, entries, matcher, isServerRoute, isOutboxUrl: createOutboxTest(entries, base), problems };
  }
  function show(value) {
    try {
      return isName(value) ? String(value) : JSON.stringify(value);
    } catch {
      return typeof value;
    }
  }

  // worker/base/settings.ts
  var worker = globalThis;
  var settings;
  function configure(config) {
    const { cacheName } = config;
    const { options, entries, matcher, isServerRoute, isOutboxUrl, problems } = checkConfig(config, location.href);
    const timeoutMs = options.networkTimeoutMs ?? DEFAULT_TIMEOUT_MS;
    settings = {
      cacheName,
      options,
      matcher,
      isServerRoute,
      hasOutbox: entries.some(({ outbox }) => outbox),
      isOutboxUrl,
      precached: matcher.named.filter(({ entry }) => entry.cacheAsap),
      configProblems: problems,
      timeoutMs,
      silenceMs: Math.max(1e4, timeoutMs * 5),
      fingerprint: hashOf(JSON.stringify([cacheName, entries]))
    };
  }
  function hashOf(text) {
    let hash = 0;
    for (let i = 0; i < text.length; i++) hash = Math.imul(hash ^ text.charCodeAt(i), 16777619);
    return hash;
  }
  function log(...words) {
    if (settings.options.log) console.log("[swoff]", ...words);
  }

  // worker/base/http.ts
  var FILE_ENDING = /^[^?#]*\.([cm]?js|css|json|webmanifest|wasm|png|jpe?g|gif|svg|webp|avif|ico|woff2?|[ot]tf|mp[34]|webm|ogg|wav|txt|xml|csv|pdf|zip|bin)([?#]|$)/i;
  var header = (message, name) => message?.headers.get(name) ?? "";
  var isHtml = (response) => /^text\/html/i.test(header(response, "content-type"));
  var isOpaque = (response) => response.type === "opaque";
  var isEndless = (response) => /event-stream|mixed-replace/.test(header(response, "content-type"));
  var isNavigation = (request) => request?.mode === "navigate";
  var isHead = (request) => request.method === "HEAD";
  var withoutUrl = (response) => new Response(response.body, response);
  var isCode = (request) => /script|style|worker/.test(request.destination);
  var isFile = (url) => FILE_ENDING.test(url);

  // worker/base/timing.ts
  var POOL_SIZE = 8;
  function within(ms, work) {
    return new Promise((resolve, reject) => {
      const timer = setTimeout(resolve, Math.min(ms, 2 ** 31 - 1));
      void work.then(resolve, reject).finally(() => clearTimeout(timer));
    });
  }
  var sleep = (ms) => within(ms, new Promise(() => {
  }));
  async function inPool(items, task, size = POOL_SIZE) {
    const queue = items.values();
    const lane = async () => {
      for (const item of queue) await task(item);
    };
    await Promise.all(Array.from({ length: size }, lane));
  }

  // worker/storage/cached-responses.ts
  var LABEL_HEADER = "swoff-label";
  var ANY_VARIANT = { ignoreVary: true };
  var labelOf = (key) => JSON.parse(decodeURI(header(key, LABEL_HEADER)) || "null");
  var isOwn = (label) => label?.scope === worker.registration.scope;
  var openExisting = async (name) => await caches.has(name) ? caches.open(name) : void 0;
  var readCached = (cacheName, url) => caches.match(url, { cacheName, ...ANY_VARIANT });
  var readLabel = async (name, url) => labelOf((await (await openExisting(name))?.keys(url, ANY_VARIANT))?.[0]);
  var isExpired = ({ maxAgeSeconds = Infinity }, { at }) => Date.now() - at > maxAgeSeconds * 1e3;
  function requestToRepeat({ request, page, eager }, cached) {
    if (request !== void 0) return request;
    if (page) return { headers: [["accept", "text/html"]] };
    return (eager || /css|javascript/.test(header(cached, "content-type"))) && {};
  }
  function writeCached(cache, url, response, label) {
    if (header(response, "vary").includes("*")) {
      response = withoutUrl(response);
      response.headers.delete("vary");
    }
    const text = encodeURI(JSON.stringify({ ...label, scope: worker.registration.scope }));
    return cache.put(new Request(url, { headers: { [LABEL_HEADER]: text } }), response);
  }
  var readLabels = async (name) => (await (await openExisting(name))?.keys() ?? []).map((key) => [key.url, labelOf(key)]);
  var listCached = async (name) => new Map((await readLabels(name)).filter((pair) => isOwn(pair[1])));
  async function removeCached(name, test, before) {
    const cache = await openExisting(name);
    await inPool([...await listCached(name)], async ([url, label]) => {
      if (!test(label, url)) return;
      await before?.(url, label);
      await cache?.delete(url, ANY_VARIANT);
    });
  }
  async function removeCache(name) {
    const isShared = (await readLabels(name).catch(() => [])).some(([, label]) => label && !isOwn(label));
    await (isShared ? removeCached(name, () => true) : caches.delete(name));
  }

  // worker/storage/state.ts
  var STORE = "scopes";
  async function transact(mode, act) {
    const done = new Promise((resolve, reject) => {
      const opening = indexedDB.open("swoff");
      opening.onupgradeneeded = () => opening.result.createObjectStore(STORE);
      opening.onerror = () => reject(opening.error);
      opening.onsuccess = () => {
        const transaction = opening.result.transaction(STORE, mode);
        const request2 = act(transaction.objectStore(STORE), worker.registration.scope);
        transaction.oncomplete = () => resolve(request2);
        transaction.onabort = () => reject(transaction.error);
        opening.result.close();
      };
    });
    const request = await within(1e4, done);
    if (!request) throw Error("IndexedDB does not answer");
    return request.result;
  }
  var readState = async () => await transact("readonly", (store2, scope) => store2.get(scope)) ?? {
    format: 1,
    releases: [],
    pinned: []
  };
  var saveState = (state) => transact("readwrite", (store2, scope) => state.releases.length ? store2.put(state, scope) : store2.delete(scope));
  async function changeState(change) {
    const run2 = async () => {
      const state = await readState();
      const before = JSON.stringify(state);
      const result = await change(state);
      if (JSON.stringify(state) !== before) await saveState(state);
      return result;
    };
    return navigator.locks ? navigator.locks.request(`swoff ${worker.registration.scope}`, run2) : run2();
  }
  var activeRelease = (state) => state.releases.find(({ status }) => status === "active");
  var temporaryCacheName = ({ name, tag }) => `${name} (swoff ${tag})`;
  function addRelease(state, status) {
    const tag = Math.random().toString(36).slice(2);
    const { cacheName, fingerprint } = settings;
    const release = { tag, fingerprint, status, name: cacheName, cache: cacheName };
    state.releases.push(release);
    return release;
  }
  async function removeReleases(state, test) {
    for (const release of state.releases.filter(test)) {
      await removeCache(release.cache);
      state.releases = state.releases.filter((other) => other !== release);
    }
  }

  // worker/lifecycle/clients.ts
  var WATCH_INTERVAL_MS = 300;
  var pinnedClients = /* @__PURE__ */ new Set();
  var slowClients = /* @__PURE__ */ new Set();
  var oldClients = /* @__PURE__ */ new Map();
  var watchTimer;
  var hostedName = (url) => pageStem(withoutQuery(settings.matcher.canonical(url)));
  function loadClients({ releases, pinned }) {
    pinned.forEach((id) => pinnedClients.add(id));
    oldClients.clear();
    const { canonical } = settings.matcher;
    for (const { cache, pages = [], urls = [], anyQueryUrls = [] } of releases) {
      const keys = new Map(urls.map((url) => [canonical(url), url]));
      const hosted = new Map(anyQueryUrls.map((url) => [hostedName(url), url]));
      const keyOf = (url) => keys.get(canonical(url)) ?? hosted.get(hostedName(url));
      pages.forEach((id) => oldClients.set(id, { cache, keyOf }));
    }
    watchOldClients();
  }
  async function pinClient(id) {
    if (!id || pinnedClients.has(id)) return;
    pinnedClients.add(id);
    await changeState((state) => state.pinned.push(id));
  }
  function addWebWorker(id, parent) {
    if (slowClients.has(parent)) slowClients.add(id);
    return Promise.all([pinnedClients.has(parent) && pinClient(id), oldClients.has(parent) && addOldClient(id, parent)]);
  }
  async function addOldClient(id, parent) {
    oldClients.set(id, oldClients.get(parent));
    await changeState((state) => {
      state.releases.find(({ pages }) => pages?.includes(parent))?.pages.push(id);
      loadClients(state);
    });
  }
  async function stillOpen(ids) {
    const isClosed = (id) => within(
      1e3,
      worker.clients.get(id).then((client) => !client)
    );
    const closed = await Promise.all(ids.map(isClosed));
    return ids.filter((_, index) => !closed[index]);
  }
  function watchOldClients() {
    clearTimeout(watchTimer);
    if (!oldClients.size) return;
    const look = async () => (await stillOpen([...oldClients.keys()])).length < oldClients.size && removeUnusedReleases();
    watchTimer = setTimeout(() => void look().then(watchOldClients, log), WATCH_INTERVAL_MS);
  }
  function removeUnusedReleases(isAbandoned) {
    return changeState(async (state) => {
      state.pinned = await stillOpen(state.pinned);
      for (const release of state.releases) release.pages && (release.pages = await stillOpen(release.pages));
      await removeReleases(
        state,
        (release) => release.status === "retired" ? !release.pages?.length : release.status !== "active" && isAbandoned?.(release)
      );
      loadClients(state);
      return state.releases;
    });
  }

  // worker/lifecycle/phase.ts
  var lifecycle = { phase: "starting", refill: { phase: "allowed" }, newestPageId: "" };
  function serveAfter(work) {
    lifecycle.ready = work.catch(log).finally(() => {
      if (lifecycle.phase === "starting") lifecycle.phase = "serving";
    });
    return lifecycle.ready;
  }
  var hasSuccessor = () => worker.registration.installing ?? worker.registration.waiting;

  // worker/lifecycle/keep-alive.ts
  var KEEP_ALIVE_MS = 12e4;
  var YIELD_MS = 200;
  var openEvents = /* @__PURE__ */ new Set();
  function keepAlive(event, work, limitMs = KEEP_ALIVE_MS) {
    event.waitUntil(
      new Promise((end) => {
        openEvents.add(end);
        void within(lifecycle.phase === "yielding" ? YIELD_MS : limitMs, work).catch(log).then(() => {
          openEvents.delete(end);
          end();
        });
      })
    );
  }
  var announceYield;
  var yielded = new Promise((resolve) => announceYield = resolve);
  var pause = (ms) => within(ms, yielded);
  function endOpenEvents() {
    announceYield();
    openEvents.forEach((end) => setTimeout(end, YIELD_MS));
  }

  // worker/config/revision.ts
  var revisionFromDigest = (hexDigest) => `swoff-${hexDigest.slice(0, 16)}`;
  var isBuiltRevision = (revision) => /^swoff-[\da-f]{16}$/.test(String(revision));

  // worker/base/digest.ts
  var MOST_COMPARED_BYTES = 64 * 1024 * 1024;
  var hexOf = (bytes) => [...bytes].map((byte) => byte.toString(16).padStart(2, "0")).join("");
  var digestOf = async (data, bits = "256") => new Uint8Array(await crypto.subtle.digest(`SHA-${bits}`, data));
  var sha256Hex = async (data) => hexOf(await digestOf(typeof data === "string" ? new TextEncoder().encode(data) : data));
  async function matchesIntegrity(response, integrity) {
    const bits = ["512", "384", "256"].find((size) => integrity.includes(`sha${size}-`));
    const digest = btoa(String.fromCharCode(...await digestOf(await response.clone().arrayBuffer(), bits)));
    return integrity.includes(`sha${bits}-${digest.replace(/=+/, "")}`);
  }
  async function revisionOf(response) {
    if (Number(header(response, "content-length")) > MOST_COMPARED_BYTES) return;
    return revisionFromDigest(await sha256Hex(await response.clone().arrayBuffer()));
  }
  var fitsRevision = async (response, revision) => !isBuiltRevision(revision) || (await revisionOf(response) ?? revision) === revision;

  // worker/base/body.ts
  var STREAM_ABOVE_BYTES = 4 * 1024 * 1024;
  function readAhead(response, onProgress) {
    const { headers } = response;
    const length = Number(headers.get("content-length"));
    const reader = response.clone().body?.getReader();
    let startStreaming;
    const large = new Promise((resolve) => startStreaming = resolve);
    async function read() {
      let bytes = 0;
      while (reader) {
        if (Math.max(bytes, length) > STREAM_ABOVE_BYTES) startStreaming();
        const chunk = await reader.read();
        if (chunk.done) break;
        bytes += chunk.value.length;
        onProgress?.();
      }
      if (reader && bytes < length && response.type === "basic" && !headers.has("content-encoding")) throw TypeError();
      return true;
    }
    const ended = read();
    const ready = Promise.race([large, ended]);
    return { ready, ended, stop: () => void reader?.cancel().catch(() => {
    }) };
  }

  // worker/base/cacheability.ts
  function isUnexpectedHtml(response, url, request, cached) {
    if (!isHtml(response)) return false;
    if (isFile(url)) return true;
    const accept = header(request, "accept");
    if (isNavigation(request) || accept.includes("html")) return false;
    return /script|style|worker|image|font|audio|video|manifest|json/.test(request?.destination ?? "") || /^[^*]*json[^*]*$/.test(accept) || !!cached && !isHtml(cached);
  }
  function isSameResource(response, { entry, key }) {
    const stem = (url) => pageStem(keyFor(entry, settings.matcher.canonical(url))).toLowerCase();
    const fileName = (url) => new URL(url).pathname.toLowerCase().split("/").pop();
    return stem(response.url) === stem(key) || !isHtml(response) && (response.type === "cors" || fileName(response.url) === fileName(key));
  }
  function reasonNotToCache(response, match, request, cached) {
    const { entry, key } = match;
    if (isOpaque(response)) return entry.allowOpaque ? void 0 : "is opaque";
    if (!response.ok || response.status === 206) return `answered ${response.status}`;
    if (response.redirected && !isSameResource(response, match)) return `redirected to ${response.url}`;
    if (isUnexpectedHtml(response, key, request, cached)) return "answered with an HTML page";
    if (isEndless(response)) return "is a stream";
    if (isPattern(entry.url) && !entry.allowPrivate && /no-store/i.test(header(response, "cache-control"))) {
      return "is marked no-store";
    }
  }

  // worker/storage/download.ts
  var INTEGRITY_MISMATCH = "does not match its integrity";
  var progressAt = 0;
  var noteProgress = () => progressAt = Date.now();
  var badResponse = (text) => ({ code: "response", text });
  async function download(cache, match, label, { request, cached, outdatedRevision, isLive, isOverdue }) {
    const { entry, key } = match;
    const controller = new AbortController();
    const { signal } = controller;
    const get = (mode) => fetch(key, { ...request, cache: "reload", mode, signal });
    const watchdog = setInterval(() => {
      if (Date.now() - progressAt > settings.silenceMs || isOverdue?.()) controller.abort();
    }, 250);
    let networkFailure = isOnOrigin(key, location.origin) ? "failed on the network" : "failed on the network or by CORS";
    noteProgress();
    try {
      const response = await (entry.allowOpaque ? get("cors").catch(() => get("no-cors")) : get("cors"));
      const reason = reasonNotToCache(response, match, void 0, cached);
      if (reason) return badResponse(reason);
      networkFailure = "was cut short";
      const { ready, ended } = readAhead(response, noteProgress);
      await ready;
      if (entry.integrity && !await matchesIntegrity(response, entry.integrity)) return badResponse(INTEGRITY_MISMATCH);
      if (outdatedRevision && outdatedRevision === await revisionOf(response)) {
        return { code: "outdated", text: "answered with the last release's file" };
      }
      const stored = isLive && await readLabel(settings.cacheName, key);
      if (stored && stored.request === false && label.request) return;
      const written = writeCached(cache, key, response, { page: isHtml(response), anyQuery: entry.anyQuery, ...label });
      const [body, write] = await Promise.allSettled([ended, written]);
      if (body.status === "rejected") throw body.reason;
      if (write.status === "rejected") return { code: "storage", text: `could not be stored (${write.reason})` };
    } catch {
      return signal.aborted ? { code: "timeout", text: "got no answer in time" } : badResponse(networkFailure);
    } finally {
      clearInterval(watchdog);
      controller.abort();
    }
  }

  // worker/lifecycle/carry-over.ts
  async function carryOver(from, { cache: to, tag }, refetchUntil = 0) {
    const [cache, old, carried] = await Promise.all([caches.open(to), listCached(from), listCached(to)]);
    const isOverdue = () => Date.now() > refetchUntil;
    const wanted = /* @__PURE__ */ new Set();
    async function carry([url, label]) {
      const match = settings.matcher.match(url);
      if (!match || match.entry.cacheAsap || isExpired(match.entry, label)) return;
      const { entry, key } = match;
      wanted.add(key);
      if ((carried.get(key)?.at ?? 0) >= label.at) return;
      const cached = await readCached(from, url);
      if (!cached) return;
      const { revision, anyQuery } = entry;
      const stale = label.stale || revision === void 0 || revision !== label.revision || !await fitsRevision(cached, revision);
      const request = requestToRepeat(label, cached);
      const fresh = { at: Date.now(), page: label.page, tag, revision, anyQuery, request };
      if (stale && request && !isOverdue() && !await download(cache, match, fresh, { request, cached, isOverdue }))
        return;
      await writeCached(cache, key, cached, { ...fresh, at: label.at, stale });
    }
    await inPool([...old], (pair) => carry(pair).catch(log));
    if (carried.size) await removeCached(to, ({ eager }, url) => !eager && !wanted.has(url) && carried.has(url));
  }

  // worker/lifecycle/promote.ts
  var isOwnRelease = (release) => release?.fingerprint === settings.fingerprint;
  var installedRelease = ({ releases }) => releases.filter((release) => release.status === "installed" && isOwnRelease(release)).pop();
  var whenServing = () => lifecycle.ready ?? serveAfter(resume());
  async function resume() {
    const state = await readState();
    const active = activeRelease(state);
    const isNew = !isOwnRelease(active) || !hasSuccessor() && !!installedRelease(state);
    const isUnfinished = isNew || active.cache !== settings.cacheName || active.displaced;
    return isUnfinished ? promote(isNew, true) : loadClients(state);
  }
  function promoteRelease({ keepsClientsOnOldRelease }) {
    return serveAfter(promote(true, keepsClientsOnOldRelease));
  }
  function promote(isNew, keepsClientsOnOldRelease) {
    const { cacheName } = settings;
    return changeState(async (state) => {
      const active = activeRelease(state);
      const release = isNew && installedRelease(state) || (isOwnRelease(active) ? active : addRelease(state, "installed"));
      if (release !== active) {
        if (active) {
          await carryOver(active.cache, release).catch(log);
          if (keepsClientsOnOldRelease) await assignOpenClients(state, active).catch(log);
        }
        for (const older of state.releases.slice(0, state.releases.indexOf(release))) {
          older.status = "retired";
          if (older.cache === cacheName) release.displaced = older.cache = temporaryCacheName(older);
        }
        release.status = "active";
        await saveState(state).catch(log);
      }
      loadClients(state);
      if (release.cache !== cacheName || release.displaced) await moveToCacheName(release);
    });
  }
  async function assignOpenClients(state, release) {
    const clients = await worker.clients.matchAll({ type: "all" });
    const ids = /* @__PURE__ */ new Set([...clients.map(({ id }) => id), ...state.pinned]);
    release.pages = [...ids].filter((id) => !state.releases.some(({ pages }) => pages?.includes(id)));
    const labels = await listCached(release.cache);
    release.urls = [...labels.keys()];
    release.anyQueryUrls = release.urls.filter((url) => labels.get(url).anyQuery);
  }
  async function moveToCacheName(release) {
    const { cacheName } = settings;
    const { cache, displaced, tag } = release;
    const copier = (from, target) => async (url, label) => {
      const response = await readCached(from, url);
      if (response) await writeCached(target, url, response, label).catch(log);
    };
    const saveDisplaced = displaced ? copier(cacheName, await caches.open(displaced)) : void 0;
    await removeCached(cacheName, (label) => label.tag !== tag, saveDisplaced);
    if (cache !== cacheName) {
      await removeCached(cache, () => true, copier(cache, await caches.open(cacheName)));
      await caches.delete(cache);
    }
    release.cache = cacheName;
    delete release.displaced;
  }

  // worker/lifecycle/precache.ts
  async function precache({ cache: name, tag, resumed = 0 }, options) {
    const { liveCache, otherCaches, problems, onProgress } = options;
    const cache = await caches.open(name);
    const missing = new Set(settings.precached);
    const total = missing.size;
    if (resumed)
      await inPool(settings.precached, async (match) => await readCached(name, match.key) && missing.delete(match));
    let done = total - missing.size;
    let isNetworkSilent = false;
    async function store2(match) {
      const { entry, key } = match;
      const { revision, anyQuery } = entry;
      const label = { at: Date.now(), tag, eager: true, revision, anyQuery };
      for (const source of liveCache ? [liveCache, ...otherCaches] : otherCaches) {
        const found = await findReusable(source, match).catch(log);
        if (found) return writeCached(cache, key, found.response, { ...found.label, ...label });
      }
      const live = liveCache && isBuiltRevision(revision) ? await readLabel(liveCache, key).catch(log) : void 0;
      return download(cache, match, label, { outdatedRevision: live?.revision !== revision && live?.revision });
    }
    async function storeAndReport(match) {
      if (isNetworkSilent) return;
      const failure = await store2(match);
      if (failure) {
        const { code, text } = failure;
        const line = `GET ${shortUrl(match.key, location.origin)} ${text}`;
        if (!match.entry.optional) {
          isNetworkSilent || (isNetworkSilent = code === "timeout");
          const kind = code === "storage" || code === "outdated" ? code : "download";
          return problems.push({ code: kind, text: `${line}, and it is listed with cacheAsap: true.` });
        }
        log(line);
      }
      onProgress?.({ done: ++done, total });
    }
    onProgress?.({ done, total });
    const poolSize = resumed ? Math.min(POOL_SIZE, Math.max(1, done / 4 ** resumed)) : POOL_SIZE;
    await inPool([...missing], storeAndReport, poolSize);
  }
  async function findReusable(cache, { entry, key }) {
    const { revision, integrity, refresh } = entry;
    if (revision === void 0 && !refresh) return;
    const [label, response] = await Promise.all([readLabel(cache, key), readCached(cache, key)]);
    if (!response || !label) return;
    const isPersonal = refresh && label.request === false;
    const isUnchanged = revision !== void 0 && label.eager && label.revision === revision;
    if (!isPersonal && !(isUnchanged && await fitsRevision(response, revision))) return;
    if (!integrity || await matchesIntegrity(response, integrity)) return { response, label };
  }

  // worker/lifecycle/stage.ts
  var storageFailure = (error) => ({
    code: "storage",
    text: `Storage failed: ${String(error)}`
  });
  var isSameTry = (one, other) => one.tag === other.tag && one.resumed === other.resumed;
  async function stageRelease(problems, finish, onProgress) {
    const { release, liveCache, interrupted } = await changeState(beginOrResume);
    try {
      const otherCaches = interrupted.map(({ cache }) => cache);
      await precache(release, { liveCache, otherCaches, problems, onProgress });
      if (!problems.length) await finish(release, liveCache);
    } catch (error) {
      problems.push(storageFailure(error));
    }
    await changeState(async (state) => {
      const record2 = state.releases.find((one) => isSameTry(one, release));
      const isIntact = record2 && await caches.has(record2.cache);
      if (!problems.length && isIntact) record2.status = "installed";
      await removeReleases(
        state,
        (one) => one.status === "installing" && [release, ...interrupted].some((other) => isSameTry(one, other))
      );
      if (!isIntact) problems.push({ code: "storage", text: "Storage was cleared during the install." });
    });
  }
  async function beginOrResume(state) {
    const { cacheName, fingerprint } = settings;
    const installing = state.releases.filter(({ status }) => status === "installing");
    let release = installing.find((one) => one.fingerprint === fingerprint);
    const interrupted = installing.filter((one) => one !== release);
    if (release) {
      release.resumed = (release.resumed ?? 0) + 1;
      state.releases = [...state.releases.filter((one) => one !== release), release];
    } else {
      const isNameTaken = state.releases.some(({ cache }) => cache === cacheName) || await caches.has(cacheName);
      release = addRelease(state, "installing");
      if (isNameTaken) release.cache = temporaryCacheName(release);
    }
    return { release, interrupted, liveCache: activeRelease(state)?.cache };
  }

  // worker/lifecycle/refill.ts
  function refill() {
    if (lifecycle.refill.phase === "allowed") {
      const done = reinstall().finally(() => lifecycle.refill = { phase: "tried" });
      lifecycle.refill = { phase: "running", done };
    }
    return runningRefill();
  }
  async function allowRefill() {
    await runningRefill()?.catch(log);
    if (lifecycle.refill.phase === "tried") lifecycle.refill = { phase: "allowed" };
  }
  var runningRefill = () => lifecycle.refill.phase === "running" ? lifecycle.refill.done : void 0;
  async function reinstall() {
    if (!await isStillDeployed()) return;
    const problems = [];
    await stageRelease(problems, async () => {
      if (!await isStillDeployed()) problems.push({ code: "download", text: "A new release is out." });
    });
    log("refill", ...problems.map(({ text }) => text));
    if (problems.length) return;
    await promoteRelease({ keepsClientsOnOldRelease: false });
    await removeUnusedReleases();
  }
  async function isStillDeployed() {
    if (hasSuccessor() || !await isPageOpen()) return false;
    await worker.registration.update();
    return !hasSuccessor();
  }
  async function isPageOpen() {
    const { clients } = worker;
    return (await clients.matchAll()).length > 0 || Boolean(await clients.get(lifecycle.newestPageId));
  }

  // worker/lifecycle/clean-up.ts
  var PAGE_LOAD_MS = 500;
  async function cleanUpAfterNavigation(event) {
    lifecycle.newestPageId = event.resultingClientId;
    await whenServing();
    const page = await worker.clients.get(event.resultingClientId);
    if (!page) await letPageLoad();
    if (oldClients.size) await removeUnusedReleases().catch(log);
    await allowRefill();
    if (await isEvicted().catch(log)) await refill()?.catch(log);
    await letPageLoad();
    const releases = await removeUnusedReleases(({ status }) => status === "installed" && isNothingInstalling());
    const isInterrupted = releases.some(({ status }) => status === "installing");
    if (isInterrupted && await isStillDeployed()) await removeUnusedReleases(isNothingInstalling);
  }
  var letPageLoad = () => hasSuccessor() ? void 0 : pause(PAGE_LOAD_MS);
  function isNothingInstalling() {
    const canTell = worker.registration.active;
    return canTell && !hasSuccessor() && lifecycle.phase !== "yielding" && lifecycle.refill.phase !== "running";
  }
  async function isEvicted() {
    const { cacheName, precached } = settings;
    const sample = precached.find(({ entry }) => !entry.optional && !entry.refresh) ?? precached[0];
    return sample && !sample.entry.optional && !await readCached(cacheName, sample.key);
  }

  // worker/storage/outbox-database.ts
  var STORES = ["pending", "failed", "bodies", "unanswered"];
  var OPEN_WITHIN_MS = 1e4;
  var connection;
  var outboxName = () => `swoff outbox ${worker.registration.scope}`;
  var mayHaveDatabase = async () => !!connection || !indexedDB.databases || (await indexedDB.databases()).some(({ name }) => name === outboxName());
  var resultOf = (request) => new Promise((resolve, reject) => {
    request.onsuccess = () => resolve(request.result);
    request.onerror = () => reject(request.error);
  });
  async function connect() {
    const opening = indexedDB.open(outboxName());
    opening.onupgradeneeded = () => STORES.forEach((name) => opening.result.createObjectStore(name));
    const database = await within(OPEN_WITHIN_MS, resultOf(opening));
    if (!database) throw Error("IndexedDB does not answer");
    database.onversionchange = database.onclose = () => {
      database.close();
      connection = void 0;
    };
    return database;
  }
  async function transact2(mode, act) {
    let transaction;
    try {
      const database = await (connection ?? (connection = connect()));
      transaction = mode === "durable" ? database.transaction(STORES, "readwrite", { durability: "strict" }) : database.transaction(STORES, mode);
    } catch (error) {
      connection = void 0;
      throw error;
    }
    const committed = new Promise((resolve, reject) => {
      transaction.oncomplete = resolve;
      transaction.onabort = () => reject(transaction.error ?? Error("IndexedDB aborted a transaction"));
    });
    const stores = Object.fromEntries(STORES.map((name) => [name, transaction.objectStore(name)]));
    const acted = (async () => act(stores))();
    acted.catch(() => transaction.abort()).catch(() => {
    });
    return (await Promise.all([acted, committed]))[0];
  }

  // worker/storage/outbox-queue.ts
  var KEY_HEADER = "idempotency-key";
  var allIn = (store2) => resultOf(store2.getAll());
  var addWrite = (write, body, signature) => transact2("durable", ({ pending, failed, bodies, unanswered: unanswered2 }) => {
    const { id, headers } = write;
    failed.delete(id);
    pending.put(write, id);
    bodies.put(body, id);
    unanswered2.put({ id, key: headers[KEY_HEADER], signature }, id);
  });
  var nextWrite = (id) => transact2("readonly", ({ pending }) => resultOf(pending.get(IDBKeyRange.lowerBound(id, true))));
  var readBody = (id) => transact2("readonly", ({ bodies }) => resultOf(bodies.get(id)));
  var changeWrite = (id, fields, to) => transact2("readwrite", async (stores) => {
    const write = await resultOf(stores.pending.get(id));
    stores.pending.delete(id);
    if (write) stores[to].put({ ...write, ...fields }, id);
  });
  var deleting = (ids) => (stores) => Object.values(stores).forEach((store2) => store2.delete(ids));
  var removeSent = (id) => transact2("readwrite", deleting(id));
  var removeDiscarded = (id) => transact2("durable", deleting(id ?? IDBKeyRange.lowerBound(0)));
  var markAnswered = (id) => new Promise((resolve, reject) => {
    transact2("readwrite", async ({ unanswered: unanswered2 }) => {
      await resultOf(unanswered2.delete(id));
      unanswered2.transaction.commit?.();
      resolve();
    }).catch(reject);
  });
  var takeUnanswered = () => transact2("readwrite", async ({ unanswered: unanswered2 }) => {
    const records = await allIn(unanswered2);
    if (records.length) unanswered2.clear();
    return records;
  });
  var allWrites = async ({ pending, failed }) => ({
    pending: await allIn(pending),
    failed: await allIn(failed)
  });
  var readWrites = () => transact2("readonly", allWrites);
  var countWrites = () => transact2("readonly", async ({ pending, failed }) => ({
    pending: await resultOf(pending.count()),
    failed: await resultOf(failed.count()),
    isPaused: (await resultOf(pending.get(IDBKeyRange.lowerBound(0))))?.status === 401
  }));
  var requeueWrites = (change) => transact2("readwrite", async (stores) => {
    const { pending, failed } = await allWrites(stores);
    for (const write of [...failed, ...change([...pending, ...failed])]) stores.pending.put(write, write.id);
    stores.failed.clear();
  });

  // worker/outbox/report.ts
  var REPORT_INTERVAL_MS = 100;
  var channel;
  var isReporting = false;
  var isOutdated = false;
  function postCounts(counts) {
    if (globalThis.BroadcastChannel) (channel ?? (channel = new BroadcastChannel(outboxName()))).postMessage(counts);
  }
  function reportCounts() {
    isOutdated = true;
    if (!isReporting) void reportUntilCurrent();
  }
  async function reportUntilCurrent() {
    isReporting = true;
    while (isOutdated) {
      isOutdated = false;
      await countWrites().then(postCounts, log);
      await sleep(REPORT_INTERVAL_MS);
    }
    isReporting = false;
  }

  // worker/outbox/schedule.ts
  var FIRST_BACK_OFF_MS = 500;
  var LONGEST_BACK_OFF_MS = 3e4;
  var UNANSWERED = { backOffMs: 2e3, forMs: 3e5 };
  var LONGEST_RETRY_AFTER_MS = 24 * 60 * 60 * 1e3;
  var SLOW_UPLOAD_BYTES_PER_MS = 50;
  var MOST_DOUBLINGS = 5;
  var uploadMs = ({ bytes }) => bytes / SLOW_UPLOAD_BYTES_PER_MS;
  var attemptLimitMs = (write, silenceMs) => (silenceMs + uploadMs(write)) * 2 ** Math.min(write.timeouts, MOST_DOUBLINGS);
  function backOffMs(failingForMs, wasAnswered) {
    const longestMs = wasAnswered || failingForMs > UNANSWERED.forMs ? LONGEST_BACK_OFF_MS : UNANSWERED.backOffMs;
    return Math.min(FIRST_BACK_OFF_MS + Math.max(0, failingForMs) / 2, longestMs) * (1 - Math.random() / 5);
  }
  function retryTime(response, now) {
    const value = header(response, "retry-after");
    const serverNow = Date.parse(header(response, "date")) || now;
    const waitMs = /^[\d.]+$/.test(value) ? Number(value) * 1e3 : Date.parse(value) - serverNow;
    return waitMs > 0 ? now + Math.min(waitMs, LONGEST_RETRY_AFTER_MS) : void 0;
  }
  var msUntilAllowed = ({ notBefore = 0 }, now) => notBefore - now > LONGEST_RETRY_AFTER_MS ? 0 : Math.max(0, notBefore - now);

  // worker/outbox/sign-in.ts
  var SIGN_IN_PATH = /(^|[^a-z])((log|sign)[-_]?[io]n|o?auth(n|ori[sz]e|enticat(e|ion))?|sso|saml|oidc|sessions?\/new)([^a-z]|$)/i;
  var PASSWORD_FIELD = /<input[^>]+type=["']?password/i;
  function isSignIn(finalUrl, html, { url, referrer }) {
    const { pathname, searchParams } = new URL(finalUrl);
    const sources = [url, referrer].filter((one) => /^http/.test(one)).map((one) => new URL(one));
    const namesWayBack = (value) => sources.some(
      ({ href, pathname: path }) => value === href || (path === "/" ? value === path : value.includes(path))
    );
    const isElsewhere = sources.every((one) => one.pathname !== pathname);
    return PASSWORD_FIELD.test(html) || isElsewhere && (SIGN_IN_PATH.test(pathname) || [...searchParams.values()].some(namesWayBack));
  }

  // worker/outbox/verdict.ts
  var LATER_STATUSES = [401, 408, 425, 429];
  var ATTEMPTS_AT_BROKEN_TARGET = 3;
  function verdictOfStatus(response, mayBeInProgress) {
    const { ok, status } = response;
    if (ok || !status) return "accepted";
    if (status === 409 && (mayBeInProgress || header(response, "retry-after"))) return "later";
    return status >= 500 || LATER_STATUSES.includes(status) ? "later" : "refused";
  }
  var mayBeFromPortal = (response, { headers }) => header(response, KEY_HEADER) !== headers[KEY_HEADER] && (isHtml(response) || response.redirected || isOpaque(response) || response.type === "opaqueredirect");
  var hasBrokenTarget = (response, { attempts, status = 0 }) => response.redirected && response.status >= 500 && !header(response, "retry-after") && status >= 500 && attempts + 1 >= ATTEMPTS_AT_BROKEN_TARGET;
  function verdictOfSuccess(html, redirectedTo, write) {
    const { accept = "", "content-type": type = "", "hx-request": isFromHtmx } = write.headers;
    const isAtSignIn = !!redirectedTo && isSignIn(redirectedTo, html ?? "", write);
    if (html === void 0 || write.mode === "navigate" || accept.includes("html") || isFromHtmx) {
      return isAtSignIn ? "refused" : "accepted";
    }
    const isJson = /json/.test(accept + type);
    if (redirectedTo) {
      const mayBeNextPage = !isJson && !isAtSignIn && new URL(redirectedTo).origin === new URL(write.url).origin;
      return mayBeNextPage ? "refused" : "later";
    }
    const isPage = /^\s*</.test(html) && (isJson || /<(!doctype|html|head|body|meta|title)\b/i.test(html));
    return isPage ? "later" : "accepted";
  }

  // worker/outbox/send.ts
  function send(write, body, isAwaited, signal) {
    const { url, method, headers, mode, credentials, redirect, referrer, referrerPolicy } = write;
    const isOwnOrigin = new URL(url).origin === location.origin;
    return fetch(url, {
      method,
      headers,
      body: write.bytes ? body : void 0,
      // A worker cannot navigate, and no-cors would drop the key.
      mode: isOwnOrigin && mode !== "same-origin" ? "cors" : mode,
      credentials,
      redirect: redirect === "manual" && !isAwaited ? "follow" : redirect,
      referrer,
      referrerPolicy,
      signal
    });
  }
  async function judge(write, response, mayBeInProgress, signal) {
    let verdict = hasBrokenTarget(response, write) ? "refused" : verdictOfStatus(response, mayBeInProgress);
    if (verdict === "later" || !mayBeFromPortal(response, write)) return verdict;
    if (response.ok) {
      const html = isHtml(response) ? await response.clone().text() : void 0;
      verdict = verdictOfSuccess(html, response.redirected ? response.url : void 0, write);
    }
    return verdict === "later" || await isBehindPortal(response, signal) ? "later" : verdict;
  }
  async function isBehindPortal({ status }, signal) {
    const script = await fetch(location.href, { method: "HEAD", cache: "no-store", redirect: "manual", signal });
    return script.type === "opaqueredirect" || isHtml(script) && (script.ok || script.status === status);
  }

  // worker/outbox/answers.ts
  var queuedResponse = (write) => respond(
    write,
    202,
    "queued",
    "This is saved on your device and queued. It will be sent when the server can be reached."
  );
  var fullResponse = (write) => respond(write, 507, "full", "This was not saved: the outbox on your device is full. Try again when you are online.");
  function respond(write, status, outbox, message) {
    const isQueued = outbox === "queued";
    const [type, body] = isNavigation(write) ? ["text/html", pageOf(isQueued ? "Queued" : "Not saved", message, isQueued)] : ["application/json", JSON.stringify(isQueued ? { queued: true } : { queued: false, error: message })];
    return new Response(body, { status, headers: { "Content-Type": `${type}; charset=utf-8`, "Swoff-Outbox": outbox } });
  }
  function pageOf(title, message, isQueued) {
    const forgetForm = isQueued ? '<script>history.replaceState(null, "", location.href)<\/script>' : "";
    return `<!doctype html><html lang="en"><meta name="viewport" content="width=device-width"><title>${title}</title>
<h1>${title}</h1><p>${message}</p><button onclick="history.back()">Back</button>${forgetForm}`;
  }

  // worker/outbox/waiting-pages.ts
  var MARK_WITHIN_MS = 250;
  var waitingPages = /* @__PURE__ */ new Map();
  function waitForAnswer(event, write, ms) {
    let respond3;
    const responded = new Promise((resolve) => respond3 = resolve);
    waitingPages.set(write.id, { event, write, respond: respond3, responded });
    void within(ms, responded).then(() => answerQueued(write.id));
    return responded;
  }
  async function answerPage(id, response) {
    const page = waitingPages.get(id);
    if (!page) return false;
    waitingPages.delete(id);
    await within(MARK_WITHIN_MS, markAnswered(id)).catch(log);
    page.respond(response);
    return true;
  }
  function answerQueued(id) {
    const page = waitingPages.get(id);
    if (page) void answerPage(id, queuedResponse(page.write)).then(reportCounts);
  }
  async function handOver(id, response, isAccepted) {
    const page = waitingPages.get(id);
    const canTell = page && await isWhole(response, page) && (isAccepted || await isListening(page.event));
    if (canTell && await answerPage(id, response)) return true;
    answerQueued(id);
    response.body?.cancel().catch(log);
    return false;
  }
  async function isWhole(response, { responded }) {
    if (isEndless(response)) return true;
    const { ready, stop } = readAhead(response);
    const isReady = ready.then(
      () => true,
      () => false
    );
    return Promise.race([isReady, responded.then(() => false)]).finally(stop);
  }
  async function isListening({ request, clientId, resultingClientId }) {
    if (resultingClientId || !clientId) return true;
    return !request.signal.aborted && !!await worker.clients.get(clientId);
  }

  // worker/outbox/attempt.ts
  var IN_PROGRESS_MS = { broken: 1e4, timedOut: 6e4 };
  var current;
  var inDoubt;
  async function attempt(write) {
    const { id } = write;
    const { controller } = current = { write, controller: new AbortController(), startedAt: Date.now() };
    const { signal } = controller;
    const body = await readBody(id);
    if (!body) return removeSent(id).then(() => void 0);
    const isFromLastWorker = write.at < performance.timeOrigin;
    inDoubt ?? (inDoubt = { id, until: isFromLastWorker ? Date.now() + IN_PROGRESS_MS.broken : 0 });
    const doubtUntil = inDoubt.id === id ? inDoubt.until : 0;
    const doubt = (ending) => inDoubt = { id, until: Math.max(doubtUntil, Date.now() + IN_PROGRESS_MS[ending]) };
    const wasOnline = navigator.onLine;
    async function exchange() {
      const response2 = await send(write, body, waitingPages.has(id), signal);
      return { response: response2, verdict: await judge(write, response2, Date.now() < doubtUntil, signal) };
    }
    const result = await within(attemptLimitMs(write, settings.silenceMs), exchange()).catch(
      (error) => (log(error), "broken")
    );
    current = void 0;
    const failure = {
      id,
      attempts: write.attempts + 1,
      timeouts: write.timeouts,
      status: void 0,
      notBefore: 0
    };
    if (!result || result === "broken") {
      controller.abort();
      if (wasOnline) doubt(result ?? "timedOut");
      return { ...failure, timeouts: write.timeouts + (result ? 0 : 1) };
    }
    const { response, verdict } = result;
    const { status } = response;
    log(write.method, write.url, status, verdict);
    if (verdict === "later") {
      controller.abort();
      if (status === 502 || status === 504) doubt(status === 502 ? "broken" : "timedOut");
      return { ...failure, status, notBefore: retryTime(response, Date.now()) };
    }
    const isTold = await handOver(id, response, verdict === "accepted");
    if (!isTold && response.type === "opaqueredirect") return failure;
    if (isTold || verdict === "accepted") await removeSent(id);
    else await keepAsFailed(write, { ...failure, status }, response);
    reportCounts();
  }
  async function keepAsFailed({ id, method, url }, failure, response) {
    const what = response.redirected ? `redirected ${method} ${url} to ${response.url}` : `refused ${method} ${url}`;
    console.warn(`[swoff] The server ${what} (${failure.status}). The outbox keeps the write as failed.`);
    await changeWrite(id, failure, "failed").catch(log);
  }
  function abortAttempt(id) {
    if (id === void 0 || id === current?.write.id) current?.controller.abort();
  }
  function abortOverdueAttempt() {
    if (current && Date.now() - current.startedAt > settings.timeoutMs + uploadMs(current.write)) abortAttempt();
  }

  // worker/outbox/places.ts
  var MOST_WRITES = 5e3;
  var MOST_BYTES = 100 * 1024 * 1024;
  var REPEATED_WITHIN_MS = 2e3;
  var startedAt = Date.now();
  var loaded;
  var lastId = 0;
  var unanswered = [];
  var used = { writes: 0, bytes: 0 };
  var heldPlaces = /* @__PURE__ */ new Map();
  var whenLoaded = () => loaded ?? (loaded = load().catch(log));
  async function load() {
    await measure();
    unanswered = await takeUnanswered();
  }
  async function measure() {
    const { pending, failed } = await readWrites();
    const writes2 = [...pending, ...failed];
    used = { writes: writes2.length, bytes: writes2.reduce((sum, { bytes }) => sum + bytes, 0) };
    lastId = writes2.reduce((last, { id }) => Math.max(last, id), lastId);
  }
  async function takePlace() {
    await whenLoaded();
    const id = lastId = Math.max(lastId + 1, Date.now() * 1e3);
    let resolve;
    heldPlaces.set(id, new Promise((given) => resolve = given));
    return { id, release: () => void (heldPlaces.delete(id) && resolve()) };
  }
  var placesBefore = (id) => [...heldPlaces].flatMap(([other, released]) => other < id ? released : []);
  async function reserveRoom({ bytes }) {
    const fits = () => used.writes < MOST_WRITES && used.bytes + bytes <= MOST_BYTES;
    if (!fits()) await measure();
    if (!fits()) return false;
    used = { writes: used.writes + 1, bytes: used.bytes + bytes };
    return true;
  }
  function findRepeated(signature, arrivedAt) {
    const index = unanswered.findIndex((record2) => record2.signature === signature);
    if (index >= 0 && arrivedAt - startedAt < REPEATED_WITHIN_MS) return unanswered.splice(index, 1)[0];
  }

  // worker/outbox/sender.ts
  var WATCH_ONLINE_MS = 250;
  var sender = { reasons: /* @__PURE__ */ new Set(), afterPass: [] };
  function wake(reason) {
    if (reason === "online" || reason === "retry") abortOverdueAttempt();
    if (reason !== "timer") {
      sender.reasons.add(reason);
      sender.endBackOff?.();
    }
    sender.running ?? (sender.running = run());
  }
  function sendNow(reason) {
    const passed = new Promise((resolve) => sender.afterPass.push(resolve));
    wake(reason);
    return passed;
  }
  async function run() {
    do {
      const obstacle = sender.obstacle = await pass().catch(onStorageError);
      sender.afterPass.splice(0).forEach((resolve) => resolve());
      if (obstacle && obstacle.status !== 401 && !sender.reasons.size) await backOff(obstacle);
    } while (sender.reasons.size || sender.obstacle && sender.obstacle.status !== 401);
    sender.running = void 0;
  }
  function onStorageError(error) {
    log(error);
    sender.reasons.clear();
    const ids = [...waitingPages.keys()];
    ids.forEach(answerQueued);
    return ids.length || sender.failingSince ? {} : void 0;
  }
  async function pass() {
    if (!settings.hasOutbox && !await mayHaveDatabase()) return void sender.reasons.clear();
    await whenLoaded();
    return navigator.locks ? navigator.locks.request(outboxName(), sendInOrder) : sendInOrder();
  }
  async function sendInOrder() {
    let passedId = 0;
    for (; ; ) {
      const { reasons } = sender;
      sender.reasons = /* @__PURE__ */ new Set();
      if (reasons.size) passedId = 0;
      const waiting = [...waitingPages.keys()];
      const heldBefore = [...heldPlaces.keys()];
      const stored = await nextWrite(passedId);
      if (!stored) {
        waiting.forEach(answerQueued);
        sender.failingSince = void 0;
        return;
      }
      if (heldBefore.some((id) => id <= stored.id)) {
        reasons.forEach((reason) => sender.reasons.add(reason));
        sender.afterPass.splice(0).forEach((resolve) => resolve());
        await Promise.all(placesBefore(stored.id + 1));
        continue;
      }
      const write = stored.id === sender.lastFailure?.id ? { ...stored, ...sender.lastFailure } : stored;
      const isPaused = write.status === 401 && !reasons.has("page-load");
      const mustWait = !reasons.has("retry") && (isPaused || msUntilAllowed(write, Date.now()) > 0);
      sender.failingSince ?? (sender.failingSince = Date.now());
      const failure = mustWait ? void 0 : await attempt(write);
      if (mustWait || failure) {
        if (failure) await record(failure);
        waiting.forEach(answerQueued);
        answerQueued(write.id);
        return failure ?? write;
      }
      sender.failingSince = void 0;
      passedId = write.id;
    }
  }
  async function record(failure) {
    sender.lastFailure = failure;
    await changeWrite(failure.id, failure, "pending").catch(log);
    reportCounts();
  }
  async function backOff(obstacle) {
    const now = Date.now();
    const waitMs = msUntilAllowed(obstacle, now) || backOffMs(now - (sender.failingSince ?? now), !!obstacle.status);
    let wasOnline = navigator.onLine;
    const watch = setInterval(() => {
      if (navigator.onLine && !wasOnline) wake("online");
      wasOnline = navigator.onLine;
    }, WATCH_ONLINE_MS);
    await within(waitMs, new Promise((resolve) => sender.endBackOff = resolve));
    clearInterval(watch);
  }

  // worker/outbox/stay-awake.ts
  var LONGEST_EVENT_MS = 28e4;
  var HOLD_INTERVAL_MS = 5e3;
  var WATCH_SUCCESSOR_MS = 250;
  var SYNC_TAG = "swoff-outbox";
  var hasLooked = false;
  var held;
  var isSyncRequested = false;
  async function untilSuccessor(work) {
    const endAt = Date.now() + LONGEST_EVENT_MS;
    const done = work.then(() => true);
    while (!await within(WATCH_SUCCESSOR_MS, done)) {
      if (worker.registration.waiting || Date.now() > endAt) return;
    }
  }
  async function whileSending() {
    const { running } = sender;
    if (!running || held?.running === running && Date.now() - held.at < HOLD_INTERVAL_MS) return;
    held = { running, at: Date.now() };
    await untilSuccessor(running);
    held = void 0;
  }
  function stayAwake(event, work = Promise.resolve()) {
    keepAlive(event, work.catch(log).then(whileSending), LONGEST_EVENT_MS);
  }
  function wakeFor(event, reason) {
    hasLooked = true;
    wake(reason);
    stayAwake(event);
  }
  function onActivity(event) {
    if (!hasLooked || sender.running) wakeFor(event, "timer");
  }
  function requestSync() {
    if (isSyncRequested) return;
    isSyncRequested = true;
    void sender.running?.then(() => isSyncRequested = false);
    const { sync } = worker.registration;
    sync?.register(SYNC_TAG).catch(log);
  }
  function onSync(event) {
    if (event.tag !== SYNC_TAG) return;
    const outcome = untilSuccessor(sendNow("write")).then(() => {
      if (sender.obstacle) throw Error("The outbox still holds writes.");
    });
    event.waitUntil(outcome);
  }

  // worker/config/write-method.ts
  var isWriteMethod = (method) => !/^(GET|HEAD|OPTIONS)$/.test(method);

  // worker/outbox/take-write.ts
  var BROWSER_HEADERS = /^(sec-|user-agent$|origin$|referer$)/;
  var lastStored = Promise.resolve();
  function isForOutbox(request) {
    if (!settings.hasOutbox || !isWriteMethod(request.method)) return false;
    const isOwnForm = isOnOrigin(request.referrer, location.origin) || header(request, "origin") === location.origin;
    return (!isNavigation(request) || isOwnForm) && settings.isOutboxUrl(request.url);
  }
  function takeWrite(event) {
    const response = answer(event, Date.now());
    event.respondWith(response);
    stayAwake(event, response);
  }
  async function answer(event, at) {
    const remainingMs = () => at + settings.timeoutMs - Date.now();
    const place = takePlace();
    const storing = store(event, at, place, lastStored);
    lastStored = storing.catch(log);
    const { release } = await place;
    try {
      const { write, body, outcome } = await storing;
      if (outcome === "stored") {
        const answered = waitForAnswer(event, write, remainingMs());
        release();
        wake("write");
        const response2 = await answered;
        if (response2.headers.has("swoff-outbox")) requestSync();
        return response2;
      }
      const sending = await isNextInLine(write, remainingMs()) ? send(write, body, true) : void 0;
      if (sending) void within(attemptLimitMs(write, settings.silenceMs), sending).then(release, release);
      const response = await sending?.catch(log);
      if (response) return response;
      console.error(`[swoff] ${write.method} ${write.url} is not queued, since ${CAUSES[outcome]}.`);
      return outcome === "over-bound" ? fullResponse(write) : Response.error();
    } finally {
      release();
    }
  }
  var CAUSES = {
    "over-bound": "the outbox is full",
    "no-storage": "storage is full or cannot be used"
  };
  async function store(event, at, place, previous) {
    var _a;
    const { request, clientId } = event;
    const { method, url, mode, credentials, redirect, referrer, referrerPolicy } = request;
    const headers = Object.fromEntries([...request.headers].filter(([name]) => !BROWSER_HEADERS.test(name)));
    const body = await within(settings.silenceMs, request.blob());
    if (!body) throw TypeError(`The body of ${method} ${url} does not end.`);
    const bytes = body.size > MOST_BYTES ? void 0 : await body.arrayBuffer();
    const signature = bytes ? await sha256Hex(JSON.stringify([clientId, method, url, headers, await sha256Hex(bytes)])) : "";
    const { id } = await place;
    await within(at + settings.timeoutMs / 2 - Date.now(), previous);
    const repeated = findRepeated(signature, at);
    headers[_a = KEY_HEADER] || (headers[_a] = repeated?.key ?? randomKey());
    const write = {
      ...{ id: repeated?.id ?? id, at, method, url: withoutFragment(url), headers, bytes: body.size },
      ...{ mode, credentials, redirect, referrer, referrerPolicy, attempts: 0, timeouts: 0 }
    };
    try {
      if (!bytes || !(repeated || await reserveRoom(write))) return { write, body, outcome: "over-bound" };
      await addWrite(write, bytes, signature);
      return { write, body, outcome: "stored" };
    } catch (error) {
      log(error);
      return { write, body, outcome: "no-storage" };
    }
  }
  async function isNextInLine({ id }, withinMs) {
    const isOldest = () => nextWrite(0).then(
      (oldest) => !oldest || oldest.id >= id,
      () => !sender.obstacle
    );
    await Promise.all(placesBefore(id));
    if (await isOldest()) return true;
    await within(withinMs, sendNow("write"));
    return isOldest();
  }
  var randomKey = () => crypto.randomUUID?.() ?? hexOf(crypto.getRandomValues(new Uint8Array(16)));

  // worker/base/range.ts
  async function sliceRange(whole, range) {
    const [, first, last] = /^bytes=\s*(\d*)-(\d*)$/i.exec(range ?? "") ?? [];
    if (whole.status !== 200 || !(first || last) || first && last && +last < +first) return whole;
    const blob = await whole.blob();
    const { size } = blob;
    const start = first ? +first : Math.max(0, size - Number(last));
    const end = first && last ? Math.min(size, +last + 1) : size;
    const part = blob.slice(start, end);
    const headers = new Headers(whole.headers);
    headers.delete("content-encoding");
    headers.set("content-length", `${part.size}`);
    headers.set("content-range", `bytes ${part.size ? `${start}-${end - 1}` : "*"}/${size}`);
    return new Response(part, { status: part.size ? 206 : 416, headers });
  }
  function wholeFromPartial(response) {
    const [, last, size] = /^bytes 0-(\d+)\/(\d+)$/.exec(response.headers.get("content-range") ?? "") ?? [];
    if (Number(last) + 1 !== Number(size)) return;
    const headers = new Headers(response.headers);
    headers.delete("content-range");
    return new Response(response.clone().body, { headers });
  }

  // worker/base/repeat-request.ts
  var NEGOTIATION_HEADERS = /^accept(-language)?$/;
  var NEUTRAL_HEADERS = /^(sec-|if-|range|user-agent|accept-encoding|origin|referer|dnt|cache-control|pragma)/;
  var recordRequest = ({ headers, credentials, destination }) => ({
    headers: [...headers].filter(
      ([name]) => destination ? NEGOTIATION_HEADERS.test(name) : !NEUTRAL_HEADERS.test(name)
    ),
    credentials
  });
  function storableRecord(request, response) {
    const record2 = recordRequest(request);
    const hasOwnHeaders = record2.headers.some(([name]) => !NEGOTIATION_HEADERS.test(name));
    return !hasOwnHeaders && !/sec-fetch|referer/i.test(header(response, "vary")) && record2;
  }

  // worker/storage/trim.ts
  var waitingEntries = /* @__PURE__ */ new Set();
  var lastTrim;
  function trim(entry) {
    if ((entry.maxEntries || entry.maxAgeSeconds) && !waitingEntries.has(entry)) {
      waitingEntries.add(entry);
      lastTrim = Promise.resolve(lastTrim).then(() => removeExcess(entry)).catch(log);
    }
    return lastTrim;
  }
  async function removeExcess(entry) {
    const { cacheName, matcher } = settings;
    waitingEntries.delete(entry);
    const own = [...await listCached(cacheName)].filter(([url]) => matcher.match(url)?.entry === entry);
    own.sort(([, a], [, b]) => a.at - b.at);
    const excess = own.length - (entry.maxEntries ?? Infinity);
    const unwanted = new Map(own.filter(([, label], index) => index < excess || isExpired(entry, label)));
    if (unwanted.size) await removeCached(cacheName, (_, url) => unwanted.has(url));
  }

  // worker/storage/runtime-caching.ts
  var writes = /* @__PURE__ */ new Map();
  var wholeDownloads = /* @__PURE__ */ new Set();
  var purgedAt = 0;
  var runtimeLabel = ({ cacheAsap, revision, anyQuery }, at, request) => ({
    at,
    eager: !!cacheAsap,
    revision: cacheAsap ? void 0 : revision,
    anyQuery,
    request
  });
  var isPurged = ({ at }) => at <= purgedAt;
  async function waitForWrite(key) {
    const write = writes.get(key);
    if (write && await within(50, write.arrived)) await within(5e3, write.written);
  }
  async function cacheResponse(match, response, { request, at, cached, beforeWrite }) {
    const { cacheName } = settings;
    const { entry, key } = match;
    const label = runtimeLabel(entry, at, storableRecord(request, response));
    const isPartial = response.status === 206 || isOpaque(response) && entry.allowOpaque && header(request, "range");
    const whole = isPartial ? wholeFromPartial(response) : response;
    if (!whole) return cached ? void 0 : downloadWhole(match, label, recordRequest(request));
    const reason = reasonNotToCache(whole, match, request, cached);
    if (reason) return log(key, reason);
    const clone = isPartial ? whole : whole.clone();
    const { ready, ended } = readAhead(clone);
    const previousWrite = waitForWrite(key);
    async function write() {
      await ready;
      if (entry.integrity && !await matchesIntegrity(clone, entry.integrity)) return log(key, INTEGRITY_MISMATCH);
      await previousWrite;
      const [cache, stored] = await Promise.all([caches.open(cacheName), readLabel(cacheName, key), beforeWrite()]);
      const isNewerStored = stored && stored.at > at && stored.at <= Date.now() && (label.request || !stored.request);
      const page = isHtml(clone) && (isNavigation(request) || stored?.page && !variesByRequest(clone));
      const wouldReplacePage = stored?.page && !page && !isNavigation(request);
      if (isPurged(label) || isNewerStored || wouldReplacePage) return;
      await writeCached(cache, key, clone, { ...label, page });
      log(key, "stored");
    }
    const pending = { arrived: ended.catch(log), written: write().catch(log) };
    writes.set(key, pending);
    await pending.written;
    if (writes.get(key) === pending) writes.delete(key);
    await trim(entry);
  }
  async function downloadWhole(match, label, request) {
    const { entry, key } = match;
    if (wholeDownloads.has(key)) return;
    wholeDownloads.add(key);
    const failure = await download(await caches.open(settings.cacheName), match, label, {
      request,
      isOverdue: () => isPurged(label)
    });
    wholeDownloads.delete(key);
    return failure ? log(key, failure.text) : trim(entry);
  }
  var variesByRequest = (response) => /\w/.test(header(response, "vary").replace(/accept-\w+|origin|cookie|user-agent/gi, ""));
  async function purge() {
    purgedAt = Date.now();
    await Promise.all([...writes.keys()].map(waitForWrite));
    await changeState(async ({ releases }) => {
      for (const { cache } of releases) await removeCached(cache, ({ eager }) => !eager);
    });
  }

  // worker/storage/lookup.ts
  async function findInLiveRelease({ entry, key }, request) {
    const { cacheName } = settings;
    const needsLabel = entry.maxAgeSeconds || !entry.cacheAsap && entry.strategy === "cache-first";
    for (const url of /* @__PURE__ */ new Set([key, indexAlias(key)])) {
      await waitForWrite(url);
      const [response, label] = await Promise.all([
        readCached(cacheName, url),
        needsLabel ? readLabel(cacheName, url) : null
      ]);
      if (response && canAnswer(response, url, request) && !(label && isExpired(entry, label))) {
        return { response, isStale: label?.stale };
      }
    }
  }
  async function findInOldRelease(cache, key, request) {
    const response = await readCached(cache, key);
    return response && canAnswer(response, request.url, request) ? { response } : void 0;
  }
  function canAnswer(cached, url, request) {
    if (isOpaque(cached)) return request.mode === "no-cors";
    if (isHtml(cached)) return !isUnexpectedHtml(cached, url, request);
    return !isNavigation(request) || isFile(url) || !/accept(?!-)/i.test(header(cached, "vary"));
  }

  // worker/fetch/from-cache.ts
  var redirectTargets = /* @__PURE__ */ new Set();
  var folderOf = (path) => path.replace(/[^/]*$/, "");
  function answerFromCache(exchange, cached) {
    const { event, plan, clientId } = exchange;
    const { request } = event;
    log(request.url, "from the cache");
    exchange.isAnsweredFromCache = true;
    if (plan.pinsClient) keepAlive(event, pinClient(clientId));
    let response = cached.url && cached.url !== request.url ? asHostWouldAnswer(request, cached) : cached;
    if (response.redirected && request.redirect !== "follow") response = withoutUrl(response);
    if (isHead(request) && response.ok) return new Response(null, response);
    return isCode(request) ? response : sliceRange(response, request.headers.get("range"));
  }
  function asHostWouldAnswer(request, cached) {
    const pathOf = (url) => withoutQuery(settings.matcher.canonical(url)).toLowerCase();
    const [wanted, fetched] = [pathOf(request.url), pathOf(cached.url)];
    if (pageStem(wanted) !== pageStem(fetched)) return cached;
    if (folderOf(wanted) === folderOf(fetched)) return isNavigation(request) ? cached : withoutUrl(cached);
    if (cached.redirected && !isNavigation(request)) return cached;
    const slash = folderOf(fetched).length > folderOf(wanted).length ? "/" : "";
    const target = request.url.replace(/^[^?#]*/, (path) => pageStem(path) + slash);
    const willFollow = isNavigation(request) || request.redirect === "follow";
    if (!willFollow || !target.startsWith(worker.registration.scope)) return cached;
    redirectTargets.add(withoutFragment(target));
    return Response.redirect(target);
  }

  // worker/fetch/plan.ts
  function planRequest(facts) {
    const { request, entry, standIn, isClientPinned, followsOwnRedirect, navigationFallback } = facts;
    return {
      strategy: followsOwnRedirect ? "cache-first" : strategyFor(facts),
      lookIn: standIn ? [...releasesFor(facts), "stand-in"] : releasesFor(facts),
      acceptsStale: followsOwnRedirect || isCode(request) && isClientPinned,
      caching: isHead(request) ? "never" : cachingFor(entry),
      removedStatuses: removedStatusesFor(facts),
      fallback: entry?.fallback ?? (isNavigation(request) ? navigationFallback : void 0),
      // A cache-first script comes from the cache for a fresh page too, so it says nothing about the page's release.
      pinsClient: isNavigation(request) || isCode(request) && entry?.strategy !== "cache-first",
      sharesDeadline: isNavigation(request) || isCode(request) || isRouterRequest(facts)
    };
  }
  var listedStrategy = (entry) => entry?.strategy ?? "network-first";
  function isRouterRequest({ request, entry, standIn }) {
    const file = entry ?? standIn;
    return !request.destination && !!file && changesOnlyWithRelease(file);
  }
  function strategyFor({
    request,
    entry,
    standIn,
    isInOldRelease,
    isClientPinned
  }) {
    if (!entry) {
      if (isInOldRelease && isCode(request)) return "cache-first";
      const isRoute = isNavigation(request) && !/\.[^/]*$/.test(withoutQuery(request.url));
      if (isRoute && listedStrategy(standIn) !== "network-first") return "cache-first";
      return isInOldRelease || standIn || isNavigation(request) ? "network-first" : "network-only";
    }
    const listed = listedStrategy(entry);
    if (listed === "network-first" && !(isCode(request) && isClientPinned)) return listed;
    return listed === "cache-first" || changesOnlyWithRelease(entry) || isHead(request) ? "cache-first" : "stale-while-revalidate";
  }
  function releasesFor({ request, entry, isInOldRelease, isClientPinned }) {
    if (!entry) return isInOldRelease ? ["old"] : [];
    if (!isInOldRelease || entry.maxAgeSeconds) return ["live"];
    const belongsToRelease = changesOnlyWithRelease(entry) || isCode(request);
    const isPageFromCache = isClientPinned || listedStrategy(entry) !== "network-first";
    return belongsToRelease && isPageFromCache ? ["old", "live"] : ["live", "old"];
  }
  function cachingFor(entry) {
    if (!entry) return "never";
    if (!changesOnlyWithRelease(entry)) return "always";
    return entry.optional ? "if-missing" : "refill-if-missing";
  }
  function removedStatusesFor({ request, entry, isInOldRelease }) {
    const isListedData = entry && !request.destination && !isFile(request.url);
    if (!isInOldRelease || isListedData) return [];
    return isCode(request) ? [403, 404, 410] : [404, 410];
  }

  // worker/fetch/refresh.ts
  async function cacheAndReport(exchange, match, response, cached) {
    const { event, clientId, startedAt: startedAt2 } = exchange;
    const read = () => readCached(settings.cacheName, match.key);
    let before;
    async function beforeWrite() {
      if (exchange.isAnsweredFromCache) before = await read();
    }
    await cacheResponse(match, response, { request: event.request, at: startedAt2, cached, beforeWrite });
    const after = before && await read();
    if (!before || !after || await revisionOf(before) === await revisionOf(after)) return;
    for (const page of await openPages(clientId)) {
      page.postMessage({ type: "swoff:refreshed", url: withoutFragment(event.request.url) });
    }
  }
  async function openPages(requesterId) {
    const requester = await worker.clients.get(requesterId);
    const pages = await worker.clients.matchAll();
    const isLeftOut = requester?.type === "window" && !pages.some(({ id }) => id === requesterId);
    return isLeftOut ? [...pages, requester] : pages;
  }

  // worker/fetch/from-network.ts
  var LATE_RESPONSE_MS = 3e4;
  function fetchAndCache(exchange) {
    const { event, plan, match, lookup } = exchange;
    const answer2 = send2(exchange).then(async (response) => {
      const hit = await within(settings.timeoutMs, lookup);
      return { response, caching: match && cacheAsPlanned(exchange, match, response, hit?.response) };
    });
    if (match) {
      const whenCached = () => answer2.then(({ caching }) => caching, log);
      keepAlive(event, plan.caching === "always" ? whenCached() : lookup.then((hit) => hit ? void 0 : whenCached()));
    }
    return answer2.then(({ response }) => response);
  }
  function revalidate(exchange) {
    fetchAndCache(exchange).catch(log);
    abortAfter(exchange, LATE_RESPONSE_MS);
  }
  function abortAfter({ startedAt: startedAt2, controller }, ms) {
    void sleep(startedAt2 + ms - Date.now()).then(() => controller?.abort());
  }
  function send2(exchange) {
    const { event } = exchange;
    const { signal } = exchange.controller = new AbortController();
    const { request } = event;
    const { referrer, referrerPolicy } = request;
    if (!isNavigation(request))
      return fetch(request, header(request, "range") ? {} : { signal, referrer, referrerPolicy });
    const preloaded = event.preloadResponse;
    return preloaded?.then((response) => response ?? fetch(request)) ?? fetch(request);
  }
  async function cacheAsPlanned(exchange, match, response, cached) {
    const { plan } = exchange;
    const cache = () => cacheAndReport(exchange, match, response, cached);
    if (plan.caching === "always") return cache();
    if (cached || !response.ok || plan.caching === "never") return;
    if (plan.caching === "if-missing") return hasSuccessor() ? void 0 : cache();
    if (!await readCached(settings.cacheName, match.key)) return refill();
  }

  // worker/fetch/fallback.ts
  async function networkOrFallback(exchange, network) {
    const { event, plan } = exchange;
    if (!plan.fallback) return network;
    const response = await within(settings.silenceMs, network).catch(log);
    if (response) return response;
    await whenServing();
    const match = settings.matcher.match(plan.fallback);
    const hit = match && await findInLiveRelease(match, event.request).catch(log);
    return hit ? answerFromCache(exchange, hit.response) : network;
  }

  // worker/fetch/strategies/network-first.ts
  var SECOND_DEADLINE_MS = 250;
  async function networkFirst(exchange) {
    const { event, plan, clientId, lookup, startedAt: startedAt2 } = exchange;
    const { timeoutMs } = settings;
    const network = fetchAndCache(exchange);
    const noHitInTime = network.then(
      () => void 0,
      () => lookup
    );
    const hit = await Promise.race([lookup, noHitInTime]);
    if (!hit) return networkOrFallback(exchange, network);
    const usable = network.then(async (response) => {
      if (isUnusable(exchange, response, hit.response)) return "failed";
      await waitForBody(exchange, response);
      if (Date.now() - startedAt2 < timeoutMs) slowClients.delete(clientId);
      return response;
    });
    const deadlineMs = slowClients.has(clientId) ? Math.min(timeoutMs, SECOND_DEADLINE_MS) : timeoutMs;
    const outcome = await within(startedAt2 + deadlineMs - Date.now(), usable).catch(() => "failed") ?? "late";
    if (outcome === "late") {
      if (plan.sharesDeadline) slowClients.add(clientId);
      abortAfter(exchange, timeoutMs + (plan.caching === "always" ? LATE_RESPONSE_MS : 0));
    }
    if (outcome === "late" || outcome === "failed") return answerFromCache(exchange, hit.response);
    log(event.request.url, "from the network");
    return outcome;
  }
  function isUnusable({ event: { request }, plan }, response, cached) {
    if (response.status >= 500 || plan.removedStatuses.includes(response.status)) return true;
    return response.ok && !response.redirected && isUnexpectedHtml(response, request.url, request, cached);
  }
  async function waitForBody({ event: { request }, match }, response) {
    const isDownload = !match && isNavigation(request) && !isHtml(response);
    if (isDownload || isHead(request) || isEndless(response)) return;
    const { ready, stop } = readAhead(response);
    await ready.then(stop);
  }

  // worker/fetch/strategies/cache-first.ts
  async function cacheFirst(exchange) {
    const hit = await exchange.lookup;
    if (!hit || hit.isStale && !exchange.plan.acceptsStale) return networkFirst(exchange);
    if (hit.isStale) revalidate(exchange);
    return answerFromCache(exchange, hit.response);
  }

  // worker/fetch/strategies/network-only.ts
  var networkOnly = ({ event }) => fetch(event.request);

  // worker/fetch/strategies/stale-while-revalidate.ts
  async function staleWhileRevalidate(exchange) {
    const hit = await exchange.lookup;
    if (!hit || hit.isStale && !exchange.plan.acceptsStale) return networkFirst(exchange);
    revalidate(exchange);
    return answerFromCache(exchange, hit.response);
  }

  // worker/fetch/respond.ts
  var STRATEGY_BY_NAME = {
    "network-first": networkFirst,
    "cache-first": cacheFirst,
    "stale-while-revalidate": staleWhileRevalidate,
    "network-only": networkOnly
  };
  async function respond2(event, match, standIn) {
    const { request } = event;
    if (!isNavigation(request)) await whenServing();
    const clientId = isNavigation(request) ? event.resultingClientId : event.clientId;
    const oldRelease = oldClients.get(clientId);
    const oldKey = oldRelease?.keyOf(request.url);
    const plan = planRequest({
      request,
      entry: match?.entry,
      standIn: standIn?.entry,
      isInOldRelease: !!oldKey,
      isClientPinned: pinnedClients.has(clientId),
      followsOwnRedirect: redirectTargets.size > 0 && redirectTargets.delete(withoutFragment(request.url)),
      navigationFallback: settings.options.navigationFallback
    });
    const find = {
      live: () => match && findInLiveRelease(match, request),
      old: () => oldRelease && oldKey ? findInOldRelease(oldRelease.cache, oldKey, request) : void 0,
      async "stand-in"() {
        const hit = standIn && await findInLiveRelease(standIn, request);
        if (!hit || !(standIn.entry.anyQuery || isHtml(hit.response))) return;
        return { ...hit, isStale: hit.isStale || !!match };
      }
    };
    async function lookUp() {
      await whenServing();
      for (const place of plan.lookIn) {
        const hit = await find[place]();
        if (hit) return hit;
      }
    }
    const lookup = lookUp().catch((error) => void log(error));
    const exchange = { event, plan, match, clientId, lookup, startedAt: Date.now() };
    const response = await STRATEGY_BY_NAME[plan.strategy](exchange);
    return request.destination.endsWith("worker") && response.ok && !response.redirected ? withoutUrl(response) : response;
  }

  // worker/fetch/route.ts
  function route(event) {
    const { request, clientId, resultingClientId } = event;
    if (isForOutbox(request)) return takeWrite(event);
    const navigating = isNavigation(request);
    if (navigating) wakeFor(event, "page-load");
    else onActivity(event);
    if (!isCacheable(request)) return;
    if (!navigating && resultingClientId) {
      keepAlive(
        event,
        whenServing().then(() => addWebWorker(resultingClientId, clientId))
      );
    }
    if (!navigating || !settings.isServerRoute(request.url)) {
      const match = settings.matcher.match(request.url, navigating);
      const standIn = match?.entry.cacheAsap ? void 0 : findStandIn(request, match);
      const hasOtherAnswer = () => navigating ? settings.options.navigationFallback : mayBeInOldRelease(event);
      if (match || standIn || hasOtherAnswer()) event.respondWith(respond2(event, match, standIn));
    }
    if (navigating) keepAlive(event, cleanUpAfterNavigation(event));
    else if (lifecycle.phase === "starting") keepAlive(event, whenServing());
  }
  function isCacheable(request) {
    const { method, url, cache } = request;
    const isRead = method === "GET" || isHead(request) && cache !== "no-store";
    const isEventStream = !request.destination && header(request, "accept").includes("text/event-stream");
    return isRead && url.startsWith("http") && cache !== "only-if-cached" && !isEventStream;
  }
  function findStandIn(request, match) {
    const { matcher, options } = settings;
    const hosted = matcher.hostedFile(request.url);
    if (hosted && hosted !== match) return hosted;
    if (options.appShell && isNavigation(request) && !isFile(request.url)) return matcher.match(options.appShell);
  }
  function mayBeInOldRelease({ request, clientId }) {
    const { url } = request;
    if (lifecycle.phase !== "starting") return oldClients.get(clientId)?.keyOf(url);
    const { origin } = new URL(url);
    if (origin === location.origin) return isCode(request) || isFile(url);
    return isCode(request) && settings.precached.some(({ key, entry }) => !entry.optional && isOnOrigin(key, origin));
  }

  // worker/lifecycle/activate.ts
  async function activate() {
    if (settings.options.unregister) {
      await changeState((state) => removeReleases(state, () => true)).catch(log);
      await removeLegacyCaches().catch(log);
      await worker.registration.unregister();
      return;
    }
    await worker.clients.claim().catch(log);
    await promoteRelease({ keepsClientsOnOldRelease: true });
    await removeUnusedReleases();
    await removeLegacyCaches();
    log("activated", settings.cacheName);
  }
  async function removeLegacyCaches() {
    const { legacyCaches } = settings.options;
    if (!legacyCaches) return;
    const legacy = [legacyCaches].flat();
    const names2 = await caches.keys();
    const { releases } = await readState();
    for (const name of names2) {
      const isLegacy = legacy.some((test) => typeof test === "string" ? test === name : name.search(test) >= 0);
      if (isLegacy && !releases.some(({ cache }) => cache === name)) await removeCache(name);
    }
  }

  // worker/config/install-failure.ts
  var REMEDIES = [
    ["storage", "Free some storage, or list fewer files with cacheAsap."],
    ["config", "Correct the worker's configuration."],
    ["download", "Correct the URL in URL_CACHE_INFO, or mark the entry optional: true."],
    ["outdated", "Purge the CDN's cache, or wait for it to expire."]
  ];
  function formatInstallFailure(scriptPath, problems) {
    const remedy = REMEDIES.find(([code]) => problems.some((problem) => problem.code === code))?.[1];
    const lines = problems.map(({ text }) => text).sort();
    return `The service worker ${scriptPath} failed to install.

  ${lines.join("\n  ")}

${remedy}`;
  }

  // worker/lifecycle/take-over.ts
  var channel2;
  function listenForSuccessor() {
    if (!globalThis.BroadcastChannel) return;
    channel2 = new BroadcastChannel(`swoff ${worker.registration.scope}`);
    channel2.onmessage = () => {
      if (lifecycle.phase === "starting") return;
      lifecycle.phase = "yielding";
      endOpenEvents();
    };
  }
  function takeOver() {
    channel2?.postMessage("yield");
    void worker.skipWaiting();
  }

  // worker/lifecycle/install.ts
  async function install() {
    const { cacheName, configProblems, options, timeoutMs } = settings;
    if (options.unregister) return takeOver();
    const problems = configProblems.map((text) => ({ code: "config", text }));
    function bringLazyFiles(release, liveCache) {
      const refetchUntil = Date.now() + Math.max(timeoutMs, DEFAULT_TIMEOUT_MS);
      if (liveCache) return carryOver(liveCache, release, refetchUntil).catch(log);
    }
    const channel3 = globalThis.BroadcastChannel && new BroadcastChannel(`swoff progress ${location.pathname}`);
    try {
      await stageRelease(problems, bringLazyFiles, (progress) => channel3?.postMessage(progress));
    } catch (error) {
      problems.push(storageFailure(error));
    }
    if (problems.length) return fail(problems);
    log("installed", cacheName);
    if (options.activate !== "on-request") takeOver();
  }
  async function fail(problems) {
    const message = formatInstallFailure(location.pathname, problems);
    console.error(message);
    for (const client of await worker.clients.matchAll({ includeUncontrolled: true })) {
      client.postMessage({ type: "swoff:install-failed", message });
    }
    throw Error(message);
  }

  // worker/outbox/commands.ts
  async function reportNow() {
    if (await mayHaveDatabase()) reportCounts();
    else postCounts({ pending: 0, failed: 0, isPaused: false });
  }
  async function listWrites() {
    if (!await mayHaveDatabase()) return [];
    const { pending, failed } = await readWrites();
    const describe = ({ id, method, url, headers, at, bytes, attempts, status }, state) => ({
      ...{ id, method, url, key: headers[KEY_HEADER], at, bytes, attempts, state },
      ...status && { status }
    });
    return [
      ...pending.map((write) => describe(write, write.status === 401 ? "paused" : "pending")),
      ...failed.map((write) => describe(write, "failed"))
    ].sort((one, other) => one.id - other.id);
  }
  async function retryWrites(fresh = {}) {
    if (!await mayHaveDatabase()) return;
    await lastStored;
    delete fresh[KEY_HEADER];
    const renewing = requeueWrites((writes2) => {
      const origin = Object.keys(fresh).length && originToRenew(writes2);
      const isChanged = (write) => originOf(write) === origin || write.status || write.notBefore;
      return writes2.filter(isChanged).map((write) => {
        const headers = { ...write.headers, ...originOf(write) === origin && fresh };
        return { ...write, headers, status: void 0, notBefore: 0 };
      });
    });
    await renewing.finally(() => {
      sender.lastFailure = void 0;
      reportCounts();
      wake("retry");
    });
  }
  var originOf = ({ url }) => new URL(url).origin;
  function originToRenew(writes2) {
    const denied = writes2.find(({ status }) => status === 401) ?? writes2.find(({ status }) => status === 403);
    const origins = new Set((denied ? [denied] : writes2).map(originOf));
    return origins.size === 1 ? [...origins][0] : location.origin;
  }
  async function discardWrites(id) {
    if (!await mayHaveDatabase()) return;
    await lastStored;
    await removeDiscarded(id);
    for (const waiting of id === void 0 ? [...waitingPages.keys()] : [id]) {
      void answerPage(waiting, Response.error());
    }
    abortAttempt(id);
    sender.lastFailure = void 0;
    reportCounts();
    wake("write");
  }

  // worker/storage/download-now.ts
  var ANSWER_WITHIN_MS = 15e3;
  var jobs = /* @__PURE__ */ new Map();
  async function downloadNow(id, urls) {
    const job = jobs.get(id) ?? downloadAll(urls);
    jobs.set(id, job);
    const problems = await within(ANSWER_WITHIN_MS, job);
    if (problems) jobs.delete(id);
    return problems;
  }
  async function downloadAll(urls) {
    const at = Date.now();
    const listed = urls.map((url) => ({
      url,
      match: settings.matcher.match(url, true),
      failure: "is not in URL_CACHE_INFO"
    }));
    await inPool(listed, async (item) => {
      if (item.match) item.failure = await downloadOne(item.match, at) ?? "was removed by maxEntries or a purge";
    });
    await Promise.all(listed.map(async ({ match }) => match && trim(match.entry)));
    const problems = [];
    await inPool(listed, async ({ url, match, failure }) => {
      const label = match && await readLabel(settings.cacheName, match.key);
      if (!label || isExpired(match.entry, label)) problems.push(`${shortUrl(url, location.origin)} ${failure}.`);
    });
    return problems.sort();
  }
  async function downloadOne(match, at) {
    const { cacheName } = settings;
    const { entry, key } = match;
    const [cached, stored] = await Promise.all([readCached(cacheName, key), readLabel(cacheName, key)]);
    if (changesOnlyWithRelease(entry) && (cached || !entry.optional)) return "is stored only by an install";
    const request = cached && stored ? requestToRepeat(stored, cached) : {};
    if (!request) return "has expired, and needs the app's own headers";
    const label = runtimeLabel(entry, at, request);
    const isOverdue = () => isPurged(label);
    const failure = await download(await caches.open(cacheName), match, label, {
      request,
      cached,
      isLive: true,
      isOverdue
    });
    if (isOverdue()) await removeCached(cacheName, (one) => !one.eager && isPurged(one));
    return failure?.text;
  }

  // worker/index.ts
  function installSwoff(config) {
    if (settings) throw Error("installSwoff was called twice. Put all URLs in one call.");
    configure(config);
    listen();
  }
  function listen() {
    worker.addEventListener("install", (event) => event.waitUntil(install()));
    worker.addEventListener("activate", (event) => event.waitUntil(activate().finally(() => wake("timer"))));
    worker.addEventListener("sync", (event) => onSync(event));
    worker.addEventListener("message", onMessage);
    if (!settings.options.unregister) worker.addEventListener("fetch", route);
    listenForSuccessor();
    if (worker.serviceWorker?.state === "activated") wake("timer");
  }
  function onMessage(event) {
    const { type, id, urls, headers, reason } = event.data ?? {};
    function reply(work) {
      const answer2 = work.catch((error) => ({ error }));
      const replied = answer2.then((fields) => event.ports[0]?.postMessage({ error: void 0, ...fields }));
      keepAlive(event, replied);
      return replied;
    }
    if (type === "swoff:activate" || type === "SKIP_WAITING") takeOver();
    if (type === "swoff:purge") void reply(purge());
    if (type === "swoff:download") {
      void reply(whenServing().then(async () => ({ problems: await downloadNow(id, urls) })));
    }
    if (type === "swoff:outbox-list") void reply(listWrites().then((writes2) => ({ writes: writes2 })));
    if (type === "swoff:outbox-retry") stayAwake(event, reply(retryWrites(headers)));
    if (type === "swoff:outbox-discard") stayAwake(event, reply(discardWrites(id)));
    if (type === "swoff:outbox-wake") {
      wakeFor(event, reason === "online" ? reason : "timer");
      keepAlive(event, reportNow());
    }
  }

  // worker/drop-in.ts
  installSwoff({
    ...typeof SWOFF_OPTIONS === "undefined" ? {} : SWOFF_OPTIONS,
    cacheName: CACHE_NAME,
    urls: URL_CACHE_INFO
  });
})();
