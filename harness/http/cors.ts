import type { Answer, Incoming } from './exchange';

export function isPreflight({ method, headers }: Incoming): boolean {
  return method === 'OPTIONS' && headers['access-control-request-method'] !== undefined;
}

/** Lets a page on another origin read a made-up answer, unless the answer states a policy of its own. */
export function allowCaller(answer: Answer, { headers: { origin }, url }: Incoming): Answer {
  if (origin === undefined || origin === url.origin || answer.headers['access-control-allow-origin']) return answer;
  const cors = {
    'access-control-allow-origin': origin,
    'access-control-allow-credentials': 'true',
    'access-control-expose-headers': Object.keys(answer.headers).join(', ') || 'content-type',
  };
  return { ...answer, headers: { ...cors, ...answer.headers } };
}

export function allowPreflight(request: Incoming): Answer {
  const headers = {
    'access-control-allow-methods': request.headers['access-control-request-method'],
    'access-control-allow-headers': request.headers['access-control-request-headers'] ?? 'content-type',
  };
  return allowCaller({ status: 204, headers }, request);
}
