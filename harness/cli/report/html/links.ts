import fs from 'node:fs';
import path from 'node:path';
import { markup, type Markup } from '../../../base/markup';
import { isTaken, writeWhole } from '../../write-file';
import type { GateRun, Outcome } from '../outcomes';
import { isOwnFile } from '../own-files';

/**
 * Removes the timelines that an earlier run has left beside the report `file`. Returns a function that gives the links to
 * a check's timeline and traces, and puts that timeline there.
 */
export function linksBeside(file: string, { hasSecrets }: GateRun): (outcome: Outcome) => Markup {
  const folder = path.dirname(file);
  const prefix = `${path.basename(file, '.html')}-timeline-`;
  for (const name of fs.existsSync(folder) ? fs.readdirSync(folder) : []) {
    const isTimeline = name.startsWith(prefix) && /^\d+\.html$/.test(name.slice(prefix.length));
    if (isTimeline && isOwnFile(path.join(folder, name))) fs.rmSync(path.join(folder, name));
  }
  const freeName = (number = 1): string =>
    isTaken(path.join(folder, `${prefix}${number}.html`)) ? freeName(number + 1) : `${prefix}${number}.html`;
  const names = new Map<string, string>();
  const place = (timeline: string) => {
    const name = freeName();
    writeWhole(path.join(folder, name), fs.readFileSync(timeline, 'utf8'));
    names.set(timeline, name);
    return name;
  };

  return ({ id, files, traces = [] }) => {
    const timeline = files['swoff-timeline.html'];
    const ofTraces = (hasSecrets ? [] : traces).map((trace, index) => {
      const href = path.relative(folder, trace).replaceAll(path.sep, '/');
      return markup` · <a href="${href}">Trace${traces.length > 1 && ` ${index + 1}`}</a>`;
    });
    return markup`${timeline && markup` · <a href="${names.get(timeline) ?? place(timeline)}">Timeline of ${id}</a>`}${ofTraces}`;
  };
}
