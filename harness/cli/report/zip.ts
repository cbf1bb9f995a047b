import zlib from 'node:zlib';

// As much of the zip format as a blob needs. Its numbers are little-endian.

const FILE_SIGNATURE = 'PK\x03\x04';
const FILE_HEADER_BYTES = 30;
const [GZIP_HEADER_BYTES, GZIP_TRAILER_BYTES] = [10, 8];
const [VERSION, NO_FLAGS, DEFLATE, MIDNIGHT, FIRST_DAY_OF_1980] = [20, 0, 8, 0, 0x21];

const shorts = (...numbers: number[]) => Buffer.from(numbers.flatMap((one) => [one, one >>> 8]));
const longs = (...numbers: number[]) => shorts(...numbers.flatMap((one) => [one, one >>> 16]));

/** The names of `files` must be ASCII. */
export function zipOf(files: Map<string, Buffer>): Buffer {
  const [entries, directory]: [Buffer[], Buffer[]] = [[], []];
  let offset = 0;
  for (const [name, content] of files) {
    // Node 20.0 has no crc32(). A gzip has the same deflated data as a zip, and its trailer begins with the CRC.
    const gzip = zlib.gzipSync(content);
    const data = gzip.subarray(GZIP_HEADER_BYTES, -GZIP_TRAILER_BYTES);
    const header = Buffer.concat([
      shorts(VERSION, NO_FLAGS, DEFLATE, MIDNIGHT, FIRST_DAY_OF_1980),
      longs(gzip.readUInt32LE(gzip.length - GZIP_TRAILER_BYTES), data.length, content.length),
      shorts(name.length, 0),
    ]);
    entries.push(Buffer.from(FILE_SIGNATURE), header, Buffer.from(name), data);
    // The zeros say that the file has no comment, is on the first disk, and has no attributes.
    directory.push(Buffer.from('PK\x01\x02'), shorts(VERSION), header, shorts(0, 0, 0), longs(0, offset));
    directory.push(Buffer.from(name));
    offset += FILE_HEADER_BYTES + name.length + data.length;
  }
  const listing = Buffer.concat(directory);
  const end = [
    Buffer.from('PK\x05\x06'),
    shorts(0, 0, files.size, files.size),
    longs(listing.length, offset),
    shorts(0),
  ];
  return Buffer.concat([...entries, listing, ...end]);
}

/** The content of the deflated file `name`. Undefined if `zip` has none. */
export function fileIn(zip: Buffer, name: string): Buffer | undefined {
  for (let at = zip.indexOf(name, FILE_HEADER_BYTES); at !== -1; at = zip.indexOf(name, at + 1)) {
    if (!zip.toString('latin1', at - FILE_HEADER_BYTES, at).startsWith(FILE_SIGNATURE)) continue;
    const extraBytes = zip.readUInt16LE(at - 2);
    return zlib.inflateRawSync(zip.subarray(at + name.length + extraBytes));
  }
  return undefined;
}
