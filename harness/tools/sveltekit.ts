import { handWritten } from './hand-written';
import type { Remedies } from './remedies';
import type { Tool } from './tool';

const remedies: Remedies = {
  ...handWritten.remedies,
  file: ({ url }) =>
    `In src/service-worker, cache ${url} at install and answer with that copy. $service-worker lists the bundles in build, static/ in files, and pages with their data in prerendered.`,
  page: ({ url }) =>
    `Prerender ${url}. In src/service-worker, cache prerendered from $service-worker at install, beside build and files, and answer with those copies.`,
  files: () => 'In src/service-worker, cache all of build, files and prerendered from $service-worker at install.',
  route: () =>
    "In src/service-worker, cache the adapter's fallback page at install, and answer navigations with it. $service-worker does not list that page.",
  query: ({ path }) =>
    `In src/service-worker, look ${path} up with cache.match(url.pathname), which leaves out the query.`,
  update: () =>
    "Put version from $service-worker in the cache's name, look up in that cache only, and delete the others on activate.",
};

export const svelteKit: Tool = {
  name: 'sveltekit',
  sign: /\/immutable\/(entry|nodes)\//,
  remedies,
  staticData: /\/__data\.json$/,
  releaseMarker: {
    path: /\/_app\/version\.json$/,
    remedy: 'SvelteKit reads this file to learn of a new release, so it must not be cached. Ignore this URL.',
  },
};
