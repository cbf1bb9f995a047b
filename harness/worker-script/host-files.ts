import fs from 'node:fs';
import path from 'node:path';

// Hosts read or run these files and do not serve them, so listing one would fail every install.

const CONFIG_FILE =
  /^(_headers|_redirects|_routes\.json|_worker\.js|CNAME|(vercel|firebase|staticwebapp\.config)\.json|netlify\.toml|wrangler\.(toml|jsonc?))$|(^|\/)web\.config$/i;

const SOURCE_FILE = /\.([cm]?[jt]sx?|py|go|rb)$/;

/** For each folder of server functions, the files beside it which show that the host runs them. */
const FUNCTION_FOLDERS: Record<string, string[]> = {
  api: ['vercel.json', '.vercel'],
  netlify: ['netlify.toml', '.netlify'],
  functions: ['wrangler.toml', 'wrangler.json', 'wrangler.jsonc', '.wrangler', '_routes.json', 'firebase.json'],
};

const signsOfHost = (name: string) => Object.entries(FUNCTION_FOLDERS).find(([top]) => name.startsWith(`${top}/`))?.[1];

/** Whether the file lies where some host looks for server functions. */
export const mayBeFunction = (name: string) => SOURCE_FILE.test(name) && signsOfHost(name) !== undefined;

export const isHostConfig = (name: string) => CONFIG_FILE.test(name);

export function isFunction(root: string, name: string): boolean {
  return mayBeFunction(name) && (signsOfHost(name) ?? []).some((sign) => fs.existsSync(path.join(root, sign)));
}
