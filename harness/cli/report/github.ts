import fs from 'node:fs';
import path from 'node:path';
import { counted, excerpt, messageOf } from '../../base/wording';
import { linesOf } from '../../results/known/lines';
import { plain } from '../terminal';
import { markdownOf, MOST_MARKDOWN_BYTES } from './markdown';
import type { GateRun } from './outcomes';
import { causesOf, skipsOf } from './verdict';

/** GitHub shows no more than this many errors for a step, and as many warnings. */
const MOST_ANNOTATIONS = 10;
/** GitHub drops a step's whole summary if it is larger. */
const MOST_SUMMARY_BYTES = 2 ** 20;
const LEVELS = ['error', 'warning', 'notice'] as const;

interface Annotation {
  level: (typeof LEVELS)[number];
  title: string;
  lines: string[];
}

function commandOf({ level, title, lines }: Annotation): string {
  const message = lines.map((line) => plain(excerpt(line, 600).replace(/\s+/g, ' '))).join('\n');
  const escaped = (text: string, special: RegExp) => text.replace(special, encodeURIComponent);
  return `::${level} title=${escaped(`Offline gate: ${title}`, /[%\r\n:,]/g)}::${escaped(message, /[%\r\n]/g)}`;
}

/** Workflow commands for the new findings, the checks that could not run and the mended findings. */
function annotationsOf({ outcomes, baseline }: GateRun): string[] {
  const all: Annotation[] = skipsOf(outcomes).map(({ message, fix, places }) => ({
    level: 'warning',
    title: 'not checked',
    lines: [`Skipped ${places}.`, `${message} ${fix}`],
  }));
  for (const { mark, code, message, fix, places, command } of causesOf(outcomes).fresh) {
    const level = mark === 'fail' ? 'error' : 'warning';
    const repeat = command ? [`Repeat: ${command}`] : [];
    all.push({ level, title: code, lines: [message, `Fix: ${fix}`, `In ${places}`, ...repeat] });
  }
  const mended = baseline?.update ? [] : linesOf(baseline?.mended ?? []).map(({ text }) => text);
  if (baseline && mended.length > 0) {
    const advice = `To remove ${counted(mended.length, 'mended line')} from ${baseline.file}, run with --update-baseline.`;
    all.push({ level: 'notice', title: 'mended', lines: [advice, ...mended.slice(0, MOST_ANNOTATIONS)] });
  }
  return LEVELS.flatMap((level) => {
    const own = all.filter((one) => one.level === level);
    if (own.length <= MOST_ANNOTATIONS) return own.map(commandOf);
    const shown = own.slice(0, MOST_ANNOTATIONS - 1);
    const rest = { level, title: 'more', lines: [`… and ${own.length - shown.length} more in the report.`] };
    return [...shown, rest].map(commandOf);
  });
}

/** Adds to the file, since other commands of the step may have written to it. */
function appendSummary(file: string, run: GateRun): void {
  const room = MOST_SUMMARY_BYTES - (fs.statSync(file, { throwIfNoEntry: false })?.size ?? 0);
  const text = `\n\n${markdownOf(run, Math.min(MOST_MARKDOWN_BYTES, room - 2))}`;
  if (Buffer.byteLength(text) > room) throw new Error("it is at GitHub's limit of 1 MiB");
  fs.appendFileSync(file, text);
}

/** Whether the gate adds to `file` by itself, so that writing it too would lose what the step has put there. */
export function isStepSummary(file: string): boolean {
  const { GITHUB_ACTIONS, GITHUB_STEP_SUMMARY: summary } = process.env;
  return GITHUB_ACTIONS === 'true' && summary !== undefined && path.resolve(summary) === path.resolve(file);
}

/** On GitHub Actions, writes the annotations to `stream` and adds to the step summary. The runner reads both streams. */
export function reportToGithub(run: GateRun, stream: NodeJS.WritableStream, env = process.env): void {
  if (env.GITHUB_ACTIONS !== 'true') return;
  for (const command of annotationsOf(run)) stream.write(`${command}\n`);
  try {
    if (env.GITHUB_STEP_SUMMARY) appendSummary(env.GITHUB_STEP_SUMMARY, run);
  } catch (error) {
    // A container may have the variable and not the file. That says nothing about the app.
    stream.write(plain(`The step summary was not written: ${messageOf(error)}.\n`));
  }
}
