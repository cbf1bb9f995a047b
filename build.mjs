import { build } from 'esbuild';
import fs from 'node:fs';

const [header, { outputFiles }] = await Promise.all([
  fs.promises.readFile('worker/drop-in-header.js', 'utf8'),
  build({ entryPoints: ['worker/drop-in.ts'], bundle: true, format: 'iife', target: 'es2020', write: false }),
]);
fs.mkdirSync('dist', { recursive: true });
fs.writeFileSync(`dist/swoff.js.${process.pid}`, header + outputFiles.map((file) => file.text).join(''));
fs.renameSync(`dist/swoff.js.${process.pid}`, 'dist/swoff.js');
