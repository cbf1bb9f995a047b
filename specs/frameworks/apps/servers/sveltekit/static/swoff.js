const CACHE_NAME = 'notes';
const URL_CACHE_INFO = [
  { url: '/api/notes', outbox: true },
  { url: '/notes', outbox: true },
];
