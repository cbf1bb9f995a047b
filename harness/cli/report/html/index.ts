import { markup, reportPage, type Markup } from '../../../base/markup';
import { describeHostFile } from '../../../origin/host-files';
import { CHECK_IDS } from '../../../results/check-ids';
import { CHECK_LIST } from '../../../results/check-list';
import { writeWhole } from '../../write-file';
import { baselineNotes, type BaselineNote } from '../baseline-notes';
import { coverageByCheck, describeCoverage } from '../coverage';
import { groupFindings, type GateRun, type Outcome } from '../outcomes';
import { checkIsReplaceable } from '../own-files';
import { SECRET_TRACES, showTrace } from '../traces';
import { markOf, skipsOf, tallyOf, titleOf, verdictOf } from '../verdict';
import { FindingList } from './findings';
import { linksBeside } from './links';
import { pagesOf } from './pages';
import { commandOf, STYLE } from './parts';

const ARE_THESE_YOURS =
  'The verdict is about these pages. If they show a sign-in form or an error, and not your app, a pass means nothing.';

interface Section {
  title: string;
  parts: Markup[];
  count?: number;
  lead?: string;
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
  return markup`<div class="scroll"><table><thead><tr><th>Check</th>${pages.map((page) => markup`<th>${page}</th>`)}<th>Holds if</th></tr></thead><tbody>${rows}</tbody></table></div>`;
}

const noteOf = ({ text, lines }: BaselineNote) =>
  markup`<p>${text}</p>${lines.length > 0 && markup`<pre>${lines.join('\n')}</pre>`}`;

function sectionsOf(run: GateRun, linksOf: (outcome: Outcome) => Markup): Section[] {
  const { outcomes, hostFiles = [], hasSecrets } = run;
  const groups = groupFindings(outcomes);
  const [fresh, known] = [groups.filter(({ mark }) => mark !== 'known'), groups.filter(({ mark }) => mark === 'known')];
  const list = new FindingList(linksOf);
  const toMend = { title: 'What to mend', parts: list.of(fresh), count: fresh.length };
  const checked = { title: 'What was checked', parts: pagesOf(outcomes), lead: ARE_THESE_YOURS };
  const skips = skipsOf(outcomes).map(
    ({ message, fix, places }) => markup`<article class="skip"><h3>${places}</h3><p>${message} ${fix}</p></article>`,
  );
  const traces = outcomes
    .filter((one) => one.traces?.length)
    .map((one) => markup`<p>${one.id} on ${one.page}${linksOf(one)}</p>${one.traces?.map(showTrace).map(commandOf)}`);
  return [
    // The reader of a failure has come for its cause. The reader of a pass must first see what has passed.
    ...(verdictOf(outcomes).status === 'fail' ? [toMend, checked] : [checked, toMend]),
    { title: 'What was not checked', parts: skips, count: skips.length },
    { title: 'All checks', parts: [tableOf(outcomes)] },
    { title: 'Traces', parts: traces, lead: hasSecrets ? SECRET_TRACES : undefined },
    { title: 'How the folder was served', parts: hostFiles.map(describeHostFile).map(noteOf) },
    { title: 'The baseline', parts: baselineNotes(run).map(noteOf) },
    { title: 'Known findings', parts: list.of(known), count: known.length },
  ].filter(({ parts }) => parts.length > 0);
}

/** Writes the report as `file`, with the timelines of its failures beside it. Returns `file`. */
export function writeHtmlReport(file: string, run: GateRun): string {
  checkIsReplaceable(file);
  const sections = sectionsOf(run, linksBeside(file, run));
  const idOf = (title: string) => title.toLowerCase().replaceAll(' ', '-');
  const links = sections.map(
    ({ title, count }) => markup`<a href="#${idOf(title)}">${title}${count && ` (${count})`}</a>`,
  );
  const { status, words } = verdictOf(run.outcomes);
  const body = markup`<h1>${titleOf(run)}: <span class="${status}">${words}</span></h1>
    <p class="soft">${tallyOf(run.outcomes)}</p><nav>${links}</nav>
    ${sections.map(({ title, lead, parts }) => markup`<h2 id="${idOf(title)}">${title}</h2>${lead && markup`<p>${lead}</p>`}${parts}\n`)}`;
  writeWhole(file, reportPage(`swoff check ${run.target}`, STYLE, body));
  return file;
}
