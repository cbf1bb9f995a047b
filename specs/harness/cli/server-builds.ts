// As much of each framework's build for a server as Swoff reads, and some of its server's code. `test:frameworks` has real ones.

const within = (folder: string, files: Record<string, string>) =>
  Object.fromEntries(Object.entries(files).map(([name, text]) => [`${folder}/${name}`, text]));

const REGISTERS = "registerSwoff('/swoff.js', { user });";

export function nextBuild(config: Record<string, unknown> = {}, buildId = 'one') {
  const distDir = (config.distDir as string) ?? '.next';
  const routes = { '/favicon.ico': { initialRevalidateSeconds: false }, '/feed': { initialRevalidateSeconds: false } };
  return {
    'package.json': '{}',
    'public/logo.png': '',
    ...within(distDir, {
      BUILD_ID: buildId,
      'routes-manifest.json': '{}',
      'prerender-manifest.json': JSON.stringify({ routes }),
      'required-server-files.json': JSON.stringify({ config: { distDir, ...config } }),
      'static/chunks/main.js': REGISTERS,
      'static/chunks/main.js.map': '',
      'server/app/page.js': '',
      'server/app/about.html': '',
      'server/app/favicon.ico.body': '',
      'server/app/feed.body': '',
    }),
  };
}

export function svelteKitBuild({ base = '', appDir = '_app', assets = '', version = '1' } = {}) {
  const appPath = `${base}/${appDir}`.slice(1);
  return {
    'package.json': '{}',
    ...within('build', {
      'handler.js': '',
      'server/manifest.js': `const manifest = {\n\tappDir: "${appDir}",\n\tappPath: "${appPath}",\n};`,
      'server/chunks/internal.js': `var base = "${base}";\nvar assets = ${assets ? `"${assets}"` : 'base'};`,
      'prerendered/about.html': '',
      [`client${base}/logo.png`]: '',
      [`client/${appPath}/version.json`]: JSON.stringify({ version }),
      [`client/${appPath}/immutable/entry/start.js`]: REGISTERS,
      [`client/${appPath}/immutable/entry/start.js.gz`]: '',
    }),
  };
}

export function reactRouterBuild({ base = '/', basename = '/', ssr = true, serverCode = '' } = {}) {
  const manifest = { routes: {}, url: `${base}assets/manifest-64d397db.js` };
  return {
    'package.json': '{}',
    ...within('build', {
      ...(ssr ? { 'server/index.js': `var basename = "${basename}";\n${serverCode}` } : { 'client/index.html': '' }),
      'client/assets/manifest-64d397db.js': `window.__reactRouterManifest=${JSON.stringify(manifest)};`,
      'client/assets/root-SemiBold.js': REGISTERS,
      'client/about/index.html': '<script>window.__reactRouterContext = {}</script>',
      'client/about.data': '[{"_1":2},"root"]',
      'client/offline.html': '<h1>Offline</h1>',
    }),
  };
}

export function nuxtBuild({ buildId = 'one', isStatic = false, isMinified = false } = {}) {
  const app = { baseURL: '/', buildId, buildAssetsDir: '/code/', cdnURL: '' };
  const assets = { '/logo.png': { size: 0 }, '/swoff.js.gz': { encoding: 'gzip', size: 3, mtime: '2020-01-01' } };
  const json = (value: object) => JSON.stringify(value, null, isMinified ? 0 : 2);
  const nitro = `const config = ${json({ app })};\nconst assets = ${json(assets)};\nassets;`;
  return {
    'package.json': '{}',
    ...within('.output', {
      'nitro.json': JSON.stringify({ framework: { name: 'nuxt' } }),
      ...(isStatic ? {} : { 'server/chunks/nitro/nitro.mjs': nitro }),
      'public/code/main.js': REGISTERS,
      'public/code/builds/latest.json': '{}',
      'public/about/index.html': '<script id="__NUXT_DATA__"></script>',
      'public/about/_payload.json': '[]',
      'public/swoff.js.gz': 'old',
    }),
  };
}
