import { answerWith } from '../../gateway/exchange';
import { badInput } from '../../input';
import type { FaultKind } from './fault-kind';

/** The answer is a 302 to `to`, as when a session has ended. */
export const redirect: FaultKind<{ to: string }> = {
  fields: {
    to(value) {
      if (typeof value === 'string' && value !== '' && URL.canParse(value, 'http://localhost')) return;
      throw badInput('to', value, 'the path or URL to redirect to');
    },
  },
  // A rule for every URL would otherwise send the login page round to itself.
  spares: ({ to }, { url }) => new URL(to, url).href === url.href,
  answer: ({ to }, { request }) => answerWith(302, '', { location: new URL(to, request.url).href }),
};
