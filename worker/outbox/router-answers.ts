import { header, isHtml } from '../base/http';
import { log, settings, worker } from '../base/settings';
import { within } from '../base/timing';
import { outcomeOf, routerOf, sourceOf } from '../config/router-writes';
import { isSignIn } from '../config/sign-in';
import type { Write } from '../storage/outbox-queue';
import { copyAnswer } from './last-answer';

/** The redirect or the error that a router's answer stands for. It leaves the response's body unread. */
export function readOutcome(write: Write, response: Response) {
  // A router's write needs the whole answer. For any other write, a 2xx is enough if the body stalls or is cut.
  const text = async () =>
    routerOf(write) ? response.clone().text() : new TextDecoder().decode((await copyAnswer(response))?.body);
  const answer = { status: response.status, header: (name: string) => header(response, name), text };
  return outcomeOf(write, answer, new URL(worker.registration.scope).pathname);
}

/**
 * Follows a router's redirect that no page has followed. Resolves to whether it ends at a page that shows the write as
 * accepted. A sign-in page does not, nor does a page that cannot be read. It never rejects.
 */
export async function leadsToNextPage(target: string, write: Write) {
  const controller = new AbortController();
  const { signal } = controller;
  const load = (url: string) =>
    fetch(url, { headers: { accept: 'text/html' }, mode: 'same-origin', cache: 'no-store', signal });
  const pathOf = (url: string) => new URL(url).pathname;

  async function follow() {
    const next = await load(target);
    if (!next.ok || isSignIn(next.url, isHtml(next) ? await next.text() : '', write)) return false;
    const source = sourceOf(write);
    if (pathOf(next.url) === pathOf(source)) return true;
    // A server that turns the form's own page away to the same place has turned the write away too.
    return pathOf((await load(source)).url) !== pathOf(next.url);
  }
  const isNextPage = await within(settings.silenceMs, follow()).catch(log);
  controller.abort();
  return !!isNextPage;
}
