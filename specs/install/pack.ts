import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { npm, run } from './run';

const repository = path.join(__dirname, '../..');

/** Makes a git repository and a tarball of the working tree, so that uncommitted changes are tested too. */
export default async function pack() {
  const folder = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), 'swoff-package-')));
  const copy = path.join(folder, 'swoff');
  const files = await run(repository, 'git', 'ls-files', '-z', '--cached', '--others', '--exclude-standard');
  for (const file of files.split('\0').filter((name) => name && fs.existsSync(path.join(repository, name)))) {
    fs.cpSync(path.join(repository, file), path.join(copy, file));
  }
  const identity = ['-c', 'user.name=Swoff', '-c', 'user.email=swoff@example.invalid', '-c', 'commit.gpgSign=false'];
  await run(copy, 'git', 'init');
  await run(copy, 'git', 'add', '.');
  await run(copy, 'git', ...identity, 'commit', '--message', 'The working tree');

  // The copy has no dist/, so the tarball holds only what packing builds.
  fs.symlinkSync(path.join(repository, 'node_modules'), path.join(copy, 'node_modules'), 'junction');
  await npm(copy, 'pack', '--pack-destination', folder);

  process.env.SWOFF_TARBALL = path.join(
    folder,
    fs.readdirSync(folder).find((name) => name.endsWith('.tgz'))!,
  );
  const commit = (await run(copy, 'git', 'rev-parse', 'HEAD')).trim();
  process.env.SWOFF_GIT_URL = `git+${pathToFileURL(copy).href}#${commit}`;
  return () => fs.rmSync(folder, { recursive: true });
}
