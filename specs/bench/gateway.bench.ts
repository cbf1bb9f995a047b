import { once } from 'node:events';
import fs from 'node:fs';
import { Readable } from 'node:stream';
import { pipeline } from 'node:stream/promises';
import { http, HttpResponse } from 'msw';
import { writeFiles } from '../apps/scratch';
import { expect, test as base } from '../harness/gateway/rig';
import { median, timed } from './figures';

const MB = 1e6;
const LARGE = 500 * MB;

// A different value of a worker option gets a fresh process, which has no freed memory to hide growth in.
const test = base.extend<object, { processName: string }>({ processName: ['', { option: true, scope: 'worker' }] });

function* zeros(bytes: number) {
  const chunk = Buffer.alloc(50_000);
  for (let left = bytes; left > 0; left -= chunk.length) yield chunk.subarray(0, left);
}

async function count(stream) {
  let bytes = 0;
  for await (const chunk of stream) bytes += chunk.length;
  return bytes;
}

/** Sends `?bytes=` bytes, or counts those that it is sent. */
function origin(request, response) {
  if (request.method === 'POST') return void count(request).then((bytes) => response.setHeader('bytes', bytes).end());
  Readable.from(zeros(Number(request.url.split('=')[1] ?? 0))).pipe(response);
}

async function upload({ send }, url, bytes) {
  const request = send(url, { method: 'POST' });
  const [[response]] = await Promise.all([once(request, 'response'), pipeline(zeros(bytes), request)]);
  return Number(response.resume().headers.bytes);
}

const download = async ({ open }, url) => count(await open(url));

const TRANSFERS = {
  'down from a folder, binary': ({ folder }) => download(folder, '/large.bin'),
  'down from a folder, text': ({ folder }) => download(folder, '/large.txt'),
  'down from a server': ({ server }) => download(server, `/?bytes=${LARGE}`),
  'up to a server': ({ server }) => upload(server, '/', LARGE),
  'up to a server, past a mock': ({ mocked }) => upload(mocked, '/', LARGE),
};

for (const [name, transfer] of Object.entries(TRANSFERS)) {
  const alone = test.extend({ processName: [name, { scope: 'worker' }] });
  alone(`500 MB ${name}`, async ({ rig, serve }, testInfo) => {
    const root = writeFiles(testInfo.outputPath('large'), { 'large.bin': '', 'large.txt': '' });
    for (const file of ['large.bin', 'large.txt']) fs.truncateSync(`${root}/${file}`, LARGE);
    const { url } = await serve(origin);
    const mocked = await rig({ url, handlers: [http.post('/other', () => new HttpResponse())] });
    const rigs = { folder: await rig({ root }), server: await rig({ url }), mocked };
    await mocked.get('/');

    const before = process.memoryUsage.rss();
    const durationMs = await timed(async () => expect(await transfer(rigs)).toBe(LARGE));
    const addedMb = (process.resourceUsage().maxRSS * 1024 - before) / MB;
    fs.rmSync(root, { recursive: true });
    console.log(`500 MB ${name}: ${addedMb.toFixed(0)} MB added, ${(LARGE / 1000 / durationMs).toFixed(0)} MB/s`);
    expect(addedMb).toBeLessThan(150);
  });
}

test('a throttle is within 10% of what was asked', async ({ rig, serve }) => {
  const client = await rig({ url: (await serve(origin)).url });
  await client.get('/');
  const report = (name, measured, asked) => {
    console.log(
      `${name}: asked ${asked}, measured ${measured.toFixed(0)} (${((measured / asked - 1) * 100).toFixed(1)}%)`,
    );
    expect.soft(Math.abs(measured / asked - 1), name).toBeLessThan(0.1);
  };
  for (const latencyMs of [150, 562.5]) {
    client.network.throttle({ latencyMs });
    const times: number[] = [];
    for (let run = 0; run < 5; run += 1) times.push(await timed(() => client.get('/')));
    report('latencyMs', median(times), latencyMs);
  }
  for (const [kbps, connections] of [
    [400, 1],
    [1600, 6],
    [50_000, 1],
  ]) {
    const bytes = Math.round((kbps * 250) / connections);
    for (const [field, transfer] of [
      ['downKbps', () => download(client, `/?bytes=${bytes}`)],
      ['upKbps', () => upload(client, '/', bytes)],
    ] as const) {
      client.network.throttle({ [field]: kbps });
      const durationMs = await timed(() => Promise.all(Array.from({ length: connections }, transfer)));
      report(`${field} over ${connections}`, (bytes * connections * 8) / durationMs, kbps);
    }
  }
});

test('small files, six at a time', async ({ rig }) => {
  const { get, log } = await rig({ files: { 'a.js': Buffer.alloc(10_000, 'a') } });
  const client = async () => {
    for (let sent = 0; sent < 500; sent += 1) await get('/a.js');
  };
  const durationMs = await timed(() => Promise.all(Array.from({ length: 6 }, client)));
  console.log(`10 kB files: ${((log.length / durationMs) * 1000).toFixed(0)} requests/s`);
  expect(log.filter(({ status, bytes }) => status === 200 && bytes === 10_000)).toHaveLength(3000);
});
