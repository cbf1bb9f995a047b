import { withoutQuery } from '../../worker/config/url-forms';
import { decodeUrl } from '../http/urls';
import type { Client } from '../origin/client';
import { isHidden } from '../origin/folder';
import type { Release } from '../origin/release';
import { dotfilesNamedBy } from '../worker-script/named-dotfiles';

/** Knows which dotfiles the app's workers name. A folder serves those, and hides the others. */
export class WorkerDotfiles {
  readonly #known = new WeakMap<Release, Map<string, Promise<string[]>>>();
  readonly #scripts = new Set<string>();

  note(scriptUrl: string): void {
    this.#scripts.add(withoutQuery(scriptUrl));
  }

  /** Whether `url` is a dotfile that is named by a worker that a browser has fetched, as that worker is in `release`. */
  async has(release: Release, url: URL, client: Client): Promise<boolean> {
    const path = decodeUrl(url.pathname);
    if (!isHidden(path)) return false;
    const own = [...this.#scripts].filter((script) => new URL(script).origin === url.origin);
    return (await Promise.all(own.map((script) => this.#namedBy(release, script, client)))).flat().includes(path);
  }

  #namedBy(release: Release, script: string, client: Client): Promise<string[]> {
    const byScript = this.#known.get(release) ?? new Map<string, Promise<string[]>>();
    // A worker that cannot be read names nothing.
    const named = byScript.get(script) ?? dotfilesNamedBy(release.readerFor(client), new URL(script)).catch(() => []);
    // Requests that come together share one reading. Later ones read again, since a test may rewrite the folder.
    this.#known.set(release, byScript.set(script, named));
    return named.finally(() => byScript.delete(script));
  }
}
