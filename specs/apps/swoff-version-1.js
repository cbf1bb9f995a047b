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
//
// More fields: strategy, optional, refresh, revision, integrity, fallback, maxAgeSeconds, allowOpaque, allowPrivate.
// prettier-ignore
const URL_CACHE_INFO = [
  { url: './', cacheAsap: true },
];

// networkTimeoutMs (3000), navigationFallback, ignoreParams, activate, legacyCaches, unregister, log.
const SWOFF_OPTIONS = {};

// ---- The Swoff runtime starts below this line. There is nothing more to edit. ----
(() => {
  "use strict";
  // worker/url-match.ts
  var STAR = "swoff0star";
  var isPattern = (url) => typeof url !== "string" || url.includes("*");
  var indexTwin = (url) => url.replace(/^([^?]*\/)(index\.html)?(?=\?|$)/, (_, folder, file) => file ? folder : folder + "index.html");
  var pageStem = (url) => url.replace(/^([^?]*?)(\/index\.html|\.html|\/)?(?=\?|$)/, "$1");
  function globSource(glob) {
    return glob.replace(/[$()*+.?[\\\]^{|}]/g, "\\$&").replaceAll(`/${STAR}${STAR}/`, "/(.*/)?").replaceAll(STAR + STAR, ".*").replaceAll(STAR, "[^/]*");
  }
  function respell(text, harmless) {
    return text.replace(/%([\da-f]{2})?/gi, (_, hex = "25") => {
      const character = String.fromCharCode(parseInt(hex, 16));
      return harmless.test(character) ? character : "%" + hex.toUpperCase();
    });
  }
  function createUrlMatcher(entries, base, ignoreParams = ["utm_*", "fbclid", "gclid"]) {
    const home = new URL(base).origin;
    const ignored = [ignoreParams].flat().map((name) => typeof name === "string" ? RegExp(`^${globSource(name.replaceAll("*", STAR))}$`) : name);
    function canonical(url) {
      const { origin, pathname, search } = new URL(url, base);
      const query = respell(search.slice(1).replaceAll("+", "%20"), /[\w!$'()*,./:@[\]^|~-]/).split("&").filter((pair) => pair && ignored.every((name) => pair.replace(/=.*/, "").search(name) < 0)).join("&");
      return origin + respell(pathname, /[\w!$&'()*+,.:;=@[\]^|~-]/) + (query && "?" + query);
    }
    const names2 = /* @__PURE__ */ new Map();
    const pages = /* @__PURE__ */ new Map();
    const patterns = [];
    for (const entry of entries) {
      const { url } = entry;
      if (typeof url !== "string") {
        const path = (href) => href.startsWith(home + "/") ? href.slice(home.length) : href;
        patterns.push([entry, (href) => href.search(url) >= 0 || path(href).search(url) >= 0]);
      } else if (isPattern(url)) {
        const glob = canonical(url.replaceAll("*", STAR));
        const pattern = RegExp(`^${globSource(glob)}$`);
        patterns.push([entry, (href) => pattern.test(glob.includes("?") ? href : href.replace(/\?.*/, ""))]);
      } else {
        const name = canonical(url);
        const twice = names2.get(name);
        if (twice) twice.entry = merge(twice.entry, entry);
        else {
          const match2 = { entry, key: new URL(url, base).href.replace(/#.*/, "") };
          names2.set(name, match2);
          pages.set(pageStem(name), match2);
        }
      }
    }
    function match(url, isNavigation2) {
      const key = canonical(url);
      const named = names2.get(key) ?? names2.get(indexTwin(key)) ?? (isNavigation2 && pages.get(pageStem(key)));
      if (named) return named;
      const entry = patterns.find(([, test]) => test(key))?.[0];
      return entry && { entry, key };
    }
    return { named: [...names2.values()], canonical, match };
  }
  function merge(first, second) {
    const rank = ({ cacheAsap: cacheAsap2, optional: optional2 }) => cacheAsap2 ? optional2 ? 1 : 2 : 0;
    const { cacheAsap, optional } = rank(second) > rank(first) ? second : first;
    return { ...second, ...first, cacheAsap, optional };
  }

  // worker/check-config.ts
  var isText = (value) => typeof value === "string";
  var isName = (value) => isText(value) || value instanceof RegExp;
  var oneOf = (...words) => [words.join(" or "), (value) => words.includes(value)];
  var flag = [];
  var positive = ["a number above 0", (value) => typeof value === "number" && value > 0];
  var names = ["names or a RegExp", (value) => [value].flat().every(isName)];
  function checkConfig({ cacheName: cacheName2, urls, ...given }, base) {
    const problems = [];
    function isUrl(value) {
      try {
        return isText(value) && value && /^https?:/.test(new URL(value.replaceAll("*", "x"), base).href);
      } catch {
        return false;
      }
    }
    const url = ["an http(s) URL", isUrl];
    const entryRules = {
      url: ["an http(s) URL, a glob or a RegExp", (value) => value instanceof RegExp || isUrl(value)],
      cacheAsap: flag,
      strategy: oneOf("network-first", "cache-first", "stale-while-revalidate"),
      optional: flag,
      refresh: flag,
      revision: ["a string", (value) => isText(value) || typeof value === "number"],
      integrity: ["like sha384-\u2026", (value) => isText(value) && /^(\s*sha(256|384|512)-[\w+/=]+)+\s*$/.test(value)],
      fallback: url,
      maxEntries: positive,
      maxAgeSeconds: positive,
      allowOpaque: flag,
      allowPrivate: flag
    };
    const optionRules = {
      networkTimeoutMs: positive,
      navigationFallback: url,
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
    if (!isText(cacheName2) || !cacheName2) problems.push("CACHE_NAME must be a string that is not empty.");
    if (!Array.isArray(urls)) problems.push("URL_CACHE_INFO must be an array.");
    const options2 = keepValid("SWOFF_OPTIONS", given, optionRules);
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
    const matcher2 = createUrlMatcher(entries, base, options2.ignoreParams);
    for (const fallback of /* @__PURE__ */ new Set([options2.navigationFallback, ...entries.map((entry) => entry.fallback)])) {
      if (fallback && !matcher2.match(fallback)?.entry.cacheAsap) {
        problems.push(`The fallback ${fallback} must be listed with cacheAsap: true.`);
      }
    }
    return { options: options2, entries, matcher: matcher2, problems };
  }
  function show(value) {
    try {
      return isName(value) ? String(value) : JSON.stringify(value);
    } catch {
      return typeof value;
    }
  }

  // worker/config.ts
  var DEFAULT_TIMEOUT_MS = 3e3;
  var isFixed = (entry) => !!entry.cacheAsap && !entry.refresh;

  // worker/settings.ts
  var worker = globalThis;
  var cacheName;
  var options;
  var matcher;
  var eagerFiles;
  var configProblems;
  var timeoutMs;
  var silenceMs;
  var fingerprint = 0;
  var channel;
  function configure(config) {
    const checked = checkConfig(config, location.href);
    ({ options, matcher, problems: configProblems } = checked);
    cacheName = config.cacheName;
    if (globalThis.BroadcastChannel) channel = new BroadcastChannel(`swoff ${worker.registration.scope}`);
    eagerFiles = matcher.named.filter(({ entry }) => entry.cacheAsap);
    timeoutMs = options.networkTimeoutMs ?? DEFAULT_TIMEOUT_MS;
    silenceMs = Math.max(1e4, timeoutMs * 5);
    const text = JSON.stringify([cacheName, checked.entries]);
    for (let i = 0; i < text.length; i++) fingerprint = Math.imul(fingerprint ^ text.charCodeAt(i), 16777619);
  }
  function log(...words) {
    if (options.log) console.log("[swoff]", ...words);
  }

  // worker/judge.ts
  var FILE_ENDING = /^[^?]*\.([cm]?js|css|json|webmanifest|wasm|png|jpe?g|gif|svg|webp|avif|ico|woff2?|[ot]tf|mp[34]|webm|ogg|wav|txt|xml|csv|pdf|bin)(\?|$)/i;
  var header = (message, name) => message?.headers.get(name) ?? "";
  var isHtml = (response) => /^text\/html/i.test(header(response, "content-type"));
  var isOpaque = (response) => response.type === "opaque";
  var isNavigation = (request) => request?.mode === "navigate";
  var isCode = (request) => /script|style|worker/.test(request.destination);
  var isFile = (url) => FILE_ENDING.test(url);
  function isStrayHtml(response, url, request, copy) {
    const accept = header(request, "accept");
    return isHtml(response) && (isFile(url) || !isNavigation(request) && !accept.includes("html") && (/script|style|worker|image|font|audio|video|manifest|json/.test(request?.destination ?? "") || /^[^*]*json[^*]*$/.test(accept) || !!copy && !isHtml(copy)));
  }
  function isSameResource(response, key) {
    const stem = (url) => pageStem(matcher.canonical(url));
    const fileName = (url) => new URL(url).pathname.split("/").pop();
    return stem(response.url) === stem(key) || !isHtml(response) && (response.type === "cors" || fileName(response.url) === fileName(key));
  }
  function objection(response, { entry, key }, request, copy) {
    if (isOpaque(response)) return entry.allowOpaque ? void 0 : "is opaque";
    if (!response.ok || response.status === 206) return `answered ${response.status}`;
    if (response.redirected && !isSameResource(response, key)) return `redirected to ${response.url}`;
    if (isStrayHtml(response, key, request, copy)) return "answered with an HTML page";
    if (isEndless(response)) return "is a stream";
    if (isPattern(entry.url) && !entry.allowPrivate && /no-store/i.test(header(response, "cache-control"))) {
      return "is marked no-store";
    }
  }
  var isEndless = (response) => /event-stream|mixed-replace/.test(header(response, "content-type"));

  // worker/timing.ts
  var HOLD_MS = 12e4;
  var POOL_SIZE = 8;
  function within(ms, work) {
    return new Promise((resolve, reject) => {
      const timer = setTimeout(resolve, Math.min(ms, 2 ** 31 - 1));
      void work.then(resolve, reject).finally(() => clearTimeout(timer));
    });
  }
  var sleep = (ms) => within(ms, new Promise(() => {
  }));
  async function inPool(items, task) {
    const queue = items.values();
    const lane = async () => {
      for (const item of queue) await task(item);
    };
    await Promise.all(Array.from({ length: POOL_SIZE }, lane));
  }
  var hasYielded = false;
  var holds = /* @__PURE__ */ new Set();
  function hold(event, work) {
    event.waitUntil(
      new Promise((release) => {
        holds.add(release);
        void within(hasYielded ? 200 : HOLD_MS, work).catch(log).then(() => release(void holds.delete(release)));
      })
    );
  }
  function yieldToNextWorker() {
    hasYielded = true;
    holds.forEach((release) => setTimeout(release, 200));
  }

  // worker/copies.ts
  var LABEL_HEADER = "swoff-label";
  var ANY_VARIANT = { ignoreVary: true };
  var labelOf = (key) => JSON.parse(decodeURI(header(key, LABEL_HEADER)) || "null");
  var isOwn = (label) => label?.scope === worker.registration.scope;
  var openExisting = async (name) => await caches.has(name) ? caches.open(name) : void 0;
  var readCopy = (cacheName2, url) => caches.match(url, { cacheName: cacheName2, ...ANY_VARIANT });
  var readLabel = async (name, url) => labelOf((await (await openExisting(name))?.keys(url, ANY_VARIANT))?.[0]);
  var isExpired = ({ maxAgeSeconds = Infinity }, { at }) => Date.now() - at > maxAgeSeconds * 1e3;
  function writeCopy(cache, url, response, label) {
    if (header(response, "vary").includes("*")) {
      response = new Response(response.body, response);
      response.headers.delete("vary");
    }
    const text = encodeURI(JSON.stringify({ ...label, scope: worker.registration.scope }));
    return cache.put(new Request(url, { headers: { [LABEL_HEADER]: text } }), response);
  }
  var readLabels = async (name) => (await (await openExisting(name))?.keys() ?? []).map((key) => [key.url, labelOf(key)]);
  var listCopies = async (name) => new Map((await readLabels(name)).filter((copy) => isOwn(copy[1])));
  async function removeCopies(name, test, before) {
    const cache = await openExisting(name);
    await inPool([...await listCopies(name)], async ([url, label]) => {
      if (!test(label, url)) return;
      await before?.(url, label);
      await cache?.delete(url, ANY_VARIANT);
    });
  }
  async function removeCache(name) {
    const isShared = (await readLabels(name).catch(() => [])).some(([, label]) => label && !isOwn(label));
    await (isShared ? removeCopies(name, () => true) : caches.delete(name));
  }

  // worker/state.ts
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
  var readState = async () => await transact("readonly", (store, scope) => store.get(scope)) ?? {
    format: 1,
    releases: [],
    pinned: []
  };
  var saveState = (state) => transact("readwrite", (store, scope) => state.releases.length ? store.put(state, scope) : store.delete(scope));
  async function changeState(change) {
    const run = async () => {
      const state = await readState();
      const result = await change(state);
      await saveState(state);
      return result;
    };
    return navigator.locks ? navigator.locks.request(`swoff ${worker.registration.scope}`, run) : run();
  }
  var activeRelease = (state) => state.releases.find(({ status }) => status === "active");
  var sideCache = ({ name, tag }) => `${name} (swoff ${tag})`;
  function addRelease(state, status) {
    const tag = Math.random().toString(36).slice(2);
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

  // worker/pages.ts
  var WATCH_INTERVAL_MS = 300;
  var pinnedPages = /* @__PURE__ */ new Set();
  var oldPages = /* @__PURE__ */ new Map();
  var watcher;
  function adoptPages({ releases, pinned }) {
    pinned.forEach((id) => pinnedPages.add(id));
    oldPages.clear();
    for (const { cache, pages = [], urls = [] } of releases) {
      const keys = new Map(urls.map((url) => [matcher.canonical(url), url]));
      pages.forEach((id) => oldPages.set(id, { cache, keys }));
    }
    watchOldPages();
  }
  async function pinPage(id) {
    if (!id || pinnedPages.has(id)) return;
    pinnedPages.add(id);
    await changeState((state) => state.pinned.push(id));
  }
  async function addOldPage(id, parent) {
    if (!id) return;
    oldPages.set(id, oldPages.get(parent));
    await changeState((state) => {
      state.releases.find(({ pages }) => pages?.includes(parent))?.pages.push(id);
      adoptPages(state);
    });
  }
  async function stillOpen(ids) {
    const isGone = (id) => within(
      1e3,
      worker.clients.get(id).then((client) => !client)
    );
    const gone = await Promise.all(ids.map(isGone));
    return ids.filter((_, index) => !gone[index]);
  }
  function watchOldPages() {
    clearTimeout(watcher);
    if (!oldPages.size) return;
    const look = async () => (await stillOpen([...oldPages.keys()])).length < oldPages.size && sweep();
    watcher = setTimeout(() => void look().then(watchOldPages, log), WATCH_INTERVAL_MS);
  }
  function sweep(isAbandoned) {
    return changeState(async (state) => {
      state.pinned = await stillOpen(state.pinned);
      for (const release of state.releases) release.pages && (release.pages = await stillOpen(release.pages));
      await removeReleases(
        state,
        (release) => release.status === "retired" ? !release.pages?.length : release.status !== "active" && isAbandoned?.(release)
      );
      adoptPages(state);
    });
  }

  // worker/body.ts
  var STREAM_ABOVE_BYTES = 4 * 1024 * 1024;
  function readAhead(response, onProgress) {
    const { headers } = response;
    const length = Number(headers.get("content-length"));
    const reader = response.clone().body?.getReader();
    let stream;
    const large = new Promise((resolve) => stream = resolve);
    async function read() {
      let bytes = 0;
      while (reader) {
        if (Math.max(bytes, length) > STREAM_ABOVE_BYTES) stream();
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
  async function hasIntegrity(response, integrity) {
    const bits = ["512", "384", "256"].find((size) => integrity.includes(`sha${size}-`));
    const digest = await crypto.subtle.digest(`SHA-${bits}`, await response.clone().arrayBuffer());
    return integrity.includes(`sha${bits}-${btoa(String.fromCharCode(...new Uint8Array(digest))).replace(/=+/, "")}`);
  }

  // worker/download.ts
  var SILENT = "got no answer in time";
  var MISMATCH = "does not match its integrity";
  var progressAt = 0;
  var noteProgress = () => progressAt = Date.now();
  async function download(cache, match, label, isOverdue, copy) {
    const { entry, key } = match;
    const controller = new AbortController();
    const { signal } = controller;
    const get = (mode) => fetch(key, { cache: "reload", mode, signal });
    const watchdog = setInterval(() => (Date.now() - progressAt > silenceMs || isOverdue?.()) && controller.abort(), 250);
    let failure = key.startsWith(location.origin + "/") ? "failed on the network" : "failed on the network or by CORS";
    noteProgress();
    try {
      const response = await (entry.allowOpaque ? get("cors").catch(() => get("no-cors")) : get("cors"));
      const refusal = objection(response, match, void 0, copy);
      if (refusal) return refusal;
      failure = "was cut short";
      const { ready, ended } = readAhead(response, noteProgress);
      await ready;
      if (entry.integrity && !await hasIntegrity(response, entry.integrity)) return MISMATCH;
      const written = writeCopy(cache, key, response, { page: isHtml(response), ...label });
      const [body, write] = await Promise.allSettled([ended, written]);
      if (body.status === "rejected") throw body.reason;
      if (write.status === "rejected") return `could not be stored (${write.reason})`;
    } catch {
      return signal.aborted ? SILENT : failure;
    } finally {
      clearInterval(watchdog);
      controller.abort();
    }
  }

  // worker/carry-over.ts
  async function carryOver(from, { cache: to, tag }, refetchUntil = 0) {
    const [cache, old, carried] = await Promise.all([caches.open(to), listCopies(from), listCopies(to)]);
    const isOverdue = () => Date.now() > refetchUntil;
    const wanted = /* @__PURE__ */ new Set();
    async function carry([url, label]) {
      const match = matcher.match(url);
      if (!match || match.entry.cacheAsap || isExpired(match.entry, label)) return;
      const { entry, key } = match;
      wanted.add(key);
      if ((carried.get(key)?.at ?? 0) >= label.at) return;
      const copy = await readCopy(from, url);
      if (!copy) return;
      const { revision } = entry;
      const stale = label.stale || revision === void 0 || revision !== label.revision;
      const fresh = { at: Date.now(), page: label.page, tag, revision };
      if (stale && !isOverdue() && !await download(cache, match, fresh, isOverdue, copy)) return;
      await writeCopy(cache, key, copy, { ...fresh, at: label.at, stale });
    }
    await inPool([...old], (copy) => carry(copy).catch(log));
    if (carried.size) await removeCopies(to, ({ eager }, url) => !eager && !wanted.has(url) && carried.has(url));
  }

  // worker/promote.ts
  var settled;
  var hasSuccessor = () => worker.registration.installing ?? worker.registration.waiting;
  var installedRelease = ({ releases }) => releases.filter((release) => release.status === "installed" && release.fingerprint === fingerprint).pop();
  function whenSettled() {
    return settled ?? (settled = readState().then((state) => {
      const active = activeRelease(state);
      const isInCharge = active?.fingerprint === fingerprint;
      const isNew = !isInCharge || !hasSuccessor() && !!installedRelease(state);
      return isNew || active.cache !== cacheName || active.displaced ? promote(isNew, true) : adoptPages(state);
    }).catch(log).finally(() => isSettled = true));
  }
  var isSettled = false;
  function settle(retirePages) {
    return settled = promote(true, retirePages).catch(log).finally(() => isSettled = true);
  }
  function promote(isNew, retirePages) {
    return changeState(async (state) => {
      const active = activeRelease(state);
      const release = isNew && installedRelease(state) || (active?.fingerprint === fingerprint ? active : addRelease(state, "installed"));
      if (release !== active) {
        if (active) {
          await carryOver(active.cache, release).catch(log);
          if (retirePages) await handOverPages(state, active).catch(log);
        }
        for (const older of state.releases.slice(0, state.releases.indexOf(release))) {
          older.status = "retired";
          if (older.cache === cacheName) release.displaced = older.cache = sideCache(older);
        }
        release.status = "active";
        await saveState(state).catch(log);
      }
      adoptPages(state);
      if (release.cache !== cacheName || release.displaced) await moveIn(release);
    });
  }
  async function handOverPages(state, release) {
    const clients = await worker.clients.matchAll({ type: "all" });
    const ids = /* @__PURE__ */ new Set([...clients.map(({ id }) => id), ...state.pinned]);
    release.pages = [...ids].filter((id) => !state.releases.some(({ pages }) => pages?.includes(id)));
    release.urls = [...(await listCopies(release.cache)).keys()];
  }
  async function moveIn(release) {
    const { cache, displaced, tag } = release;
    const mover = (from, target) => async (url, label) => {
      const copy = await readCopy(from, url);
      if (copy) await writeCopy(target, url, copy, label).catch(log);
    };
    const keep = displaced ? mover(cacheName, await caches.open(displaced)) : void 0;
    await removeCopies(cacheName, (label) => label.tag !== tag, keep);
    if (cache !== cacheName) {
      await removeCopies(cache, () => true, mover(cache, await caches.open(cacheName)));
      await caches.delete(cache);
    }
    release.cache = cacheName;
    delete release.displaced;
  }

  // worker/activate.ts
  async function activate() {
    if (options.unregister) {
      await changeState((state) => removeReleases(state, () => true)).catch(log);
      await removeLegacyCaches().catch(log);
      await worker.registration.unregister();
      return;
    }
    await worker.clients.claim().catch(log);
    await settle(true);
    await sweep();
    await removeLegacyCaches();
    log("activated", cacheName);
  }
  async function removeLegacyCaches() {
    if (!options.legacyCaches) return;
    const legacy = [options.legacyCaches].flat();
    const names2 = await caches.keys();
    const { releases } = await readState();
    for (const name of names2) {
      const isLegacy = legacy.some((test) => typeof test === "string" ? test === name : name.search(test) >= 0);
      if (isLegacy && !releases.some(({ cache }) => cache === name)) await removeCache(name);
    }
  }

  // worker/stage.ts
  async function stageRelease(problems, finish) {
    const [release, live] = await changeState(async (state) => {
      const isTaken = state.releases.some(({ cache }) => cache === cacheName) || await caches.has(cacheName);
      const added = addRelease(state, "installing");
      if (isTaken) added.cache = sideCache(added);
      return [added, activeRelease(state)?.cache];
    });
    const { tag } = release;
    try {
      const cache = await caches.open(release.cache);
      let isSilent = false;
      await inPool(eagerFiles, async (match) => {
        if (isSilent) return;
        const { entry, key } = match;
        const label = { at: Date.now(), tag, eager: true, revision: entry.revision };
        const kept = live && entry.revision !== void 0 && await unchangedCopy(live, match).catch(log);
        const failure = kept ? await writeCopy(cache, key, kept.copy, { ...kept.label, ...label }) : await download(cache, match, label);
        if (!failure) return;
        const line = `GET ${key.replace(location.origin + "/", "/")} ${failure}`;
        if (entry.optional) return log(line);
        isSilent || (isSilent = failure === SILENT);
        problems.push(`${line}, and it is listed with cacheAsap: true.`);
      });
      if (!problems.length) await finish(release, live);
    } catch (error) {
      problems.push(`Storage failed: ${String(error)}`);
    }
    await changeState(async (state) => {
      const record = state.releases.find((other) => other.tag === tag);
      const isIntact = record && await caches.has(record.cache);
      if (!problems.length && isIntact) record.status = "installed";
      else await removeReleases(state, (other) => other === record);
      if (!isIntact) problems.push("Storage was cleared during the install.");
    });
  }
  async function unchangedCopy(live, { entry, key }) {
    const [label, copy] = await Promise.all([readLabel(live, key), readCopy(live, key)]);
    const isUnchanged = copy && label?.eager && label.revision === entry.revision;
    if (isUnchanged && (!entry.integrity || await hasIntegrity(copy, entry.integrity))) return { copy, label };
  }

  // worker/install.ts
  async function install() {
    if (options.unregister) return takeOver();
    const problems = [...configProblems];
    try {
      await changeState((state) => removeReleases(state, ({ status }) => status === "installing"));
      await stageRelease(problems, (release, live) => {
        if (live) return carryOver(live, release, Date.now() + Math.max(timeoutMs, DEFAULT_TIMEOUT_MS)).catch(log);
      });
    } catch (error) {
      problems.push(`Storage failed: ${String(error)}`);
    }
    if (problems.length) return fail(problems);
    log("installed", cacheName);
    if (options.activate !== "on-request") takeOver();
  }
  function takeOver() {
    channel?.postMessage("yield");
    void worker.skipWaiting();
  }
  async function fail(problems) {
    const remedy = problems.some((line) => /^Storage|be stored/.test(line)) ? "Free some storage, or list fewer files with cacheAsap." : configProblems.length ? "Correct the worker's configuration." : "Correct the URL in URL_CACHE_INFO, or mark the entry optional: true.";
    const message = `The service worker ${location.pathname} failed to install.

  ${problems.sort().join("\n  ")}

${remedy}`;
    console.error(message);
    for (const client of await worker.clients.matchAll({ includeUncontrolled: true })) {
      client.postMessage({ type: "swoff:install-failed", message });
    }
    throw Error(message);
  }

  // worker/range.ts
  async function sliceRange(copy, range) {
    const [, first, last] = /^bytes=\s*(\d*)-(\d*)$/i.exec(range ?? "") ?? [];
    if (copy.status !== 200 || !(first || last) || first && last && +last < +first) return copy;
    const blob = await copy.blob();
    const { size } = blob;
    const start = first ? +first : Math.max(0, size - Number(last));
    const end = first && last ? Math.min(size, +last + 1) : size;
    const part = blob.slice(start, end);
    const headers = new Headers(copy.headers);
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

  // worker/lazy-store.ts
  var writes = /* @__PURE__ */ new Map();
  var wholeDownloads = /* @__PURE__ */ new Set();
  var trimsDue = /* @__PURE__ */ new Set();
  var trimming;
  var purgedAt = 0;
  async function pendingWrite(key) {
    const write = writes.get(key);
    if (write && await within(50, write.arrived)) await within(5e3, write.written);
  }
  async function storeResponse(match, request, response, at, copy) {
    const { entry, key } = match;
    const label = { at, eager: !!entry.cacheAsap, revision: entry.cacheAsap ? void 0 : entry.revision };
    const isPartial = response.status === 206 || isOpaque(response) && entry.allowOpaque && header(request, "range");
    const whole = isPartial ? wholeFromPartial(response) : response;
    if (!whole) {
      if (copy || wholeDownloads.has(key)) return;
      wholeDownloads.add(key);
      const failure = await download(await caches.open(cacheName), match, label, () => at <= purgedAt);
      wholeDownloads.delete(key);
      return failure ? log(key, failure) : trim(entry);
    }
    const refusal = objection(whole, match, request, copy);
    if (refusal) return log(key, refusal);
    const spare = isPartial ? whole : whole.clone();
    const { ready, ended } = readAhead(spare);
    const previous = pendingWrite(key);
    async function write() {
      await ready;
      if (entry.integrity && !await hasIntegrity(spare, entry.integrity)) return log(key, MISMATCH);
      await previous;
      const [cache, stored] = await Promise.all([caches.open(cacheName), readLabel(cacheName, key)]);
      const isOvertaken = stored && stored.at > at && stored.at <= Date.now();
      const page = isHtml(spare) && (isNavigation(request) || stored?.page && !variesByRequest(spare));
      if (at <= purgedAt || isOvertaken || stored?.page && !page && !isNavigation(request)) return;
      await writeCopy(cache, key, spare, { ...label, page });
      log(key, "stored");
    }
    const pending = { arrived: ended.catch(log), written: write().catch(log) };
    writes.set(key, pending);
    await pending.written;
    if (writes.get(key) === pending) writes.delete(key);
    await trim(entry);
  }
  var variesByRequest = (response) => /\w/.test(header(response, "vary").replace(/accept-\w+|origin|cookie|user-agent/gi, ""));
  function trim(entry) {
    if ((entry.maxEntries || entry.maxAgeSeconds) && !trimsDue.has(entry)) {
      trimsDue.add(entry);
      const run = async () => {
        trimsDue.delete(entry);
        const own = [...await listCopies(cacheName)].filter(([url]) => matcher.match(url)?.entry === entry);
        own.sort(([, a], [, b]) => a.at - b.at);
        const excess = own.length - (entry.maxEntries ?? Infinity);
        const doomed = new Map(own.filter(([, label], index) => index < excess || isExpired(entry, label)));
        if (doomed.size) await removeCopies(cacheName, (_, url) => doomed.has(url));
      };
      trimming = Promise.resolve(trimming).then(run).catch(log);
    }
    return trimming;
  }
  async function purge() {
    purgedAt = Date.now();
    await Promise.all([...writes.keys()].map(pendingWrite));
    await changeState(async ({ releases }) => {
      for (const { cache } of releases) await removeCopies(cache, ({ eager }) => !eager);
    });
  }

  // worker/find-copy.ts
  async function findCopy({ entry, key }, request) {
    const needsLabel = entry.maxAgeSeconds || !entry.cacheAsap && entry.strategy === "cache-first";
    for (const url of /* @__PURE__ */ new Set([key, indexTwin(key)])) {
      await pendingWrite(url);
      const [copy, label] = await Promise.all([readCopy(cacheName, url), needsLabel ? readLabel(cacheName, url) : null]);
      if (copy && suits(copy, url, request) && !(label && isExpired(entry, label))) return { copy, stale: label?.stale };
    }
  }
  function suits(copy, url, request) {
    if (isOpaque(copy)) return request.mode === "no-cors";
    if (isHtml(copy)) return !isStrayHtml(copy, url, request);
    return !isNavigation(request) || isFile(url) || !/accept(?!-)/i.test(header(copy, "vary"));
  }
  function answerWith(copy, request) {
    if (isNavigation(request)) {
      const folder = request.url.replace(/[?#]|$/, "/$&");
      if (copy.url && new URL(copy.url).pathname === new URL(folder).pathname) return Response.redirect(folder);
    }
    if (copy.redirected && request.redirect !== "follow") copy = new Response(copy.body, copy);
    return sliceRange(copy, request.headers.get("range"));
  }

  // worker/upkeep.ts
  var refilling;
  var hasTried = false;
  async function upkeep(event) {
    await whenSettled();
    await worker.clients.get(event.resultingClientId);
    await sweep(() => worker.registration.active && !hasSuccessor() && !hasYielded && !refilling).catch(log);
    await refilling?.catch(log);
    hasTried = false;
    const sentinel = eagerFiles.find(({ entry }) => !entry.optional && !entry.refresh) ?? eagerFiles[0];
    if (sentinel && !sentinel.entry.optional && !await readCopy(cacheName, sentinel.key)) await refill();
  }
  function refill() {
    if (!hasTried) refilling ?? (refilling = reinstall().finally(() => refilling = void 0));
    hasTried = true;
    return refilling;
  }
  async function reinstall() {
    const isCurrent = async () => !hasSuccessor() && (await worker.clients.matchAll()).length && await worker.registration.update().then(() => !hasSuccessor());
    if (!await isCurrent()) return;
    const problems = [];
    await stageRelease(problems, async () => await isCurrent() || problems.push("A new release is out."));
    log("refill", ...problems);
    if (problems.length) return;
    await settle(false);
    await sweep();
  }

  // worker/respond.ts
  var SECOND_DEADLINE_MS = 250;
  var LATE_ANSWER_MS = 3e4;
  var slowPages = /* @__PURE__ */ new Set();
  async function respond(event, match) {
    await whenSettled();
    const { request } = event;
    const { url } = request;
    const navigating = isNavigation(request);
    const code = isCode(request);
    const page = navigating ? event.resultingClientId : event.clientId;
    const old = oldPages.get(page);
    const oldKey = old?.keys.get(matcher.canonical(url));
    if (old && !navigating) hold(event, addOldPage(event.resultingClientId, page));
    if (!match && !oldKey && !navigating) return fetch(request);
    const entry = match?.entry ?? { url };
    const { strategy = "network-first" } = entry;
    const fixed = !match || isFixed(entry);
    const pinned = pinnedPages.has(page);
    const cacheFirst = strategy !== "network-first";
    const findLive = async () => match && findCopy(match, request);
    const findOld = async () => {
      const copy2 = old && oldKey && await readCopy(old.cache, oldKey);
      return copy2 && suits(copy2, url, request) && !entry.maxAgeSeconds ? { copy: copy2 } : void 0;
    };
    const [first, second] = (fixed || code) && (pinned || cacheFirst) ? [findOld, findLive] : [findLive, findOld];
    const lookup = first().then((found) => found ?? second()).catch((error) => void log(error));
    function fromCache(copy2) {
      log(url, "from the cache");
      if (navigating || code) hold(event, pinPage(page));
      return answerWith(copy2, request);
    }
    const startedAt = Date.now();
    const controller = new AbortController();
    function askNetwork() {
      const { referrer, referrerPolicy } = request;
      const init = navigating || header(request, "range") ? {} : { signal: controller.signal, referrer, referrerPolicy };
      const preloaded = navigating ? event.preloadResponse : void 0;
      const fetched = preloaded?.then((response2) => response2 ?? fetch(request)) ?? fetch(request, init);
      const answer = fetched.then(async (response2) => {
        const copy2 = (await within(timeoutMs, lookup))?.copy;
        return { response: response2, stored: match && keep(match, response2, copy2) };
      });
      if (match) hold(event, fixed ? lookup.then((found) => found ?? storing()) : storing());
      function storing() {
        return answer.then(({ stored }) => stored, log);
      }
      return answer.then(({ response: response2 }) => response2);
    }
    function keep(listed, response2, copy2) {
      if (!fixed) return storeResponse(listed, request, response2, startedAt, copy2);
      if (copy2 || !response2.ok) return;
      if (entry.optional) return hasSuccessor() ? void 0 : storeResponse(listed, request, response2, startedAt);
      return readCopy(cacheName, listed.key).then((stored) => stored ? void 0 : refill());
    }
    const giveUpAfter = (ms) => void sleep(startedAt + ms - Date.now()).then(() => controller.abort());
    if (cacheFirst || code && (pinned || !match)) {
      const found = await lookup;
      if (found && (!found.stale || code && pinned)) {
        if (!fixed && (strategy !== "cache-first" || found.stale)) {
          askNetwork().catch(log);
          giveUpAfter(LATE_ANSWER_MS);
        }
        return fromCache(found.copy);
      }
    }
    const network = askNetwork();
    const copy = (await Promise.race([
      lookup,
      network.then(
        () => void 0,
        () => lookup
      )
    ]))?.copy;
    if (!copy) {
      const fallback = entry.fallback ?? (navigating ? options.navigationFallback : void 0);
      const response2 = fallback ? await within(silenceMs, network).catch(log) : await network;
      if (response2) return response2;
      const substitute = matcher.match(fallback);
      const found = substitute && await findCopy(substitute, request).catch(log);
      return found ? fromCache(found.copy) : network;
    }
    const verdict = network.then(async (response2) => {
      const { status } = response2;
      const isDropped = oldKey && (status === 404 || status === 410 || status === 403 && code);
      if (status >= 500 || isDropped && (!match || request.destination || isFile(url))) return false;
      if (response2.ok && !response2.redirected && isStrayHtml(response2, url, request, copy)) return false;
      if (!isEndless(response2)) {
        const { ready, stop } = readAhead(response2);
        await ready.then(stop);
      }
      if (Date.now() - startedAt < timeoutMs) slowPages.delete(page);
      return response2;
    });
    const deadlineMs = slowPages.has(page) ? Math.min(timeoutMs, SECOND_DEADLINE_MS) : timeoutMs;
    const response = await within(startedAt + deadlineMs - Date.now(), verdict).catch(() => false);
    if (response) {
      log(url, "from the network");
      return response;
    }
    if (response === void 0) {
      if (navigating || code) slowPages.add(page);
      giveUpAfter(fixed ? timeoutMs : timeoutMs + LATE_ANSWER_MS);
    }
    return fromCache(copy);
  }

  // worker/route.ts
  function route(event) {
    const { request } = event;
    const { url } = request;
    if (request.method !== "GET" || !url.startsWith("http") || request.cache === "only-if-cached") return;
    if (header(request, "accept").includes("text/event-stream")) return;
    const navigating = isNavigation(request);
    const match = matcher.match(url, navigating);
    if (match || (navigating ? options.navigationFallback : mayBeOldFile(event)))
      event.respondWith(respond(event, match));
    if (navigating) hold(event, upkeep(event));
    else if (!isSettled) hold(event, whenSettled());
  }
  function mayBeOldFile({ request, clientId }) {
    const { url } = request;
    if (isSettled) return oldPages.get(clientId)?.keys.has(matcher.canonical(url));
    return isCode(request) || url.startsWith(location.origin + "/") && isFile(url);
  }

  // worker/index.ts
  function installSwoff(config) {
    if (matcher) throw Error("installSwoff was called twice. Put all URLs in one call.");
    configure(config);
    worker.addEventListener("install", (event) => event.waitUntil(install()));
    worker.addEventListener("activate", (event) => event.waitUntil(activate()));
    worker.addEventListener("message", onMessage);
    if (channel) channel.onmessage = () => isSettled && yieldToNextWorker();
    if (!options.unregister) worker.addEventListener("fetch", route);
  }
  function onMessage(event) {
    const type = event.data?.type;
    const reply = (error) => event.ports[0]?.postMessage({ error });
    if (type === "swoff:activate" || type === "SKIP_WAITING") takeOver();
    if (type === "swoff:purge") hold(event, purge().then(reply, reply));
  }

  // worker/drop-in.ts
  installSwoff({
    ...typeof SWOFF_OPTIONS === "undefined" ? {} : SWOFF_OPTIONS,
    cacheName: CACHE_NAME,
    urls: URL_CACHE_INFO
  });
})();
