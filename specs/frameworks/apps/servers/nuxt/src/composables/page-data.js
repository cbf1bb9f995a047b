import { navigateTo, useFetch, useNuxtApp, useRoute } from '#imports';

export async function usePageData(url) {
  const [app, { fullPath }] = [useNuxtApp(), useRoute()];
  const result = await useFetch(url, { timeout: 3000, retry: false });
  if (result.error.value?.statusCode === 401) await app.runWithContext(() => navigateTo('/login'));
  else if (result.error.value && import.meta.client && !app.isHydrating) {
    // The worker has the page's document, with the data in it.
    await new Promise(() => location.assign(fullPath));
  }
  return result;
}
