import type { FindingCode } from '../../harness/results/finding';

/** An app that brings its own service worker, and the one edit that breaks it. */
export interface OwnWorkerApp {
  name: string;
  /** In `apps/own-worker`. */
  folder: string;
  /** The app in `apps` whose files this one adds to. */
  basedOn?: string;
  publicFolder: string;
  command: string;
  output: string;
  hostFlags: string[];
  fault: {
    title: string;
    edit: { file: string; from: string; to: string };
    /** Writes the worker's files into a copy of the sound output. Without it, the twin gets a whole build. */
    workerCommand?: string;
    check: string;
    finding: { code: FindingCode; url: RegExp; steps: RegExp };
  };
}

export const OWN_WORKER_APPS: OwnWorkerApp[] = [
  {
    name: 'vite-plugin-pwa',
    folder: 'vite-plugin-pwa',
    basedOn: 'vite',
    publicFolder: 'public',
    command: 'vite build',
    output: 'dist',
    hostFlags: ['--spa'],
    fault: {
      title: 'autoUpdate takes the chunks from a tab that never reloads',
      edit: { file: 'vite.config.js', from: "registerType: 'prompt'", to: "registerType: 'autoUpdate'" },
      check: 'old-tab',
      finding: { code: 'old-tab-broken', url: /\/assets\/(fetch-)?trails-[\w-]+\.js$/, steps: /Trails/ },
    },
  },
  {
    name: 'Angular',
    folder: 'angular',
    publicFolder: 'public',
    command: 'ng build',
    output: 'dist',
    hostFlags: ['--spa'],
    fault: {
      title: 'a chunk that is two clicks deep has installMode lazy',
      edit: {
        file: 'ngsw-config.json',
        from: '"/*.js"',
        to: '"/main-*.js", "/chunk-*.js", "/home-*.js", "/trails-*.js"',
      },
      workerCommand: 'ngsw-config dist ngsw-config.json',
      check: 'clicks',
      finding: { code: 'code-lost', url: /\/packing-list-\w+\.js$/, steps: /Trails.*What to pack/ },
    },
  },
  {
    name: 'SvelteKit',
    folder: 'sveltekit',
    basedOn: 'sveltekit',
    publicFolder: 'static',
    command: 'vite build',
    output: 'build',
    hostFlags: [],
    fault: {
      // SvelteKit's router reloads the page when it loses a route's chunk. The app's own import() does not.
      title: 'skipWaiting deletes the cache that an open tab needs',
      edit: {
        file: 'src/service-worker.js',
        from: 'addFilesToCache()));',
        to: 'addFilesToCache().then(() => self.skipWaiting())));',
      },
      check: 'old-tab',
      finding: { code: 'old-tab-broken', url: /\/_app\/immutable\/chunks\/[\w-]+\.js$/, steps: /What to pack/ },
    },
  },
];
