import type { Reader } from './release';

/** A host's catch-all page does not count as the file. */
export async function hasFile(release: Reader, url: string): Promise<boolean> {
  const { status, contentType } = await release.read(new URL(url));
  return status === 200 && (!contentType.startsWith('text/html') || !/\.(?!html?$)\w+$/.test(new URL(url).pathname));
}
