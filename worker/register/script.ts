// The script that `swoff build --register` puts beside the worker, and adds to pages.
import { registerSwoff } from './index';
import { createNaming } from './user';

declare const trustedTypes: { createPolicy(name: string, rules: Trust): Trust };
interface Trust {
  createScriptURL(url: string): string | URL;
}

/** Under Trusted Types, `register()` takes only a URL that a policy has vouched for. */
function trusted(url: URL) {
  try {
    return trustedTypes.createPolicy('swoff', { createScriptURL: (given) => given }).createScriptURL(url.href);
  } catch {
    // The browser has no Trusted Types, or the page allows no policy of this name.
    return url;
  }
}

// Some browsers offer no service workers, as in a private window. The app works without one there.
if ('serviceWorker' in navigator) {
  const { src, dataset } = document.currentScript as HTMLScriptElement;
  const url = new URL('swoff.js', src);
  const swoff = registerSwoff(trusted(url));
  const nameUser = createNaming(url, () => swoff.registration);
  if (dataset.user !== undefined) nameUser(dataset.user || null, 'markup').catch(console.error);
}
