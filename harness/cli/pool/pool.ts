import type { HostSetup, Task, TaskEnd } from '../../results/tasks';
import { Host } from './host';
import { usableCores, watchIdleCores } from './idle-cores';

/** More cores than this are left to the rest of the machine, since each task in progress costs memory. */
const MOST_CORES = 8;
/** A task computes for about a quarter of its time, and waits for the rest. */
const MOST_TASKS_PER_CORE = 4;
/** A host's Node process needs less than one core to keep this many busy. */
const CORES_PER_HOST = 2;
/** How often the pool looks for idle cores. A task that has just begun shows in the next look. */
const LOOK_EVERY_MS = 150;
/** An added task begins only if this much of a core has been idle. */
const IDLE_CORES_NEEDED = 0.2;

interface Queued {
  task: Task;
  onEnd: (end: TaskEnd) => void;
}

/**
 * Runs tasks in hosts, in the order in which they are given. One task for each core always runs. More are added only
 * while cores are idle, so that a heavy app or a busy machine does not make a page miss its time budget.
 */
export class Pool {
  readonly #queue: Queued[] = [];
  #hosts: Host[] = [];
  readonly #hostOfPage = new Map<string, Host>();
  readonly #least: number;
  readonly #most: number;
  readonly #mostHosts: number;
  readonly #timer: NodeJS.Timeout;
  #running = 0;
  #started = 0;
  #isClosed = false;

  /** `workers` fixes the number of tasks that run at once. */
  constructor(
    private readonly setup: HostSetup,
    workers?: number,
  ) {
    const cores = Math.min(MOST_CORES, Math.ceil(usableCores()));
    // The contexts of one Firefox share its offline state.
    const sharesBrowser = setup.browserName === 'chromium';
    this.#least = workers ?? cores;
    this.#most = workers ?? cores * (sharesBrowser ? MOST_TASKS_PER_CORE : 1);
    this.#mostHosts = sharesBrowser ? Math.ceil(Math.min(this.#least, usableCores()) / CORES_PER_HOST) : this.#most;
    const idleCores = watchIdleCores();
    this.#timer = setInterval(() => {
      if (idleCores() >= IDLE_CORES_NEEDED && this.#running < this.#most) this.#startNext();
    }, LOOK_EVERY_MS);
  }

  get isClosed(): boolean {
    return this.#isClosed;
  }

  /** Never rejects. A task that could not run ends with an error. */
  run<Result>(task: Task): Promise<TaskEnd<Result>> {
    return new Promise((resolve) => {
      this.#queue.push({ task, onEnd: resolve as Queued['onEnd'] });
      this.#fill();
    });
  }

  /** Resolves when the browsers have gone. Tasks that are left end with an error. */
  async close(): Promise<void> {
    this.#isClosed = true;
    clearInterval(this.#timer);
    this.#fill();
    await Promise.all(this.#hosts.map((host) => host.close()));
  }

  #fill(): void {
    if (this.#isClosed) {
      for (const { onEnd } of this.#queue.splice(0)) onEnd({ durationMs: 0, error: 'The run was stopped.', files: {} });
    }
    while (this.#running < this.#least && this.#queue.length > 0) this.#startNext();
  }

  #startNext(): void {
    const next = this.#queue.shift();
    if (!next) return;
    this.#running += 1;
    void this.#hostFor(next.task)
      .run((this.#started += 1), next.task)
      .then((end) => {
        this.#running -= 1;
        next.onEnd(end);
        this.#fill();
      });
  }

  /** The host with the fewest tasks. Among equals, it is the one that has seen the page, and so has its paths of clicks. */
  #hostFor(task: Task): Host {
    this.#hosts = this.#hosts.filter(({ isAlive }) => isAlive);
    const page = task.name === 'check' ? task.page : '';
    const isNeeded = this.#hosts.length < this.#mostHosts && this.#hosts.every(({ load }) => load > 0);
    if (isNeeded) this.#hosts.push(new Host(this.setup));
    const rankOf = (host: Host) => host.load - (host === this.#hostOfPage.get(page) ? 0.5 : 0);
    const host = this.#hosts.reduce((best, one) => (rankOf(one) < rankOf(best) ? one : best));
    this.#hostOfPage.set(page, host);
    return host;
  }
}
