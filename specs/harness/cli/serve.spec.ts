import { spawn } from 'node:child_process';
import { once } from 'node:events';
import readline from 'node:readline';
import { expect, html, swoffWorker, test } from '../../apps/scratch';
import { CLI } from './run';

test('swoff serve serves a folder, and obeys its keys', { tag: '@node' }, async ({ app }) => {
  app.write({ 'index.html': html(), 'swoff.js': swoffWorker(['/']) });
  const command = spawn(process.execPath, [CLI, 'serve', app.root, '--port', '0', '--base', '/app/']);
  const lines = readline.createInterface(command.stdout)[Symbol.asyncIterator]();
  const press = async (key: string) => {
    command.stdin.write(key);
    return (await lines.next()).value;
  };
  try {
    const [url] = /http\S+/.exec(await press(''))!;
    expect(await press('')).toContain('Keys:');
    expect(await (await fetch(url)).text()).toContain('Home');
    expect(await press('o')).toContain('Offline');
    await expect(fetch(url)).rejects.toThrow('fetch failed');
    expect(await press('o')).toBe('Online.');
    const [name] = /v1-bump\d+/.exec(await press('b'))!;
    expect(await (await fetch(`${url}swoff.js`)).text()).toContain(name);
    expect(await press('s')).toContain('Slow');
    await expect(fetch(url, { signal: AbortSignal.timeout(300) })).rejects.toMatchObject({ name: 'TimeoutError' });
    command.stdin.write('q');
    expect(await once(command, 'exit')).toEqual([0, null]);
  } finally {
    command.kill();
  }
});
