const CACHE_NAME = 'walks';
const URL_CACHE_INFO = [{ url: '/api/walks/**', outbox: true }];
