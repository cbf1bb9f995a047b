import { markup, type Markup } from '../../../base/markup';
import { counted } from '../../../base/wording';
import type { Finding } from '../../../results/finding';
import { otherUrlsOf, placesOf, type FindingGroup, type Outcome } from '../outcomes';
import { commandOf, figureOf, readPicture } from './parts';

/** With more, the page would be slow to open, and too large to send. */
const MOST_PICTURE_BYTES = 2e6;
/** Up to this many findings, each is told in full. Beyond, only the first of each kind is. */
const MOST_UNFOLDED = 5;
const VERBS = { fail: 'fails', warn: 'warns in', known: 'known in' };

/** The findings of one report. No picture of what went wrong is shown twice. */
export class FindingList {
  readonly #shown = new Set<string>();
  #bytes = 0;

  constructor(private readonly linksOf: (outcome: Outcome) => Markup) {}

  of(groups: FindingGroup[]): Markup[] {
    const kinds = new Map<unknown, FindingGroup[]>();
    for (const group of groups) {
      const kind = groups.length > MOST_UNFOLDED ? `${group.mark} ${group.finding.code}` : group;
      kinds.set(kind, [...(kinds.get(kind) ?? []), group]);
    }
    // Those that are in view get their pictures first.
    const heads = [...kinds.values()].map(([first]) => this.#articleOf(first!));
    return [...kinds.values()].map(([, ...rest], index) => {
      const folded = rest.map(
        (group) =>
          markup`<details><summary>${group.finding.message}</summary>${this.#articleOf(group, false)}</details>`,
      );
      const title = `${counted(rest.length, 'more finding')} of this kind`;
      return markup`${heads[index]}${rest.length > 0 && markup`<details class="alike"><summary>${title}</summary>${folded}</details>`}`;
    });
  }

  #articleOf(group: FindingGroup, hasHeading = true): Markup {
    const { finding, mark, outcomes } = group;
    const others = otherUrlsOf(group);
    return markup`<article class="${mark === 'known' ? 'none' : mark}">${hasHeading && markup`<h3>${finding.message}</h3>`}<p>${finding.fix}</p>
      <p class="soft"><code>${finding.url}</code> · ${VERBS[mark]} ${placesOf(outcomes)}${others && ` · ${others}`}${this.linksOf(outcomes[0])}</p>
      ${finding.command && commandOf(finding.command)}${this.#picturesOf(finding, outcomes[0])}</article>`;
  }

  #picturesOf({ screenshot }: Finding, { files, conditions }: Outcome): Markup | undefined {
    const caption = screenshot?.conditions ?? conditions;
    if (caption === undefined || this.#bytes > MOST_PICTURE_BYTES) return undefined;
    const picture = readPicture(files[screenshot?.name ?? 'offline']);
    const identity = picture ?? `none beside ${files.online}`;
    if (this.#shown.has(identity)) return undefined;
    this.#shown.add(identity);
    const online = !screenshot && figureOf('online', readPicture(files.online), 'There is no picture of it online.');
    const pair = markup`<div class="pair">${online}${figureOf(caption, picture)}</div>`;
    this.#bytes += pair.source.length;
    return pair;
  }
}
