import fs from 'node:fs';
import path from 'node:path';
import type { Connect, Plugin } from 'vite';
import { WORKER_FILE } from '../worker-script/list-files';
import { REGISTER_FILE } from '../worker-script/registration';

const packaged = (name: string) => fs.readFileSync(path.join(__dirname, name), 'utf8');

/**
 * Answers for Swoff's two scripts under `vite dev`. A browser checks a worker's script after each navigation, so a worker
 * that is left on this origin gets the one that ends it. No page is changed, and no worker of another name is touched.
 */
function developmentScripts(base: string): Connect.NextHandleFunction {
  return ({ url = '', headers }, response, next) => {
    const [pathname = ''] = url.split('?');
    // An earlier build may have had another base.
    const isWorker = pathname.endsWith(`/${WORKER_FILE}`) && headers['service-worker'] === 'script';
    const send = (script: string) => {
      const type = 'text/javascript; charset=utf-8';
      response.writeHead(200, { 'content-type': type, 'cache-control': 'no-store', 'service-worker-allowed': '/' });
      response.end(script);
    };
    if (isWorker || pathname === base + WORKER_FILE) send(packaged('swoff-development.js'));
    else if (pathname === base + REGISTER_FILE) send('// Swoff registers no worker in development.\n');
    else next();
  };
}

const REGISTER_ID = '\0swoff/register';

/** Keeps Swoff's worker out of `vite dev`. `vite preview` runs none of these hooks. */
export const development = (): Plugin => ({
  name: 'swoff:development',
  apply: 'serve',
  enforce: 'pre',
  configureServer({ middlewares, config }) {
    middlewares.use(developmentScripts(config.base));
  },
  resolveId: (id) => (id === 'swoff/register' ? REGISTER_ID : undefined),
  load: (id) => (id === REGISTER_ID ? packaged('register-development.mjs') : undefined),
});
