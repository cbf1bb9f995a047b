import type { Rows } from './row';

/** Pages that the gate cannot reach. */
export const LINKS = {
  'sign-in-form': { means: 'The start page is itself a sign-in form.' },
  'link-needs-sign-in': { means: 'A linked page needs a sign-in, and is not checked.' },
  'route-not-served': { means: 'The host answers a client-side route with 404.' },
  'link-dead': { means: 'A link that is no client-side route is answered with 404 or 410.' },
} satisfies Rows;
