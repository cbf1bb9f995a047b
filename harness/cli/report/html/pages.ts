import { markup, type Markup } from '../../../base/markup';
import type { Attempt } from '../../../results/results';
import { describeCoverage } from '../coverage';
import type { Outcome } from '../outcomes';
import { tallyOf } from '../verdict';
import { figureOf, readPicture } from './parts';

const ENDS: Record<Attempt['status'], { sign: string; colour: string; words?: string }> = {
  works: { sign: '✓', colour: 'pass' },
  warns: { sign: '!', colour: 'warn', words: 'has a warning' },
  fails: { sign: '✗', colour: 'fail', words: 'does not work offline' },
  untried: { sign: '–', colour: 'none', words: 'not tried offline' },
  'not-submitted': { sign: '–', colour: 'none', words: 'filled in, and not submitted' },
  'needs-click': { sign: '–', colour: 'none', words: 'not submitted without --click' },
  secret: { sign: '–', colour: 'none', words: 'left out, as it signs in or takes a payment' },
};

function attemptOf({ clicks, form, status }: Attempt): Markup {
  const { sign, colour, words } = ENDS[status];
  const steps = form === undefined ? clicks : [...clicks, `the form with ${form || 'no label'}`];
  return markup`<li><b class="${colour}">${sign}</b> ${steps.join(' › ')}${words && markup` <span class="${colour}">(${words})</span>`}</li>`;
}

function pathsOf({ id, coverage, attempts = [] }: Outcome, isOpen: boolean): Markup | undefined {
  if (!coverage) return undefined;
  const title = markup`<b>${id}</b> <span class="soft">${describeCoverage(coverage)}</span>`;
  if (attempts.length === 0) return markup`<p>${title}</p>`;
  return markup`<details ${isOpen && 'open'}><summary>${title}</summary><ul class="paths">${attempts.map(attemptOf)}</ul></details>`;
}

/** Each page online and offline, with the paths that were taken from it. */
export function pagesOf(outcomes: Outcome[]): Markup[] {
  const pageByPicture = new Map<string, string>();
  return [...new Set(outcomes.map(({ page }) => page))].map((page, index) => {
    const own = outcomes.filter((one) => one.page === page);
    const online = readPicture(own.find(({ files }) => files.online)?.files.online);
    const broken = own.find(({ pageConditions }) => pageConditions !== undefined);
    const offline = broken?.pageConditions
      ? figureOf(broken.pageConditions, readPicture(broken.files['page-offline']))
      : figureOf('offline', undefined, 'There is no picture of this page offline.');
    // A sign-in form and an error look the same at every address.
    const twin = online && pageByPicture.get(online);
    if (online && !twin) pageByPicture.set(online, page);
    return markup`<section><header><b>Page ${page}</b> <span class="soft">· ${tallyOf(own)}</span></header>
      ${twin && markup`<p class="warn">Online, it looks exactly like ${twin}.</p>`}
      ${(online ?? broken) ? markup`<div class="shown">${figureOf('online', online)}${offline}</div>` : markup`<p class="soft">No check came far enough to take its picture.</p>`}
      ${own.map((one) => pathsOf(one, index === 0))}</section>`;
  });
}
