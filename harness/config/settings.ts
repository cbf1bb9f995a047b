import type { Strategy } from '../../worker/config/options';
import type { MockHandler } from '../origin/mocks';
import type { CheckId } from '../results/check-ids';
import type { SwoffApp } from '../site/app-options';

// The commands take their keys from their flags, and not from here. A spec keeps the two alike.

type OneOrMany<Item> = Item | readonly Item[];

/** What `swoff.config.ts` exports. Paths are relative to that file, and a command's flags win over it. */
export interface SwoffConfig {
  /** A folder, a URL, or either with more settings, as `swoffApp` takes it. Default: the address of `webServer`. */
  app?: SwoffApp;
  /** Commands that start before `check`, `chaos` and `serve`, one after another, and are stopped afterwards. */
  webServer?: WebServer | WebServer[];
  /** msw handlers, for HTTP and WebSocket. They answer behind the worker. */
  handlers?: readonly MockHandler[];
  /** The flags of `swoff build`. */
  build?: BuildSettings;
  /** The flags of `swoff check`. */
  check?: CheckSettings;
  /** The flags of `swoff chaos`. */
  chaos?: ChaosSettings;
}

/** As in Playwright. A command with none of `url`, `port` and `wait` is a step, such as a build, and must end. */
export interface WebServer {
  /** A shell command, such as `npm start`. */
  command: string;
  /** The server is ready when this answers with a status from 200 to 403. */
  url?: string;
  /** The server is ready when this port of localhost takes a connection. */
  port?: number;
  /** The server is ready when its output matches. A named group is put into `process.env`, in upper case. */
  wait?: { stdout?: RegExp; stderr?: RegExp };
  /** Whether to use a server that is ready already. Otherwise a port that is taken is an error. */
  reuseExistingServer?: boolean;
  /** How many milliseconds the server has to get ready. Default: 60000. */
  timeout?: number;
  /** Variables to add to the environment. */
  env?: Record<string, string>;
  /** Default: the config file's folder. */
  cwd?: string;
  /** Whether to show the server's standard output. Default: `'ignore'`. */
  stdout?: 'pipe' | 'ignore';
  /** Whether to show the server's standard error. Default: `'pipe'`. */
  stderr?: 'pipe' | 'ignore';
  /** Whether to accept a certificate that cannot be verified. If this server is the app, that holds for the checks too. */
  ignoreHTTPSErrors?: boolean;
  /** Sends `signal`, and kills after `timeout` milliseconds, or never if that is 0. Default, and on Windows: kill at once. */
  gracefulShutdown?: { signal: 'SIGINT' | 'SIGTERM'; timeout: number };
  /** Stands before each line of its output. Default: `WebServer`. */
  name?: string;
}

export interface BuildSettings {
  /** Make 200.html or index.html the app shell, for client-side routes. */
  spa?: boolean;
  /** Add the registration to pages that lack it. */
  register?: boolean;
  /** The strategy of every file. Default: cache-first for hashed names, network-first for the rest. */
  strategy?: Strategy;
  /** Globs of files to store when they are requested, not at install. */
  lazy?: OneOrMany<string>;
  /** Globs of files to leave out. */
  exclude?: OneOrMany<string>;
  /** Write nothing, and exit with 1 if swoff.js is out of date. */
  check?: boolean;
}

/** What `check` and `chaos` share. */
interface AppSettings {
  /** The path under which the app is served, such as `/app/`. */
  base?: string;
  /** Answer unknown paths with the folder's index.html. */
  spa?: boolean;
  /** Redirect /a.html to /a, as many hosts do. */
  cleanUrls?: boolean;
  /** The paths of the pages to use. */
  page?: OneOrMany<string>;
  /** Globs of URLs whose loss does not count. */
  ignore?: OneOrMany<string>;
  /** A file with a signed-in user's cookies and storage, as Playwright saves them. */
  storageState?: string;
  /** `'Name: value'`, added to requests for the app's origin only. */
  header?: OneOrMany<string>;
  /** Refuse requests to other origins. */
  blockOutside?: boolean;
  /** Press buttons on a running server too. */
  click?: boolean;
  /** Let warnings fail, such as a lost image. */
  strict?: boolean;
  /** A file to write the result to, as JUnit XML. */
  junit?: string;
  /** Print the result as JSON, and nothing else, on standard output. */
  json?: boolean;
  /** Show the browser. */
  headed?: boolean;
}

export interface CheckSettings extends AppSettings {
  /** The release that is live now: a folder or a URL. Default: a second one is made from the build. */
  previous?: string;
  /** Run only these checks. */
  only?: OneOrMany<CheckId>;
  /** Leave these checks out. */
  skip?: OneOrMany<CheckId>;
  /** Treat the first page like the others: fewer clicks, and no checks of the whole app. */
  secondary?: boolean;
  /** How many milliseconds a page may take on a broken network. Default: 10000. */
  budget?: number;
  /** How long the user of the check `later` stays away, such as `'12h'`. Default: `'7d'`. */
  away?: string;
  /** A file of known findings, which do not fail the run. */
  baseline?: string;
  /** Write this run's findings to that file. */
  updateBaseline?: boolean;
  /** A file to write a summary for a pull request to. */
  markdown?: string;
  /** Run one part, such as `'1/3'`, and write a blob for merge-reports. */
  shard?: string;
  /** How many checks run at once. Default: as many as keep the cores busy. */
  workers?: number;
  /** The folder of the HTML report. Default: `swoff-report`. */
  report?: string;
  /** Keep Playwright's trace of each check that fails. */
  trace?: boolean;
}

export interface ChaosSettings extends AppSettings {
  /** The next release: a folder or a URL. Default: one that is made from the build. */
  next?: string;
  /** The same seed gives the same sequences. Default: `SWOFF_SEED`, or 1. */
  seed?: number;
  /** How many sequences to try. Default: 40. */
  runs?: number;
  /** Kinds of step to leave out, such as `'evictCaches'`. */
  skip?: OneOrMany<string>;
}
