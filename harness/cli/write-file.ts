import fs from 'node:fs';
import path from 'node:path';
import { messageOf } from '../base/wording';

/** Replaces `file` all at once, so that neither a server nor a crash ever leaves a reader with half of it. */
export function writeWhole(file: string, content: string | Buffer): void {
  const draft = path.join(path.dirname(file), `.${path.basename(file)}.${process.pid}`);
  try {
    fs.mkdirSync(path.dirname(file), { recursive: true });
    fs.writeFileSync(draft, content, { mode: fs.statSync(file, { throwIfNoEntry: false })?.mode });
    fs.renameSync(draft, file);
  } catch (error) {
    if (fs.existsSync(draft)) fs.rmSync(draft);
    const remedy = 'Check the path, its permissions and the free space.';
    throw new Error(`Cannot write ${file}: ${messageOf(error)}.\n\n${remedy}`, { cause: error });
  }
}

export const holds = (file: string, content: Buffer) => fs.existsSync(file) && fs.readFileSync(file).equals(content);

/** Also true of a link that leads nowhere. */
export function isTaken(file: string): boolean {
  return fs.lstatSync(file, { throwIfNoEntry: false }) !== undefined;
}
