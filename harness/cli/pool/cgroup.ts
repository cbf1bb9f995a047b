import fs from 'node:fs';
import path from 'node:path';

/** The text of a file, or undefined if it cannot be read. */
export type ReadText = (file: string) => string | undefined;

const readText: ReadText = (file) => {
  try {
    return fs.readFileSync(file, 'utf8');
  } catch {
    return undefined;
  }
};

/**
 * What Linux's control groups allow this process, as in a container. Node 20 counts no limit on processor time. A limit may
 * be on any group above the process's own, and each controller may be of version 1 or 2. Other systems have no limits.
 */
export class Cgroup {
  readonly #cpu: string[];
  readonly #cpuAccounts: string[];
  readonly #memory: string[];

  constructor(private readonly read = readText) {
    this.#cpu = this.#foldersOf('cpu');
    this.#cpuAccounts = this.#foldersOf('cpuacct');
    this.#memory = this.#foldersOf('memory');
  }

  /** May be a fraction, or Infinity. */
  get cores(): number {
    return Math.min(...this.#cpu.map((folder) => this.#coresOf(folder)));
  }

  /** The processor time that the group with the lowest limit has used so far. NaN if that is unknown. */
  get usedMs(): number {
    const { cores } = this;
    const level = this.#cpu.findIndex((folder) => this.#coresOf(folder) === cores);
    const nanoseconds = this.#number(this.#cpuAccounts[level], 'cpuacct.usage');
    return nanoseconds / 1e6 || this.#number(this.#cpu[level], 'cpu.stat', 'usage_usec') / 1000;
  }

  /** How much more memory can be used before a process is killed. May be Infinity. */
  get freeBytes(): number {
    const freeIn = (folder: string) => {
      const number = (file: string, field?: string) => this.#number(folder, file, field);
      const limit = number('memory.max') || number('memory.limit_in_bytes') || Infinity;
      const used = number('memory.current') || number('memory.usage_in_bytes') || 0;
      // The kernel drops its cached files before it kills. Version 1 counts the groups below under `total_`.
      const cached = ['inactive_file', 'active_file'].map(
        (field) => number('memory.stat', `total_${field}`) || number('memory.stat', field) || 0,
      );
      return limit - used + cached.reduce((sum, bytes) => sum + bytes);
    };
    const ofMachine = this.#number('/proc', 'meminfo', 'MemAvailable:') * 1024 || Infinity;
    return Math.min(ofMachine, ...this.#memory.map(freeIn));
  }

  #coresOf(folder: string): number {
    const [quota, period] = this.read(`${folder}/cpu.max`)?.split(' ').map(Number) ?? [
      this.#number(folder, 'cpu.cfs_quota_us'),
      this.#number(folder, 'cpu.cfs_period_us'),
    ];
    return Number(quota) / Number(period) || Infinity;
  }

  /** The number that a file begins with, or that follows `field` in it. NaN for none, and for `max` and -1, which mean no limit. */
  #number(folder: string | undefined, file: string, field = ''): number {
    const text = folder === undefined ? undefined : this.read(`${folder}/${file}`);
    return Number(new RegExp(`^${field}\\s*(\\d+)`, 'm').exec(text ?? '')?.[1]);
  }

  /** The folders of the process's group and of those above it that can be seen, the innermost first. */
  #foldersOf(controller: string): string[] {
    const rowsOf = (file: string) => (this.read(file) ?? '').split('\n');
    const groups = rowsOf('/proc/self/cgroup').map((row) => /^\d+:([^:]*):(.*)/.exec(row) ?? []);
    const mounts = rowsOf('/proc/self/mountinfo').map(
      (row) => /^(?:\S+ ){3}(\S+) (\S+) .* - (cgroup2?) \S+ (\S+)/.exec(row) ?? [],
    );
    const has = (list = '') => list.split(',').includes(controller);
    const ofVersion1 = groups.find(([, controllers]) => has(controllers));
    const [, , group] = ofVersion1 ?? groups.find(([, controllers]) => controllers === '') ?? [];
    const [, root, mounted] =
      mounts.find(([, , , type, options]) => (ofVersion1 ? has(options) : type === 'cgroup2')) ?? [];
    if (group === undefined || root === undefined || mounted === undefined) return [];
    // A container often has only its own group mounted, and still sees that group's full path.
    const below = path.posix.relative(root, group).split('/').filter(Boolean);
    const names = below.includes('..') ? [] : below;
    return [...names.map((_, index) => [mounted, ...names.slice(0, index + 1)].join('/')).reverse(), mounted];
  }
}
