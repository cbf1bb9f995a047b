import { isText } from '../../next-release/build';
import { listFiles } from '../../worker-script/list-files';

/** A second release takes about 50 ms to make for each MB of pages and code. */
const LARGE_BYTES = 4e6;

/** False for a running server, whose files are not read. */
export function isLargeApp(root?: string): boolean {
  try {
    const files = root === undefined ? [] : listFiles(root, () => false).files;
    return files.filter(isText).reduce((sum, { bytes }) => sum + bytes, 0) > LARGE_BYTES;
  } catch {
    // It has too many files to list, or one that is too large. The checks that need the list say so.
    return true;
  }
}
