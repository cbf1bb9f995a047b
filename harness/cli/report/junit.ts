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
  const text = findings
    .map((one) => `${one.isKnown ? 'Known: ' : ''}${one.message}\nURL: ${one.url}\nFix: ${one.fix}`)
    .join('\n\n');
  const message = findings.find(({ isKnown }) => !isKnown)?.message;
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

export function junitOf(name: string, testcases: Testcase[]): string {
  const count = (status: Status) => testcases.filter((one) => one.status === status).length;
  const counts = markup`name="${name}" tests="${testcases.length}" failures="${count('fail')}" skipped="${count('skip')}"`;
  return markup`<?xml version="1.0" encoding="UTF-8"?>
<testsuites ${counts}>
  <testsuite ${counts}>
${testcases.map(elementOf)}  </testsuite>
</testsuites>
`.source;
}
