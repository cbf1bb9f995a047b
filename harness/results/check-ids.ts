import { CHECK_LIST } from './check-list';

export type CheckId = keyof typeof CHECK_LIST;

/** In the order in which they are reported. */
export const CHECK_IDS = Object.keys(CHECK_LIST) as CheckId[];

/** The checks of a run, in the order in which they are reported. */
export function checksOf(pages: readonly string[], skip: readonly CheckId[], hasFirstPage = true) {
  return [...new Set(pages)].flatMap((page, index) => {
    const isFirstPage = hasFirstPage && index === 0;
    const ids = CHECK_IDS.filter((id) => !skip.includes(id) && (isFirstPage || CHECK_LIST[id].scope === 'page'));
    return ids.map((id) => ({ id, page, isFirstPage }));
  });
}
