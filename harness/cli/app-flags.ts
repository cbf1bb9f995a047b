import path from 'node:path';
import { InvalidArgumentError, type Command } from 'commander';
import { asOptions, ignoresHttpsErrors } from '../config/app';
import { withoutLogin } from '../http/url-login';
import { isHttpUrl, isSameHost } from '../http/urls';
import { checkFolder } from '../origin/folder';
import type { HostFileReport } from '../origin/host-files';
import type { ConfigFacts } from '../results/tasks';
import { baseUrlOf, readAppOptions, type AppOptions } from '../site/app-options';
import { Backend } from '../site/backend';
import { readLocation } from '../site/release-location';
import { checkAppFolder, checkIsBuilt, hasHomePage, likelyOutput } from './app-folder';
import { loginOf, type Login, type LoginFlags } from './login-flags';
import { repeatable } from './terminal';

export interface AppFlags extends LoginFlags {
  base?: string;
  spa?: boolean;
  cleanUrls?: boolean;
  ignore?: string[];
  blockOutside?: boolean;
  click?: boolean;
  strict?: boolean;
  json?: boolean;
  junit?: string;
}

export function withHostFlags(command: Command): Command {
  return command
    .option('--base <path>', 'the path under which the app is served, such as /app/')
    .option('--spa', "answer unknown paths with the folder's index.html")
    .option('--clean-urls', 'redirect /a.html to /a, as many hosts do');
}

/** What `check` and `chaos` share. */
export function withAppFlags(command: Command, pages: string): Command {
  return withHostFlags(command.argument('[folder|url]', "a built app, or a running server (default: the config's app)"))
    .option('--page <path>', `a page to use (repeatable; default: ${pages})`, repeatable)
    .option('--ignore <glob>', 'URLs whose loss does not count (repeatable)', (glob, earlier?: string[]) =>
      repeatable(withoutLogin(glob), earlier),
    )
    .option('--storage-state <file>', "a signed-in user's cookies and storage, as Playwright saves them")
    .option('--header <header>', "'Name: value', added to requests for the app's origin only (repeatable)", repeatable)
    .option('--block-outside', 'refuse requests to other origins')
    .option('--click', 'press buttons on a running server too (default: follow its links only)')
    .option('--strict', 'let warnings fail, such as a lost image')
    .option('--junit <file>', 'also write the result as JUnit XML')
    .option('--json', 'print the result as JSON, and nothing else, on standard output');
}

export function wholeNumber(min: number, max = 2 ** 31 - 1): (text: string) => number {
  return (text) => {
    if (/^\d+$/.test(text) && Number(text) >= min && Number(text) <= max) return Number(text);
    throw new InvalidArgumentError(`It must be a whole number from ${min} to ${max}.`);
  };
}

export function folderOf(given: string, flag: string): string {
  checkFolder(given, flag);
  return path.resolve(given);
}

/** The pages as the checks and the reports get them. */
function pagesOf({ page }: AppFlags): string[] | undefined {
  const broken = page?.find((one) => !URL.canParse(one, 'http://host/'));
  if (broken === undefined) return page?.map(withoutLogin);
  throw new Error(`--page ${broken} is neither a path nor a URL.\n\nGive a path, such as /about.html.`);
}

/** What `check` and `chaos` run on. */
export interface Subject extends Login {
  app: AppOptions;
  /** The folder or URL, as the output may show it. */
  target: string;
  pages?: string[];
  /** The folder or URL of `--previous` or `--next`. */
  otherRelease?: string;
  hostFiles: HostFileReport[];
  config?: ConfigFacts;
}

/** Throws if `given` or the flags are wrong. `other` is the flag that names another release, with its value. */
export async function subjectOf(
  given: string,
  flags: AppFlags,
  other: { flag: string; value?: string },
): Promise<Subject> {
  const login = loginOf(given, flags, other.value);
  const app = appOf(given, flags, login);
  const pages = pagesOf(flags);
  const otherRelease = other.value === undefined ? undefined : readLocation(other.value, other.flag);
  const config = configOf(given, flags);
  const { ignoreHTTPSErrors } = config ?? {};
  // No folder is served yet, so any port of this machine stands for its origin.
  const backend = new Backend({
    ...app,
    baseUrl: baseUrlOf(app, 'http://localhost:0') ?? '',
    seed: 1,
    ignoreHTTPSErrors,
  });
  // A release that cannot be used stops the command before any browser starts.
  if (otherRelease !== undefined)
    await backend.releaseAt(otherRelease, backend.newClient()).finally(() => backend.close());
  const notes = [...login.notes, ...notesOnSecrets(backend, otherRelease)];
  const target = login.secrets.hide(withoutLogin(given));
  return { ...login, notes, app, target, pages, otherRelease, config, hostFiles: backend.hostFiles() };
}

function configOf(target: string, { configured }: AppFlags): ConfigFacts | undefined {
  if (!configured) return undefined;
  const { file, config } = configured;
  const handlers = { handlers: config.handlers, 'app.handlers': asOptions(config.app).handlers };
  return {
    file,
    handlerKeys: Object.entries(handlers).flatMap(([key, some]) => (some?.length ? key : [])),
    hasWebServer: config.webServer !== undefined,
    ignoreHTTPSErrors: ignoresHttpsErrors(config, target),
  };
}

function notesOnSecrets({ options, origin }: Backend, otherRelease = ''): string[] {
  const server = isHttpUrl(otherRelease) && new URL(otherRelease);
  if (!server || !options.requestHeaders || isSameHost(server, new URL(origin))) return [];
  return [`${server.origin} is not on the app's host, so it gets neither --header nor the login of the app's URL.`];
}

function appOf(
  target: string,
  { base, spa, cleanUrls, blockOutside, page, configured }: AppFlags,
  { requestHeaders }: Login,
): AppOptions {
  const { headers } = asOptions(configured?.config.app);
  const settings = {
    base,
    spa,
    cleanUrls,
    headers,
    requestHeaders,
    outside: blockOutside ? 'block' : 'allow',
  } as const;
  if (isHttpUrl(target) && cleanUrls) {
    throw new Error(
      '--clean-urls is for a folder. A running server makes its own redirects.\n\nLeave it out, or name the built folder.',
    );
  }
  if (isHttpUrl(target)) return readAppOptions({ url: target, ...settings }, '.');
  if (/^[\w.-]+:\d+(\/|$)/.test(target))
    throw new Error(`${target} is no folder.\n\nFor a server, write http://${target}`);
  checkAppFolder(target);
  checkIsBuilt(target);
  if (!page && !hasHomePage(target)) {
    const likely = likelyOutput(target);
    throw new Error(
      `${path.resolve(target)} has no index.html.\n\nName the folder that your host serves${likely ? `, such as ${likely}` : ''}, or a page with --page.`,
    );
  }
  return readAppOptions({ root: target, ...settings }, '.');
}
