// The top of the field guide's swoff.js. In your own app, edit these constants in your copy of swoff.js.
// Here `npm run build` joins them to the current worker.
const CACHE_NAME = 'field-guide-1';
const URL_CACHE_INFO = [
  // The app itself: stored at install, all or nothing.
  { url: '/', cacheAsap: true },
  { url: '/tides.html', cacheAsap: true },
  { url: '/styles.css', cacheAsap: true },
  { url: '/scripts/birds.js', cacheAsap: true },
  { url: '/scripts/tides.js', cacheAsap: true },
  { url: '/scripts/page.js', cacheAsap: true },
  { url: '/scripts/log-sighting.js', cacheAsap: true },
  { url: '/scripts/swoff-register.js', cacheAsap: true },
  { url: '/images/estuary.svg', cacheAsap: true },
  { url: '/images/curlew.svg', cacheAsap: true },
  { url: '/images/avocet.svg', cacheAsap: true },
  { url: '/images/oystercatcher.svg', cacheAsap: true },
  { url: '/images/icon-192.png', cacheAsap: true },
  { url: '/images/icon-512.png', cacheAsap: true },
  { url: '/manifest.webmanifest', cacheAsap: true },
  // Its data: stored when a page asks for it, and refreshed by each good response.
  { url: '/data/tides.json' },
  { url: '/api/sightings.json' },
  // Its writes: queued while the server cannot be reached, and sent in order when it can.
  { url: '/api/sightings', outbox: true },
];
const SWOFF_OPTIONS = {};
