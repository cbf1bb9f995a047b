// Parts for `records()`, for an app in which a user types.

export const TEXTAREA = '<label>Bericht <textarea id="draft"></textarea></label>';

export const SAVES = "addEventListener('input', () => (sessionStorage.draft = draft.value));";

/** For a script that has just drawn `TEXTAREA`. */
export const RESTORES = `${SAVES} draft.value = sessionStorage.draft ?? '';`;
