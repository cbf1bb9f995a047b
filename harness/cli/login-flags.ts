import path from 'node:path';
import { counted } from '../base/wording';
import { asOptions, withHeaderLines } from '../config/app';
import { authorizationOf, withLoginOf } from '../http/url-login';
import { isHttpUrl } from '../http/urls';
import { Secrets } from '../results/secrets';
import { hostsOf, HOW_TO_SAVE, isCookieFor, readSavedState, sourceHostOf, type SavedState } from '../site/saved-state';
import type { ConfiguredFlags } from './config/config-file';

export interface LoginFlags extends ConfiguredFlags {
  storageState?: string;
  header?: string[];
  page?: string[];
}

/** What lets the browser into an app behind a login. */
export interface Login {
  requestHeaders?: Record<string, string>;
  /** The absolute path of the saved state. */
  storageState?: string;
  secrets: Secrets;
  /** What the user should know about the saved state. */
  notes: string[];
}

const named = (names: string[]) => names.slice(0, 5).join(', ') + (names.length > 5 ? ', …' : '');

/** What may keep `state` from signing the user in. `serverUrl` is undefined for a folder. */
export function notesOn(state: SavedState, serverUrl?: string, nowMs = Date.now()): string[] {
  const hosts = hostsOf(state);
  if (hosts.length === 0) return [`The storage state holds no cookies and no storage. ${HOW_TO_SAVE}`];
  const appHost = serverUrl === undefined ? 'localhost' : new URL(serverUrl).hostname;
  const host = sourceHostOf(state, appHost, serverUrl === undefined);
  if (host === undefined) {
    return [`The storage state holds nothing for ${appHost}, only for ${named(hosts)}. Save it on ${appHost}.`];
  }
  const expired = state.cookies.filter(
    (cookie) => isCookieFor(host, cookie) && cookie.expires !== -1 && cookie.expires * 1000 <= nowMs,
  );
  const choice = hosts.length > 1 ? ` If the app is another of its hosts (${named(hosts)}), keep only that one.` : '';
  return [
    ...(host === appHost ? [] : [`The app gets the cookies and storage that were saved for ${host}.${choice}`]),
    ...(expired.length === 0
      ? []
      : [
          `The storage state has ${counted(expired.length, 'expired cookie')}: ${named(expired.map(({ name }) => name))}. ` +
            'If the app asks for a sign-in, save the state again.',
        ]),
  ];
}

/** The URL whose login is for the app: its own, or else that of a page on its origin. */
function urlWithLogin(target: string, pages: string[] = []): string | undefined {
  const originOf = (url: string) => URL.canParse(url, target) && new URL(url, target).origin;
  const own = isHttpUrl(target) ? [target, ...pages].filter((url) => originOf(url) === originOf(target)) : [];
  return own.find(authorizationOf);
}

export function loginOf(
  target: string,
  { header, page, storageState: file, configured }: LoginFlags,
  otherRelease?: string,
): Login {
  const given = withHeaderLines(asOptions(configured?.config.app).requestHeaders, header);
  const requestHeaders = withLoginOf(urlWithLogin(target, page), given);
  if (file === '') throw new Error(`--storage-state names no file.\n\n${HOW_TO_SAVE}`);
  if (file?.trimStart().startsWith('{')) {
    throw new Error('--storage-state takes the path of a file, and not its content.\n\nWrite the state to a file.');
  }
  const state = file === undefined ? undefined : readSavedState(file);
  return {
    requestHeaders,
    storageState: file && path.resolve(file),
    secrets: new Secrets(requestHeaders, state, otherRelease),
    notes: state ? notesOn(state, isHttpUrl(target) && URL.canParse(target) ? target : undefined) : [],
  };
}
