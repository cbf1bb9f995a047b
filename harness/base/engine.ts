type EngineName = 'chromium' | 'firefox' | 'webkit';

const TITLES: Record<EngineName, string> = { chromium: 'Chromium', firefox: 'Firefox', webkit: 'WebKit' };

/** Each ability, with the engines that have it under Playwright. Most of Chromium's come from its DevTools protocol. */
const ABILITIES = {
  stopWorker: ['chromium'],
  limitStorage: ['chromium'],
  clearHttpCache: ['chromium'],
  /** Set a worker's clock before its script runs, each time that it starts. */
  moveTime: ['chromium'],
  readNotifications: ['chromium'],
  /** Deliver sync, periodicsync and push events to a worker. */
  fireEvents: ['chromium'],
  /** Report the errors of a worker, and whether it is running. */
  reportWorkers: ['chromium'],
  /** Load one page past its worker. */
  bypassWorker: ['chromium'],
  /** End a pending navigation from outside the page. */
  stopLoading: ['chromium'],
  hardReload: ['chromium', 'firefox'],
  /** `location.reload(true)` has the effect of holding Shift. */
  hardReloadByScript: ['firefox'],
  /** Quit, and start again on the same profile. */
  restart: ['chromium', 'firefox'],
  /** Go on with a worker's registration and caches in a copy of the profile. */
  copyProfile: ['chromium'],
  /** The others have to accept any certificate. They can reach only the gateway, which still verifies the real ones. */
  trustGatewayKey: ['chromium'],
  /** Firefox opens a window for each page, and its one main thread would hold up the tasks that shared it. */
  runTasksTogether: ['chromium'],
  /** Firefox reports a page's request only when its worker has answered it. */
  reportHeldRequests: ['chromium'],
  /** Firefox gives the resource type `other` to a request of the page's own code. */
  reportFetchType: ['chromium'],
  /** Tell whether a worker gave a response. */
  reportWorkerResponses: ['chromium'],
  /** Set `navigator.onLine` for one page and its workers. */
  overrideNetworkState: ['chromium'],
  /** Under `setOffline`, WebKit fails every request, also one that the worker would answer from its cache. */
  emulateOffline: ['chromium', 'firefox'],
  /** Firefox holds back an update check that a worker itself asks for. */
  updateAtOnce: ['chromium'],
  /** Run the gate, journeys and the explorer, whose verdicts are tested in these engines only. */
  judgeApps: ['chromium', 'firefox'],
  /** With any route set, an offline Firefox fails every request, also one that the worker would answer from its cache. */
  goOfflineWithRoutes: ['chromium'],
  /** In Firefox, a context's routes go on intercepting for the whole browser after the context has closed. */
  endRoutesWithContext: ['chromium', 'webkit'],
} satisfies Record<string, EngineName[]>;

type Ability = keyof typeof ABILITIES;

/** What a browser's engine can do. Only the code that finds and launches a browser asks for an engine by its name. */
export class Engine {
  constructor(private readonly name: string) {}

  /** The engine of one of Playwright's browser contexts. */
  static of(context: { browser(): { browserType(): { name(): string } } | null }): Engine {
    return new Engine(context.browser()?.browserType().name() ?? 'chromium');
  }

  can(ability: Ability): boolean {
    return ABILITIES[ability].some((name) => name === this.name);
  }

  /** Throws if the engine lacks `ability`. `action` is the method of the `swoff` fixture that needs it. */
  require(ability: Ability, action: string = ability): void {
    if (this.can(ability)) return;
    const able = ABILITIES[ability].map((name) => TITLES[name]).join(' and ');
    throw new Error(
      `swoff.${action}() works in ${able} only, and this test runs in ${this.name}.\n\n` +
        `Skip it there: test.skip(browserName === '${this.name}', '${action} needs ${able}').`,
    );
  }
}
