import fs from 'node:fs';
import path from 'node:path';
import { markup, reportPage, type Markup } from '../../base/markup';
import { describeHostFile } from '../../origin/host-files';
import { CHECK_IDS } from '../../results/check-ids';
import { CHECK_LIST } from '../../results/check-list';
import type { Finding } from '../../results/finding';
import { isTaken, writeWhole } from '../write-file';
import { baselineNotes, type BaselineNote } from './baseline-notes';
import { coverageByCheck, describeCoverage } from './coverage';
import { groupFindings, otherUrlsOf, placesOf, type FindingGroup, type GateRun, type Outcome } from './outcomes';
import { checkIsReplaceable, isOwnFile } from './own-files';
import { markOf, skipsOf, tallyOf, titleOf, verdictOf } from './verdict';

/** With screenshots for more findings than this, the page would be slow to open. */
const MOST_ILLUSTRATED = 40;
const VERBS = { fail: 'fails', warn: 'warns in', known: 'known in' };

const STYLE = `
body { max-width: 1100px }
.pass { color: var(--green) } .warn { color: var(--amber) } .fail { color: var(--red) } .skip, .known { color: var(--amber) } .none { color: var(--soft) }
table { border-collapse: collapse; width: 100% } .scroll { overflow-x: auto }
th, td { text-align: left; padding: 5px 16px 5px 0; border-bottom: 1px solid var(--line); font-weight: 600 }
th { white-space: nowrap } td.soft { font-weight: 400 }
article { border: 1px solid var(--line); border-left: 4px solid currentColor; border-radius: 6px; padding: 12px 16px; margin: 12px 0 }
article > * { color: var(--ink); margin: 0 0 4px; overflow-wrap: anywhere } h3 { font-size: 15px } a { color: var(--blue) }
.pair { display: grid; grid-template-columns: 1fr 1fr; gap: 16px; margin-top: 12px } figure { margin: 0 }
figure > :last-child { width: 100%; aspect-ratio: 1024 / 700; object-fit: contain; border: 1px solid var(--line); border-radius: 4px;
  background: var(--tint); display: grid; place-items: center }`;

function figureOf(caption: string, file?: string): Markup {
  const picture = file
    ? markup`<img alt="The page ${caption}" src="data:image/jpeg;base64,${fs.readFileSync(file, 'base64')}">`
    : markup`<div class="soft">The browser had no page to show.</div>`;
  return markup`<figure><figcaption class="soft">${caption}</figcaption>${picture}</figure>`;
}

function tableOf(outcomes: Outcome[]): Markup {
  const pages = [...new Set(outcomes.map(({ page }) => page))];
  const sums = coverageByCheck(outcomes);
  const rows = CHECK_IDS.filter((id) => outcomes.some((one) => one.id === id)).map((id) => {
    const own = pages.map((page) => outcomes.find((one) => one.id === id && one.page === page));
    const cells = own.map((one) => {
      const mark = one && markOf(one);
      return markup`<td class="${mark === 'n/a' ? 'none' : mark}">${mark}</td>`;
    });
    const reason = own.find((one) => one && markOf(one) === 'n/a')?.findings[0];
    const words = reason ? `Skipped, as it does not apply. ${reason.message} ${reason.fix}` : CHECK_LIST[id].title;
    const extent = sums[id] && markup`<br>It ${describeCoverage(sums[id])}.`;
    return markup`<tr><th>${id}</th>${cells}<td class="soft">${words}${extent}</td></tr>`;
  });
  return markup`<div class="scroll"><table><tr><th>Check</th>${pages.map((page) => markup`<th>${page}</th>`)}<th>Holds if</th></tr>${rows}</table></div>`;
}

/** Writes the report as `file`, with the timelines of its failures beside it. Returns `file`. */
export function writeHtmlReport(file: string, run: GateRun): string {
  const { target, outcomes } = run;
  checkIsReplaceable(file);
  const folder = path.dirname(file);
  const prefix = `${path.basename(file, '.html')}-timeline-`;
  for (const name of fs.existsSync(folder) ? fs.readdirSync(folder) : []) {
    const isTimeline = name.startsWith(prefix) && /^\d+\.html$/.test(name.slice(prefix.length));
    if (isTimeline && isOwnFile(path.join(folder, name))) fs.rmSync(path.join(folder, name));
  }
  const freeName = (number = 1): string =>
    isTaken(path.join(folder, `${prefix}${number}.html`)) ? freeName(number + 1) : `${prefix}${number}.html`;
  const [linked, shown] = [new Set<Outcome>(), new Set<Outcome>()];
  const linkToTimeline = (outcome: Outcome) => {
    const timeline = outcome.files['swoff-timeline.html'];
    if (!timeline || linked.has(outcome)) return undefined;
    const name = freeName(linked.add(outcome).size);
    writeWhole(path.join(folder, name), fs.readFileSync(timeline, 'utf8'));
    return markup`<p><a href="${name}">Timeline of ${outcome.id}</a></p>`;
  };
  let illustrated = 0;
  const screenshotsOf = ({ screenshot }: Finding, outcome: Outcome) => {
    const { files, conditions } = outcome;
    if (illustrated === MOST_ILLUSTRATED) return undefined;
    if (screenshot) {
      illustrated += 1;
      return markup`<div class="pair">${figureOf(screenshot.conditions, files[screenshot.name])}</div>`;
    }
    if (conditions === undefined || shown.has(outcome)) return undefined;
    shown.add(outcome);
    illustrated += 1;
    return markup`<div class="pair">${figureOf('online', files.online)}${figureOf(conditions, files.offline)}</div>`;
  };
  const articleOf = (group: FindingGroup) => {
    const { finding, mark } = group;
    const [first] = group.outcomes;
    const others = otherUrlsOf(group);
    return markup`<article class="${mark === 'known' ? 'none' : mark}"><h3>${finding.message}</h3><p>${finding.fix}</p>
      <p class="soft"><code>${finding.url}</code> · ${VERBS[mark]} ${placesOf(group.outcomes)}${others && ` · ${others}`}</p>
      ${linkToTimeline(first)}${screenshotsOf(finding, first)}</article>`;
  };

  const groups = groupFindings(outcomes);
  const fresh = groups.filter(({ mark }) => mark !== 'known').map(articleOf);
  const known = groups.filter(({ mark }) => mark === 'known').map(articleOf);
  const sectionOf = (title: string, parts: Markup[]) => parts.length > 0 && markup`<h2>${title}</h2>${parts}`;
  const { status, words } = verdictOf(outcomes);
  const skips = skipsOf(outcomes).map(
    ({ message, fix, places }) => markup`<article class="skip"><h3>${places}</h3><p>${message} ${fix}</p></article>`,
  );
  const noteOf = ({ text, lines }: BaselineNote) =>
    markup`<p>${text}</p>${lines.length > 0 && markup`<pre>${lines.join('\n')}</pre>`}`;
  const body = markup`<h1>${titleOf(run)}: <span class="${status}">${words}</span></h1>
    <p class="soft">${tallyOf(outcomes)}</p>${tableOf(outcomes)}
    ${sectionOf('What to mend', fresh)}
    ${sectionOf('What was not checked', skips)}
    ${sectionOf('How the folder was served', (run.hostFiles ?? []).map(describeHostFile).map(noteOf))}
    ${sectionOf('The baseline', baselineNotes(run).map(noteOf))}
    ${sectionOf('Known findings', known)}`;
  writeWhole(file, reportPage(`swoff check ${target}`, STYLE, body));
  return file;
}
