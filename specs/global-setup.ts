import { execFileSync } from 'node:child_process';
import path from 'node:path';

/** Every run builds first, so that no spec meets a stale `dist`. */
export default function globalSetup() {
  execFileSync(process.execPath, ['build.mjs'], { cwd: path.join(__dirname, '..'), stdio: 'inherit' });
}
