import { withoutHashes, withoutRandomRuns } from '../../worker-script/hashed-names';

// A finding has to stay known from one build to the next, so a baseline leaves out whatever a build or a run changes.

const PORT = /(?<=(?:\/\/|%2F%2F)(?:[\w.-]+|\[[\da-f:]+\])(?::|%3A))\d+/gi;

export const withoutPorts = (text: string) => text.replace(PORT, '[port]');

/** `url` with `[hash]` and `[port]` in place of what differs between two builds, and without a user and a password. */
export function stableUrl(url: string): string {
  if (url.startsWith('data:')) return url.replace(/,[^]*/, ',');
  const [, origin = '', path = '', rest = ''] = /^([^/?#]*\/\/[^/?#]*)?([^?#]*)([^]*)/.exec(url) ?? [];
  const stableRest = withoutRandomRuns(withoutPorts(rest));
  return withoutPorts(origin.replace(/\/\/.*@/, '//')) + withoutHashes(path) + stableRest;
}

/** An error's text without what differs between two builds: hashes, numbers, and the names that a minifier makes up.
 * An error's code, such as React's `#418`, and the name of a property stay. */
export function stableText(text: string): string {
  const urls = /(?:https?:\/\/|(?<![\w/])\/(?=[\w.]))[^\s'"`()]+/g;
  const withUrls = text.replace(urls, (url) => stableUrl(url.replace(/^https?:\/\/[^/]*|[?#].*/g, '')));
  return withoutRandomRuns(withUrls)
    .replace(/(?<=^|[\s('"])(?<!(?:reading|setting) ')[\w$]{1,3}(?=\.[a-z_$]|\(| is |['"])/gi, '_')
    .replace(/(?<![#\d])\d+(\.\d+)?/g, '0')
    .replace(/\s+/g, ' ')
    .trim();
}
