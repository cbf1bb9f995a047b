import { excerpt } from '../../base/wording';
import type { About, Rows } from './row';

/** How a tab is broken. `text` is what it shows in place of its content. */
export interface Trouble {
  kind: 'loop' | 'error-page' | 'blank' | 'offline-screen' | 'loading' | 'content' | 'disabled';
  text?: string;
}

export interface DraftGone extends About {
  /** The label of its field. */
  field: string;
  /** The device's storage still holds it. */
  isStored: boolean;
}

const RESTORE = 'save the draft in sessionStorage as the user types, and put it back when the page loads';

const typedInto = ({ field, url }: DraftGone) => `Text that was typed into "${field}" on ${url}`;
const ifStored = ({ isStored }: DraftGone) =>
  isStored ? " It is in the device's storage, but the app does not show it again." : '';

const LOSSES = {
  reload: {
    why: 'The page reloaded itself.',
    fix: `Do not reload when the network changes. Fetch the new data, and leave the form in place. Or ${RESTORE}.`,
  },
  'offline-screen': {
    why: 'The app removed it while the device was offline.',
    fix: 'Show the offline notice beside the form or over it, and keep the form in the document. Or keep the draft in state that outlives the form.',
  },
  render: {
    why: 'The app drew the form anew when the network returned.',
    fix: 'When the app fetches its data again, keep the form in the document, and overwrite no field that the user has changed.',
  },
};

export type HowLost = keyof typeof LOSSES;

const RETRY = 'Fetch what has failed again on the online event, and draw the page when it has come.';

function troubleWords({ kind, text }: Trouble): { shows: string; fix: string } {
  const instead = text ? `shows "${excerpt(text, 80)}" in place of its content` : 'lacks much of its content';
  return {
    loop: { shows: 'reloads again and again', fix: 'Reload once at most when the network returns, or not at all.' },
    'error-page': {
      shows: "is the browser's error page, since the app loaded a page that was not cached",
      fix: 'Do not reload or navigate when the network fails. Show a notice in the page.',
    },
    blank: { shows: 'is blank', fix: RETRY },
    'offline-screen': { shows: `still ${instead}`, fix: `Take the offline screen away again. ${RETRY}` },
    loading: { shows: 'does not finish loading', fix: RETRY },
    content: { shows: instead, fix: RETRY },
    disabled: { shows: 'still has its fields disabled', fix: 'Enable the fields again on the online event.' },
  }[kind];
}

/** What happens to an open tab, and to the text that its user has not sent yet. */
export const DRAFTS = {
  'draft-lost': {
    means: 'What the user was typing is gone after the network has returned.',
    // `setting` is how to turn off a tool's own reload.
    words: (one: DraftGone & { how: HowLost; setting?: string }) => ({
      message: `${typedInto(one)} is gone after the network was lost and came back. ${LOSSES[one.how].why}${ifStored(one)}`,
      fix: [one.setting ?? [], LOSSES[one.how].fix].flat().join(' '),
    }),
  },
  'broken-after-reconnect': {
    means: 'An open tab is broken after the network has returned.',
    words: ({ url, ...trouble }: About & Trouble) => {
      const { shows, fix } = troubleWords(trouble);
      return { message: `After the network was lost and came back, the open page ${url} ${shows}.`, fix };
    },
  },
  'stream-not-reopened': {
    means: 'A WebSocket or an event stream is not opened again after the network has returned.',
    words: ({ url, isSocket, budgetMs }: About & { isSocket: boolean; budgetMs: number }) => ({
      severity: 'warn',
      message: `The ${isSocket ? 'WebSocket' : 'event stream'} ${url} was not opened again within ${budgetMs / 1000} s of the network's return. The page gets no more updates from it.`,
      fix: isSocket
        ? 'Open a new WebSocket after each close event, with a pause that grows, and at once on the online event.'
        : 'Open the stream again when it fails, and on the online event. An EventSource does that by itself, unless the app calls close(). In Chromium it also gives up if the worker has answered it, so do not call respondWith() for this URL.',
    }),
  },
  'update-wipes-draft': {
    means: 'A tab reloads itself for an update, and what the user was typing is gone.',
    words: (one: DraftGone) => ({
      severity: 'warn',
      message: `${typedInto(one)} is gone after a deploy. The page reloaded itself for the update.${ifStored(one)}`,
      fix: `Let the new worker wait, and ask the user before you activate it and reload. Or ${RESTORE}.`,
    }),
  },
} satisfies Rows;
