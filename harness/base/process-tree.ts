import { spawnSync } from 'node:child_process';
import fs from 'node:fs';

export interface ProcessEntry {
  pid: number;
  parent: number;
  group: number;
}

/** What ending processes needs of the machine. */
export interface System {
  platform: NodeJS.Platform;
  listProcesses: () => ProcessEntry[];
  kill: (pid: number, signal: NodeJS.Signals) => void;
  run: (program: string, args: string[]) => void;
}

/** A small container has /proc and no ps. macOS has ps and no /proc. */
function listProcesses(): ProcessEntry[] {
  const statOf = (pid: string) => {
    try {
      return [fs.readFileSync(`/proc/${pid}/stat`, 'utf8').replace(/\(.*\) \S+ /s, '')];
    } catch {
      return [];
    }
  };
  const lines = fs.existsSync('/proc/self/stat')
    ? fs
        .readdirSync('/proc')
        .filter((name) => /^\d+$/.test(name))
        .flatMap(statOf)
    : String(spawnSync('ps', ['-A', '-o', 'pid=,ppid=,pgid=']).stdout).split('\n');
  return lines.flatMap((line) => {
    const [pid, parent = 0, group] = line.trim().split(/\s+/, 3).map(Number);
    return pid && group ? [{ pid, parent, group }] : [];
  });
}

const THIS_SYSTEM: System = {
  platform: process.platform,
  listProcesses,
  kill: (pid, signal) => process.kill(pid, signal),
  run: (program, args) => spawnSync(program, args, { stdio: 'ignore', windowsHide: true }),
};

/** A command and all that it has started. Except on Windows, the command must lead a process group of its own. */
export class ProcessTree {
  /** Kept, since a process whose parent has ended can no longer be found through it. */
  #groups: Set<number>;
  #hasExited = false;

  constructor(
    private readonly pid: number,
    private readonly system = THIS_SYSTEM,
  ) {
    this.#groups = new Set([pid]);
  }

  /** Windows has no signals that another process can send. */
  get takesSignals(): boolean {
    return this.system.platform !== 'win32';
  }

  /** From now on, the command's id may be given to a stranger, unless its group lives on. */
  noteExit(): void {
    this.#hasExited = true;
    if (this.takesSignals) this.#findGroups();
  }

  /** Synchronous, so that it works while this process exits. */
  signal(signal: NodeJS.Signals): void {
    if (!this.takesSignals) {
      if (!this.#hasExited) this.system.run('taskkill', ['/pid', String(this.pid), '/T', '/F']);
      return;
    }
    for (const group of this.#findGroups()) {
      try {
        this.system.kill(-group, signal);
      } catch {
        // It has ended meanwhile.
      }
    }
  }

  /** A task runner may give each of its children a group of its own. */
  #findGroups(): Set<number> {
    const all = this.system.listProcesses();
    if (all.length === 0) return this.#groups;
    const members = new Set(all.filter(({ group }) => this.#groups.has(group)));
    for (const member of members) {
      for (const other of all) if (other.parent === member.pid || other.group === member.group) members.add(other);
    }
    return (this.#groups = new Set([...members].map(({ group }) => group)));
  }
}
