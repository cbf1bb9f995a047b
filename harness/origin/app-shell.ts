import type { Reader } from './release';

/**
 * Whether the host sends one document for both URLs, as it does for the routes of an app shell. One of them may have
 * it as its error page, as on a host that has no rewrites. Two errors or two redirects are no document.
 */
export async function sharesAppShell(release: Reader, url: string, pageUrl: string): Promise<boolean> {
  const [one, other] = await Promise.all([release.read(new URL(url)), release.read(new URL(pageUrl))]);
  return (one.status === 200 || other.status === 200) && one.content.equals(other.content);
}
