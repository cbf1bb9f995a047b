// Shows the gate catching a broken app: the sample, with one script dropped from its worker's list.
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';

const broken = 'test-results/broken-guide';
fs.cpSync('specs/apps/field-guide', broken, { recursive: true });
const worker = fs.readFileSync(`${broken}/swoff.js`, 'utf8');
fs.writeFileSync(`${broken}/swoff.js`, worker.replace(/^.*'\/scripts\/page.js'.*\n/m, ''));

const args = ['check', broken, '--page', '/', '--only', 'worker-installs,offline,server-down', '--block-outside'];
console.log(
  `\nNow the same app with /scripts/page.js left out of its list. The gate should fail it:\n\n  swoff ${args.join(' ')}\n`,
);
const { status } = spawnSync(process.execPath, ['dist/cli.js', ...args], { stdio: 'inherit' });
console.log(status === 1 ? '\nThe gate caught it.' : '\nThe gate did not catch it.');
process.exitCode = status === 1 ? 0 : 1;
