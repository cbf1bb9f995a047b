import { KEEP_TEXT, STORE_AND_SEND } from '../../tools/remedies';
import type { About, Rows } from './row';

/** `request` is such as "POST /notes". It is empty if no request failed. */
export interface Unanswered extends About {
  request: string;
}

const TEXT_LOST =
  "The user's text is lost. It is gone from the form, was not found in the device's storage, and was not sent when the network returned.";

const UNQUEUED = {
  storage: { does: 'stores it on the device', fix: `Store the text without waiting for the network. ${KEEP_TEXT}` },
  socket: { does: 'sends it on a WebSocket', fix: STORE_AND_SEND },
  'server-action': {
    does: 'sends it to a Server Action',
    fix: "Call the action from onSubmit, catch its failure, and keep the text in the form. Next refuses an action's id after a deploy, so only a fetch() to a Route Handler can be queued.",
  },
};

const failed = ({ request }: Unanswered) => (request ? ` ${request} failed.` : '');

/** What becomes of a form that is used offline. */
export const FORMS = {
  'form-post-lost': {
    means: "A form that is submitted with POST ends on the browser's error page.",
    need: 'form-post',
    words: ({ url }: About) => ({ message: `POST ${url} failed, and the browser showed its error page.` }),
  },
  'form-page-lost': {
    means: "A form that asks the server for a page ends on the browser's error page.",
    need: 'offline-page',
    words: ({ url }: About) => ({ message: `GET ${url} failed, and the browser showed its error page.` }),
  },
  'form-unanswered': {
    means: 'A form waits for ever, or a search shows nothing, and the app does not say why.',
    words: (one: Unanswered & { isWaiting: boolean }) => ({
      message: `The page ${one.isWaiting ? 'never stops waiting' : 'shows no results, and does not say why'}.${failed(one)}`,
      fix: one.request
        ? "Catch the rejection of that request. Then end the waiting state, keep the user's text, and say that the network is needed."
        : 'No request failed, so look for code that waits for navigator.onLine or for a WebSocket. Say that the network is needed.',
    }),
  },
  'form-write-lost': {
    means: 'Text that the app sends in a request online is lost offline.',
    need: 'write',
    words: ({ request }: Unanswered) => ({ message: `${TEXT_LOST} Online, the app sends it with ${request}.` }),
  },
  'form-text-lost': {
    means: 'Text that the app stores, or sends in a way that no worker can queue, is lost offline.',
    words: ({ online }: About & { online: keyof typeof UNQUEUED }) => ({
      message: `${TEXT_LOST} Online, the app ${UNQUEUED[online].does}.`,
      fix: UNQUEUED[online].fix,
    }),
  },
  'form-needs-network': {
    means: 'A search, or another form that only reads, has no result offline.',
    words: (one: Unanswered & { says: string }) => ({
      severity: 'warn',
      message: `The form needs the network.${failed(one)}${one.says && ` The page says: "${one.says}"`}`,
      fix: 'No cache can hold the answer to every query. To answer offline, keep the data on the device and search it there. Otherwise, ignore this URL.',
    }),
  },
} satisfies Rows;
