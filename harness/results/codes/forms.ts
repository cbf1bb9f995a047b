import { KEEP_TEXT, STORE_AND_SEND } from '../../tools/remedies';
import type { About, Rows } from './row';

/** `request` is such as "POST /notes". It is empty if no request failed. */
export interface Unanswered extends About {
  request: string;
}

const TEXT_LOST =
  "The user's text is lost. It is not in the form, not in the device's storage, and not sent when the network returns.";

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
    words: ({ url, method }: About & { method: string }) => ({
      message: `${TEXT_LOST} Online, the app sends it with ${method} ${url}.`,
    }),
  },
  'form-text-lost': {
    means: 'Text that the app stores, or sends on a WebSocket, is lost offline.',
    words: ({ isStored }: About & { isStored: boolean }) => ({
      message: `${TEXT_LOST} Online, the app ${isStored ? 'stores it on the device' : 'sends it'}.`,
      fix: isStored ? `Store the text without waiting for the network. ${KEEP_TEXT}` : STORE_AND_SEND,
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
