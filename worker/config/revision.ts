// `swoff build` makes each revision from the file's content, so the worker can check the one against the other.

/** The revision of the content that has this SHA-256 digest. */
export const revisionFromDigest = (hexDigest: string) => `swoff-${hexDigest.slice(0, 16)}`;

export const isBuiltRevision = (revision: unknown) => /^swoff-[\da-f]{16}$/.test(String(revision));

/** A hash that needs no promise. Its result is stored, so it must not change: see docs/storage-format.md. */
export function shortHash(text: string) {
  let hash = 0;
  for (let i = 0; i < text.length; i++) hash = Math.imul(hash ^ text.charCodeAt(i), 16777619);
  return hash;
}
