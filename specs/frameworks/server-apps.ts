import path from 'node:path';
import { APPS, BUILT, type Edition } from './frameworks';
import { readRecipe } from './recipe';

const inPackages = (file: string) => path.join(APPS, 'node_modules', file);

interface Facts {
  name: string;
  /** Its heading in docs/servers.md. Default: the name. */
  heading?: string;
  /** In `apps/servers`. */
  folder: string;
  publicFolder: string;
  /** The arguments with which Node starts the server. It listens on `HOST` and `PORT`. */
  start: string[];
  env?: Record<string, string>;
  /** What its build looks for in package.json. */
  dependencies?: Record<string, string>;
  /** The folder of `APPS` with packages that only this app needs. CI does not install them, and leaves the app out. */
  packages?: string;
  /** Its links fetch no page before a click. */
  neverPrefetches?: boolean;
}

const FRAGMENTS = { heading: 'Any other server', folder: 'fragments', publicFolder: 'public', start: ['server.js'] };

const FACTS: Facts[] = [
  {
    name: 'Next.js',
    folder: 'next',
    publicFolder: 'public',
    start: [inPackages('next/dist/bin/next'), 'start', '--hostname', '127.0.0.1'],
  },
  { name: 'SvelteKit', folder: 'sveltekit', publicFolder: 'static', start: ['build'] },
  {
    name: 'React Router',
    folder: 'react-router',
    publicFolder: 'public',
    start: [inPackages('@react-router/serve/bin.js'), 'build/server/index.js'],
    dependencies: { '@react-router/node': '*', isbot: '*' },
  },
  {
    name: 'Nuxt',
    folder: 'nuxt',
    publicFolder: 'public',
    start: ['.output/server/index.mjs'],
    packages: 'nuxt-packages',
    neverPrefetches: true,
  },
  { name: 'htmx', ...FRAGMENTS, neverPrefetches: true, env: { LIBRARY: 'htmx' } },
  { name: 'Turbo', ...FRAGMENTS, env: { LIBRARY: 'turbo' } },
];

/** One notebook with a cookie login, as each kind of server renders it. */
export const SERVER_APPS = FACTS.map((app) => ({
  ...app,
  tag: app.packages ? ['@full'] : [],
  recipe: readRecipe(app.heading ?? app.name, 'docs/servers.md'),
}));
export type ServerApp = (typeof SERVER_APPS)[number];

/** The folder in which a release is built, and its server runs. */
export const serverProjectOf = ({ folder }: ServerApp, edition: Edition) =>
  path.join(BUILT, 'servers', folder, edition);
