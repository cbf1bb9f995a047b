// The script that `swoff build --register` puts beside the worker, and adds to pages.
import { registerSwoff } from './index';
import { createNaming } from './user';

// Some browsers offer no service workers, as in a private window. The app works without one there.
if ('serviceWorker' in navigator) {
  const { src, dataset } = document.currentScript as HTMLScriptElement;
  const url = new URL('swoff.js', src);
  const swoff = registerSwoff(url);
  const nameUser = createNaming(url, () => swoff.registration);
  if (dataset.user !== undefined) nameUser(dataset.user || null, 'markup').catch(console.error);
}
