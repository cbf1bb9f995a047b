// Swoff: an offline service worker. `swoff build` writes the name and the list, and keeps what you add to them.
const CACHE_NAME = 'app';
// prettier-ignore
const URL_CACHE_INFO = [
];
const SWOFF_OPTIONS = {};

// The Swoff runtime, minified. `swoff init --upgrade` writes the readable one.
