import type { Answer, Answerer, Incoming } from '../http/exchange';
import { isForInstall } from './worker-listener';

/** Answers `request`. If a browser is fetching a service worker's script with it, `suffix` is added to the script's end. */
export async function withWorkerSuffix(suffix: string | undefined, request: Incoming, next: Answerer): Promise<Answer> {
  if (suffix === undefined || !isForInstall(request)) return next(request);
  const answer = await next({ ...request, headers: { ...request.headers, 'accept-encoding': 'identity' } });
  const { status, headers, body } = answer;
  if (status !== 200 || !body || (headers['content-encoding'] ?? 'identity') !== 'identity') return answer;
  // The script may end in a comment, or without a semicolon.
  const added = Buffer.from(`\n;${suffix}\n`);
  const length = headers['content-length'];
  return {
    ...answer,
    headers: { ...headers, ...(length !== undefined && { 'content-length': Number(length) + added.length }) },
    body: (async function* () {
      yield* body;
      yield added;
    })(),
  };
}
