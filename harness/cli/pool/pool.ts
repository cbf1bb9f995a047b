import { Engine } from '../../base/engine';
import { CHECK_LIST } from '../../results/check-list';
import type { DriverSetup, Task, TaskEnd } from '../../results/tasks';
import { Cgroup } from './cgroup';
import { usableCores, watchIdleCores } from './cores';
import { Driver } from './driver';

/** More cores than this are left to the rest of the machine, since each task in progress costs memory. */
const MOST_CORES = 8;
/** A task waits for most of its time. This limit keeps the memory of a run from growing with its pages. */
const MOST_TASKS_PER_CORE = 4;
/** The same where each user has a browser of its own. More would take more memory, and end no sooner. */
const MOST_COPYING_TASKS_PER_CORE = 3;
/** A driver's Node process needs less than one core to keep this many busy. */
const CORES_PER_DRIVER = 2;
/** An added task begins only if this much of a core has been idle. */
const IDLE_CORES_NEEDED = 0.2;
/** The memory of a driver with its browser, and what a check of a light page adds. */
const [DRIVER_BYTES, TASK_BYTES] = [300e6, 170e6];

type Runner = Pick<Driver, 'isAlive' | 'load' | 'run' | 'close'>;

/** What the pool needs of the machine. */
export interface Machine {
  usableCores: () => number;
  freeBytes: () => number;
  watchIdleCores: (onLook: (idleCores: number) => void) => () => void;
  startDriver: (setup: DriverSetup, onProgress: PoolOptions['onProgress']) => Runner;
}

function thisMachine(cgroup = new Cgroup()): Machine {
  return {
    usableCores: () => usableCores(cgroup),
    freeBytes: () => cgroup.freeBytes,
    watchIdleCores: (onLook) => watchIdleCores(cgroup, onLook),
    startDriver: (...given) => new Driver(...given),
  };
}

interface PoolOptions {
  /** Fixes the number of tasks that run at once. */
  workers?: number;
  /** Making a second release of a large app blocks its driver, and would delay the requests of that driver's other tasks. */
  isLargeApp?: boolean;
  /** Called for each task that was cut off, and will run again. */
  onRepeat?: (task: Task) => void;
  /** Called with what a long task says of how far it has come. */
  onProgress?: (text: string) => void;
}

interface Queued {
  task: Task;
  onEnd: (end: TaskEnd) => void;
  isRepeat?: boolean;
}

/** The check that finds the paths of clicks has up to three users at once. */
const isHeavy = (task: Task) => task.name === 'check' && CHECK_LIST[task.id].wave === 1;

/**
 * Runs tasks in drivers, in the order in which they are given. One task for each core runs. More are added only
 * while cores are idle, so that a heavy app or a busy machine does not make a page miss its time budget. Fewer run where
 * memory is short, but always one. Heavy tasks get half of the places, and let the others pass.
 *
 * A browser that crashes cuts off all of its tasks. Each runs once more at the end, and alone, so that a task which
 * crashes the browser again costs no other its result.
 */
export class Pool {
  readonly #queue: Queued[] = [];
  readonly #repeats: Queued[] = [];
  #drivers: Runner[] = [];
  readonly #driverOfPage = new Map<string, Runner>();
  readonly #least: number;
  #most: number;
  readonly #mostCopying: number;
  readonly #mostDrivers: number;
  readonly #stopWatching: () => void;
  readonly #running = new Set<Queued>();
  #started = 0;
  #isClosed = false;

  constructor(
    private readonly setup: DriverSetup,
    private readonly options: PoolOptions,
    private readonly machine = thisMachine(),
  ) {
    const { workers, isLargeApp } = options;
    const cores = Math.min(MOST_CORES, Math.ceil(machine.usableCores()));
    const sharesBrowser = new Engine(setup.browserName).can('runTasksTogether') && !isLargeApp;
    const driversFor = (tasks: number) =>
      sharesBrowser
        ? Math.ceil(Math.min(tasks, machine.usableCores(), workers ?? MOST_CORES) / CORES_PER_DRIVER)
        : tasks;
    const freeBytes = machine.freeBytes();
    let fitting = cores * (sharesBrowser ? MOST_TASKS_PER_CORE : 1);
    while (fitting > 1 && driversFor(fitting) * DRIVER_BYTES + fitting * TASK_BYTES > freeBytes) fitting -= 1;
    this.#most = workers ?? fitting;
    this.#mostCopying = workers ?? Math.min(fitting, cores * MOST_COPYING_TASKS_PER_CORE);
    this.#least = workers ?? Math.min(cores, fitting);
    this.#mostDrivers = driversFor(this.#most);
    this.#stopWatching = machine.watchIdleCores((idleCores) => {
      this.#fill();
      if (idleCores >= IDLE_CORES_NEEDED && this.#hasRoomBelow(this.#most)) this.#startNext(this.#queue);
    });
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
    this.#stopWatching();
    this.#fill();
    await Promise.all(this.#drivers.map((driver) => driver.close()));
  }

  #fill(): void {
    if (this.#isClosed) {
      const left = [...this.#queue.splice(0), ...this.#repeats.splice(0)];
      for (const { onEnd } of left) onEnd({ durationMs: 0, error: 'The run was stopped.', files: {} });
    }
    while (this.#queue.length > 0 && this.#hasRoomBelow(this.#least)) this.#startNext(this.#queue);
    if (this.#running.size === 0) this.#startNext(this.#repeats);
  }

  /** A heavy page takes far more memory than was planned for. So a task begins only while there is room for it, and for the others to grow. */
  #hasRoomBelow(most: number): boolean {
    if (this.#running.size >= most) return false;
    return this.#running.size === 0 || this.options.workers !== undefined || this.machine.freeBytes() >= 2 * TASK_BYTES;
  }

  #startNext(queue: Queued[]): void {
    const isHalfHeavy = [...this.#running].filter(({ task }) => isHeavy(task)).length >= this.#most / 2;
    const light = isHalfHeavy ? queue.findIndex(({ task }) => !isHeavy(task)) : -1;
    const [next] = queue.splice(Math.max(0, light), 1);
    if (!next) return;
    this.#running.add(next);
    void this.#driverFor(next.task)
      .run((this.#started += 1), next.task)
      .then((end) => {
        this.#running.delete(next);
        if (end.mayCopy) this.#most = this.#mostCopying;
        if (end.wasCutOff && !next.isRepeat && !this.#isClosed) {
          this.#repeats.push({ ...next, isRepeat: true });
          this.options.onRepeat?.(next.task);
        } else next.onEnd(end);
        this.#fill();
      });
  }

  /** The driver with the fewest tasks. Among equals, it is the one that has seen the page, and so has its paths of clicks. */
  #driverFor(task: Task): Runner {
    this.#drivers = this.#drivers.filter(({ isAlive }) => isAlive);
    const page = task.name === 'check' ? task.page : '';
    const isNeeded = this.#drivers.length < this.#mostDrivers && this.#drivers.every(({ load }) => load > 0);
    if (isNeeded) this.#drivers.push(this.machine.startDriver(this.setup, this.options.onProgress));
    const rankOf = (driver: Runner) => driver.load - (driver === this.#driverOfPage.get(page) ? 0.5 : 0);
    const driver = this.#drivers.reduce((best, one) => (rankOf(one) < rankOf(best) ? one : best));
    this.#driverOfPage.set(page, driver);
    return driver;
  }
}
