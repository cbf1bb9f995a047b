import path from 'node:path';
import * as v from 'valibot';
import type { Schema } from '../base/validate';
import { messageOf } from '../base/wording';
import { hidePasswords } from '../http/url-login';
import { isHttpUrl } from '../http/urls';
import { checkFolder } from '../origin/folder';

// A release that the user gives is a folder, or the URL of a running server. That URL may hold a password.

/** A refusal does not show the value. */
export const locationSchema = (name: string, allowed = 'a folder or a URL'): Schema =>
  v.custom((value) => typeof value === 'string' && value !== '', `${name} must be a string that names ${allowed}.`);

/** Throws unless `given` is the URL of a server. `option` names the setting that it came from. */
export function checkServerUrl(given: string, option: string): void {
  if (isHttpUrl(given) && URL.canParse(given)) return;
  throw new Error(
    `Swoff cannot use ${hidePasswords(given, given)} as ${option}.\n\n` +
      "Give a server's URL such as http://localhost:3001, and percent-encode any /, ?, # or \\ in a password.",
  );
}

/** `given` as a URL or an absolute path. Throws if it is neither. A path is relative to `configFolder`, if there is one. */
export function readLocation(given: string, option: string, configFolder?: string): string {
  if (/^[a-z]{2,}:\/\/|^[\w.-]+:\d+(\/|$)/i.test(given)) {
    checkServerUrl(given, option);
    return given;
  }
  try {
    if (configFolder === undefined) checkFolder(given, option);
    else checkFolder(path.resolve(configFolder, given), `${option}, which is relative to the config file`);
  } catch (error) {
    // eslint-disable-next-line preserve-caught-error -- The cause would show the password.
    throw new Error(hidePasswords(messageOf(error), given));
  }
  return path.resolve(configFolder ?? '.', given);
}
