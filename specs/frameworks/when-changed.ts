import { createHash } from 'node:crypto';
import fs from 'node:fs';
import path from 'node:path';

/** Runs `make`, which fills `folder`, unless it has already finished with the same `inputs`. */
export async function whenChanged(folder: string, inputs: unknown, make: () => Promise<unknown>) {
  const hashFile = path.join(folder, '.inputs-hash');
  const hash = createHash('sha256').update(JSON.stringify(inputs)).digest('hex');
  if (fs.existsSync(hashFile) && fs.readFileSync(hashFile, 'utf8') === hash) return;
  fs.rmSync(folder, { recursive: true, force: true });
  await make();
  fs.writeFileSync(hashFile, hash);
}
