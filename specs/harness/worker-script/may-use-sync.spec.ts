import { expect, test } from '@playwright/test';
import { mayUseSync } from '../../../harness/worker-script/worker-scripts';
import { handWritten } from '../../apps/notes';
import { swoffWorker } from '../../apps/scratch';

test('a worker is taken to use Background Sync unless its script shows that it cannot', { tag: '@node' }, () => {
  for (const [source, expected] of [
    [handWritten(), false],
    [swoffWorker(['/']), false],
    [swoffWorker(['/']).replaceAll('\n', '\r\n'), false],
    [swoffWorker(['/', { url: '/api/**', outbox: true }]), true],
    [`${swoffWorker(['/'])}(() => {\n  registration.sync.register('mine');\n})();`, true],
    ["(() => {\n  post('swoff:install-failed');\n  registration.sync.register('mine');\n})();", true],
    ['const { sync } = registration;', true],
    ["importScripts('workbox.js');", true],
    ["import './queue.js';", true],
  ] as const) {
    expect(mayUseSync(source), source.slice(-80)).toBe(expected);
  }
});
