// `swoff build` makes each revision from the file's content, so the worker can check the one against the other.

/** The revision of the content that has this SHA-256 digest. */
export const revisionFromDigest = (hexDigest: string) => `swoff-${hexDigest.slice(0, 16)}`;

export const isBuiltRevision = (revision: unknown) => /^swoff-[\da-f]{16}$/.test(String(revision));
