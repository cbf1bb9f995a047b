import { expect, test } from '@playwright/test';
import { Cgroup } from '../../../harness/cli/pool/cgroup';

const mount = (root: string, folder: string, type: string, options = 'rw') =>
  `37 36 0:33 ${root} ${folder} rw,relatime shared:9 - ${type} cgroup ${options}`;
const within = (folder: string, files: object) =>
  Object.fromEntries(Object.entries(files).map(([name, text]) => [`/sys/fs/cgroup/${folder}${name}`, `${text}\n`]));

const version2 = (group: string) => ({
  '/proc/self/cgroup': `0::${group}\n`,
  '/proc/self/mountinfo': mount('/', '/sys/fs/cgroup', 'cgroup2'),
});
/** `root` is the group that is mounted. */
const version1 = (group: string, root: string) => ({
  '/proc/self/cgroup': `5:cpuset:/\n4:memory:${group}\n2:cpu,cpuacct:${group}\n0::/\n`,
  '/proc/self/mountinfo': [
    mount('/', '/sys/fs/cgroup/unified', 'cgroup2'),
    mount('/', '/sys/fs/cgroup/cpuset', 'cgroup', 'rw,cpuset'),
    mount(root, '/sys/fs/cgroup/cpu,cpuacct', 'cgroup', 'rw,cpu,cpuacct'),
    mount(root, '/sys/fs/cgroup/memory', 'cgroup', 'rw,memory'),
  ].join('\n'),
});

const LIMITED_2 = {
  'cpu.max': '150000 100000',
  'cpu.stat': 'usage_usec 7000\nuser_usec 5000',
  'memory.max': 1000,
  'memory.current': 600,
  'memory.stat': 'anon 300\nfile 300\nshmem 50\ninactive_file 200\nactive_file 50',
};
const UNLIMITED_2 = {
  'cpu.max': 'max 100000',
  'cpu.stat': 'usage_usec 3000',
  'memory.max': 'max',
  'memory.current': 5,
};
const limited1 = (group: string) => ({
  ...within(`cpu,cpuacct/${group}`, { 'cpu.cfs_quota_us': 150000, 'cpu.cfs_period_us': 100000, 'cpuacct.usage': 7e6 }),
  ...within(`memory/${group}`, {
    'memory.limit_in_bytes': 1000,
    'memory.usage_in_bytes': 600,
    'memory.stat': 'inactive_file 1\nactive_file 1\ntotal_inactive_file 200\ntotal_active_file 50',
  }),
});
const unlimited1 = (group: string) => ({
  ...within(`cpu,cpuacct/${group}`, { 'cpu.cfs_quota_us': -1, 'cpu.cfs_period_us': 100000, 'cpuacct.usage': 3e6 }),
  ...within(`memory/${group}`, { 'memory.limit_in_bytes': '9223372036854771712', 'memory.usage_in_bytes': 5 }),
});

const MACHINE = { '/proc/meminfo': 'MemTotal:  9000 kB\nMemAvailable:  4000 kB\n' };
const LIMITED = { cores: 1.5, usedMs: 7, freeBytes: 650 };
const UNLIMITED = { cores: Infinity, usedMs: 3, freeBytes: 4_096_000 };

const CASES = {
  'a container under version 2': [{ ...version2('/'), ...within('', LIMITED_2) }, LIMITED],
  'a limit on a group further up, under version 2': [
    { ...version2('/pod/job'), ...within('pod/', LIMITED_2), ...within('pod/job/', UNLIMITED_2) },
    LIMITED,
  ],
  'no limit under version 2': [{ ...version2('/user'), ...within('user/', UNLIMITED_2) }, UNLIMITED],
  'a container under version 1': [{ ...version1('/docker/1f', '/docker/1f'), ...limited1('') }, LIMITED],
  'a container under version 1 whose group lies outside the mount': [
    { ...version1('/', '/docker/1f'), ...limited1('') },
    LIMITED,
  ],
  'a limit on a group further up, under version 1': [
    { ...version1('/pod/job', '/'), ...unlimited1(''), ...limited1('pod/'), ...unlimited1('pod/job/') },
    LIMITED,
  ],
  'no limit under version 1': [{ ...version1('/', '/'), ...unlimited1('') }, UNLIMITED],
};

test.describe("the gate reads a container's limits", { tag: '@node' }, () => {
  const limitsIn = (files: object) => {
    const { cores, usedMs, freeBytes } = new Cgroup((file) => files[file]);
    return { cores, usedMs, freeBytes };
  };
  for (const [title, [files, expected]] of Object.entries(CASES)) {
    test(title, () => expect(limitsIn({ ...MACHINE, ...files })).toEqual(expected));
  }
  test('a system with no control groups', () => {
    expect(limitsIn({})).toEqual({ cores: Infinity, usedMs: NaN, freeBytes: Infinity });
  });
});
