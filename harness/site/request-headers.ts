import { validateHeaderName } from 'node:http';

/** The browser and the gateway manage these. Another value would break the connection. */
const MANAGED = /^(host|content-length|connection|keep-alive|transfer-encoding|te|trailer|upgrade|expect|proxy-.*)$/i;

function isHeaderName(name: string): boolean {
  try {
    validateHeaderName(name);
    return true;
  } catch {
    return false;
  }
}

/**
 * Throws if the header cannot be sent. `subject` begins the error's sentence. The error never shows the value, nor a
 * name that is no name, since that may be a misplaced secret.
 */
export function checkRequestHeader(subject: string, name: string, value: unknown): void {
  if (!isHeaderName(name)) {
    throw new Error(`${subject} has no valid name.\n\nA name has letters, digits and hyphens, such as X-Preview-Key.`);
  }
  if (MANAGED.test(name)) throw new Error(`${subject} sets ${name}, which the browser manages.\n\nLeave it out.`);
  if (typeof value !== 'string' || value.trim() === '') {
    throw new Error(`${subject} has no value.\n\nIf the value comes from a variable, check that the variable is set.`);
  }
  if (/(?!\t)\p{Cc}/u.test(value)) {
    throw new Error(`${subject} has a line break or another control character in its value.\n\nRemove it.`);
  }
}

export function checkRequestHeaders(headers: unknown): void {
  if (headers === undefined) return;
  if (typeof headers !== 'object' || headers === null || Array.isArray(headers)) {
    throw new Error("swoffApp.requestHeaders must be values by name, such as { 'X-Preview-Key': '…' }.");
  }
  for (const [index, [name, value]] of Object.entries(headers).entries()) {
    checkRequestHeader(`Header ${index + 1} of swoffApp.requestHeaders`, name, value);
  }
}
