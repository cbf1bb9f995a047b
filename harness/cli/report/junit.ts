import { markup } from '../../base/markup';
import type { Status } from '../../results/results';
import type { Outcome } from './outcomes';

interface Testcase {
  name: string;
  group: string;
  status: Status;
  durationMs: number;
  message?: string;
  text: string;
}

export function testcaseOf({ id, page, status, findings, durationMs }: Outcome): Testcase {
  const texts = findings.map(({ isKnown, message, url, fix, command }) =>
    [`${isKnown ? 'Known: ' : ''}${message}`, `URL: ${url}`, `Fix: ${fix}`, command && `Repeat: ${command}`]
      .filter(Boolean)
      .join('\n'),
  );
  const message = findings.find(({ isKnown }) => !isKnown)?.message;
  const text = texts.join('\n\n');
  return { name: id, group: page, status, durationMs, message, text };
}

function elementOf({ name, group, status, durationMs, message, text }: Testcase) {
  const inside = {
    pass: undefined,
    warn: markup`<system-out>${text}</system-out>`,
    fail: markup`<failure message="${message}">${text}</failure>`,
    skip: markup`<skipped message="${message}"/>`,
  }[status];
  return markup`    <testcase classname="${group}" name="${name}" time="${(durationMs / 1000).toFixed(2)}">${inside}</testcase>\n`;
}

/** It fits junit-10.xsd, by which Jenkins's xUnit plugin refuses a file. That allows `skipped` on a suite only. */
export function junitOf(name: string, testcases: Testcase[]): string {
  const count = (status: Status) => testcases.filter((one) => one.status === status).length;
  const counts = markup`name="${name}" tests="${testcases.length}" failures="${count('fail')}" errors="0"`;
  return markup`<?xml version="1.0" encoding="UTF-8"?>
<testsuites ${counts}>
  <testsuite ${counts} skipped="${count('skip')}">
${testcases.map(elementOf)}  </testsuite>
</testsuites>
`.source;
}
