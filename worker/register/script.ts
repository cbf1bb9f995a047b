// The script that `swoff build --register` puts beside the worker, and adds to pages.
import { registerSwoff } from './index';

// Some browsers offer no service workers, as in a private window. The app works without one there.
if ('serviceWorker' in navigator) registerSwoff(new URL('swoff.js', (document.currentScript as HTMLScriptElement).src));
