import * as v from 'valibot';
import { described } from '../../base/validate';
import { answerWith } from '../../http/exchange';
import type { FaultKind } from './fault-kind';

const PATH_OR_URL = v.pipe(
  v.string(),
  v.nonEmpty(),
  v.check((text) => URL.canParse(text, 'http://localhost')),
);

/** The answer is a 302 to `to`, as when a session has ended. */
export const redirect: FaultKind<{ to: string }> = {
  fields: { to: described('to', 'the path or URL to redirect to', PATH_OR_URL) },
  // A rule for every URL would otherwise redirect the login page to itself.
  spares: ({ to }, { url }) => new URL(to, url).href === url.href,
  answer: ({ to }, { request }) => answerWith(302, '', { location: new URL(to, request.url).href }),
};
