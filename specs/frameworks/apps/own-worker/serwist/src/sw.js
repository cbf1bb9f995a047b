import { defaultCache } from '@serwist/next/worker';
import { Serwist } from 'serwist';

// The options that Serwist's guide for Next.js starts with.
new Serwist({
  precacheEntries: self.__SW_MANIFEST,
  skipWaiting: true,
  clientsClaim: true,
  navigationPreload: true,
  runtimeCaching: defaultCache,
}).addEventListeners();
