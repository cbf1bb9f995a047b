import fs from 'node:fs';
import path from 'node:path';

/** The content of each file under `root`, by its path. The paths are sorted, and begin with `prefix`. */
export function readFiles(root: string, prefix = ''): Record<string, Buffer> {
  const names = fs.readdirSync(root, { recursive: true, encoding: 'utf8' }).sort();
  return Object.fromEntries(
    names
      .filter((name) => fs.statSync(path.join(root, name)).isFile())
      .map((name) => [path.join(prefix, name), fs.readFileSync(path.join(root, name))]),
  );
}
