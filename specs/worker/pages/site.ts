import type { Page } from '@playwright/test';
import { http, HttpResponse } from 'msw';
import type { Swoff } from 'swoff';
import { bundle, expect, PATIENT, swoffWorker, test as story } from '../story';

export { expect, QUICK, swoffWorker } from '../story';
export { get, setSession } from '../users/accounts';

export const PAGES = { url: '/**', pages: true };

const REGISTER = bundle(`import { registerSwoff } from 'swoff/register'; window.registerSwoff = registerSwoff;`);

/**
 * A client router. A link's `data-by` says how it gets its page: by a request with that header, or with none, as after
 * a prefetch. It leaves the page as Next's router does if it gets no payload.
 */
const ROUTER = `
  addEventListener('click', async (event) => {
    const { href, dataset: { by } } = event.target;
    if (!by) return;
    event.preventDefault();
    let text = 'prefetched';
    if (by !== 'prefetch') {
      const response = await fetch(by === 'RSC' ? href + '?_rsc=' + location.pathname.length : href, { headers: { [by]: '1' } });
      if (response.headers.has('hx-redirect') || (by === 'RSC' && response.status === 204)) return location.assign(href);
      if (!response.ok) return;
      text = await response.text();
    }
    document.querySelector('h1').textContent = text;
    history.pushState(null, '', href);
  });`;

export const ROUTERS = ['RSC', 'HX-Request', 'Turbo-Frame', 'X-Frame'];

/** A server that renders each page under /p/, and gives a router less than that. It sends no Vary. */
export class Site {
  build = 'one';
  /** The URL of the script that each page loads. `BUILD` stands for the build. */
  script = '/code-BUILD.js';
  hasRegisterSwoff = true;
  hasLogin = false;
  /** A part of every page, which a write changes. */
  count = 0;
  /** The paths for which a document was sent. */
  readonly rendered: string[] = [];
  intercept: (request: Request) => Promise<Response | void> | Response | void = () => undefined;

  readonly handler = http.all(/\/(p|api)\//, async ({ request }) => {
    const replaced = await this.intercept(request);
    if (replaced) return replaced;
    const { pathname } = new URL(request.url);
    if (request.method !== 'GET') return HttpResponse.json((this.count += 1));
    if (pathname.startsWith('/api/')) return HttpResponse.json([]);
    const user = /session=(\w+)/.exec(request.headers.get('cookie') ?? '')?.[1];
    const words = [pathname, this.build, user, this.count].filter(Boolean).join(' ');
    const headers = { 'Cache-Control': this.hasLogin ? 'private, no-store' : 'no-cache' };
    const router = ROUTERS.find((name) => request.headers.has(name));
    if (router === 'RSC') {
      return new HttpResponse(`payload ${words}`, { headers: { ...headers, 'Content-Type': 'text/x-component' } });
    }
    if (router) return HttpResponse.html(`${router} fragment ${words}`, { headers });
    this.rendered.push(pathname);
    return HttpResponse.html(this.#document(words, user), { headers });
  });

  #document(words: string, user?: string) {
    const options = JSON.stringify(this.hasLogin ? { user: user ?? null } : {});
    const register = this.hasRegisterSwoff
      ? `${REGISTER}; window.helper = registerSwoff('/swoff.js', ${options});`
      : "navigator.serviceWorker.register('/swoff.js');";
    const links = ['a', 'b'].flatMap((name) =>
      [...ROUTERS, 'prefetch'].map((by) => `<a href="/p/${name}" data-by="${by}">${name} by ${by}</a>`),
    );
    return `<!doctype html><meta charset="utf-8"><title>Site</title><link rel="icon" href="data:,">
      <h1>document ${words}</h1><output></output> ${links.join(' ')}
      <script type="module" src="${this.script.replace('BUILD', this.build)}"></script>
      <script>${ROUTER}</script><script>${register}</script>`;
  }

  /** The files of the build. The script imports a second one, and a third when the page calls `lazy()`. */
  get files() {
    const { build } = this;
    return {
      [this.script.slice(1).replace('BUILD', build)]: `import name from './name-${build}.js';
        document.querySelector('output').textContent = 'code ' + name;
        window.lazy = async () => (await import('./lazy-${build}.js')).default;`,
      [`name-${build}.js`]: `export default '${build}';`,
      [`lazy-${build}.js`]: `export default 'lazy ${build}';`,
    };
  }

  get precached() {
    return Object.keys(this.files).map((name) => ({
      url: `/${name}`,
      cacheAsap: true,
      strategy: name.includes(this.build) ? 'cache-first' : undefined,
    }));
  }
}

interface Setup extends Partial<Pick<Site, 'script' | 'hasRegisterSwoff' | 'hasLogin'>> {
  urls?: unknown[];
  options?: object;
  isPrecached?: boolean;
}

/** `open` starts the site at /p/home, and waits until that page is cached. `deploy` publishes the next build. */
export const test = story.extend<{
  site: Site;
  open: (setup?: Setup) => Promise<void>;
  deploy: (build: string) => Promise<void>;
}>({
  site: async ({ swoff }, use) => {
    const site = new Site();
    await swoff.mock(site.handler);
    await use(site);
  },
  open: ({ app, context, site, swoff }, use) =>
    use(async ({ urls = [PAGES], options, isPrecached, ...fields } = {}) => {
      Object.assign(site, fields);
      workers.set(site, () =>
        swoffWorker([...urls, ...(isPrecached ? site.precached : [])], {
          ...PATIENT,
          cacheName: site.build,
          ...options,
        }),
      );
      app.write({ ...site.files, 'offline.html': '<!doctype html><h1>Ours</h1>', 'swoff.js': workers.get(site)!() });
      if (site.hasLogin) await context.addCookies([{ name: 'session', value: 'alice', url: swoff.origin }]);
      await swoff.open('/p/home');
      if (urls.some((entry) => (entry as typeof PAGES).pages)) await expect(swoff).toHaveCached(['/p/home']);
    }),
  deploy: ({ site, swoff }, use) =>
    use(async (build) => {
      const dropped = Object.fromEntries(Object.keys(site.files).map((name) => [name, null]));
      site.build = build;
      await swoff.deploy({ files: { ...dropped, ...site.files, 'swoff.js': workers.get(site)!() }, reload: false });
    }),
});

const workers = new WeakMap<Site, () => string>();

export const click = (page: Page, text: string) => page.getByRole('link', { name: text, exact: true }).click();

/** The page is a document that says `words`, and the code of the same build has run. */
export const expectWhole = (page: Page, words: string) =>
  expect(page.locator('h1, output')).toHaveText([`document ${words}`, `code ${words.split(' ')[1]}`]);

export async function visit(page: Page, swoff: Swoff, path: string) {
  await page.goto(path);
  await expect(swoff).toHaveCached([path]);
}

/** The paths in all caches, with the marks of routers' responses cut short. */
export const cachedPaths = async (swoff: Swoff) =>
  Object.values(await swoff.caches())
    .flat()
    .map((url) => url.replace(/;swoff-\w+=\w+/, ';'))
    .sort();
