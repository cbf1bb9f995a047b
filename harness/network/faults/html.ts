import * as v from 'valibot';
import { textSchema } from '../../base/validate';
import { answerWith } from '../../http/exchange';
import type { FaultKind } from './fault-kind';

const PORTAL_PAGE = `<!doctype html>
<meta charset="utf-8">
<title>Sign in to this network</title>
<link rel="icon" href="data:,">
<h1>Sign in to this network</h1>
<p>Accept the terms of use to get online.</p>
`;

/** The answer is 200 and a web page, as from a captive portal or a host's catch-all route. `body` is the page. */
export const html: FaultKind<{ body?: string }> = {
  fields: { body: v.optional(textSchema('body')) },
  answer: ({ body = PORTAL_PAGE }) => answerWith(200, body, { 'content-type': 'text/html; charset=utf-8' }),
};
