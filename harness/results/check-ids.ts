import { CHECK_LIST } from './check-list';

export type CheckId = keyof typeof CHECK_LIST;

/** In the order in which they are reported. */
export const CHECK_IDS = Object.keys(CHECK_LIST) as CheckId[];

/** The checks of a run, in the order in which they are reported. */
export function checksOf(pages: readonly string[], skip: readonly CheckId[]) {
  return [...new Set(pages)].flatMap((page, index) =>
    CHECK_IDS.filter((id) => !skip.includes(id) && (index === 0 || CHECK_LIST[id].scope === 'page')).map((id) => ({
      id,
      page,
      isFirstPage: index === 0,
    })),
  );
}
