import { isBuiltRevision, revisionFromDigest } from '../config/revision';
import { header } from './http';

/** Web Crypto needs a whole body in memory. The content of a larger one is not compared with anything. */
const MOST_COMPARED_BYTES = 64 * 1024 * 1024;

export const hexOf = (bytes: Uint8Array) => [...bytes].map((byte) => byte.toString(16).padStart(2, '0')).join('');

const digestOf = async (data: BufferSource, bits = '256') =>
  new Uint8Array(await crypto.subtle.digest(`SHA-${bits}`, data));

/** The worker stores these, so the form must not change. */
export const sha256Hex = async (data: string | ArrayBuffer) =>
  hexOf(await digestOf(typeof data === 'string' ? new TextEncoder().encode(data) : data));

/** Like the browser's own check, this accepts any digest of the strongest algorithm named. */
export async function matchesIntegrity(response: Response, integrity: string) {
  const bits = ['512', '384', '256'].find((size) => integrity.includes(`sha${size}-`));
  const digest = btoa(String.fromCharCode(...(await digestOf(await response.clone().arrayBuffer(), bits))));
  return integrity.includes(`sha${bits}-${digest.replace(/=+/, '')}`);
}

/** The revision that `swoff build` would give to the response's body. Undefined if the body is too large. */
export async function revisionOf(response: Response) {
  if (Number(header(response, 'content-length')) > MOST_COMPARED_BYTES) return;
  return revisionFromDigest(await sha256Hex(await response.clone().arrayBuffer()));
}

/** False if the body is known not to be that of `revision`. A CDN may have sent an earlier one in its place. */
export const fitsRevision = async (response: Response, revision: unknown) =>
  !isBuiltRevision(revision) || ((await revisionOf(response)) ?? revision) === revision;
