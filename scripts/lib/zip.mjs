import { inflateRawSync } from 'node:zlib';

const END_RECORD = Buffer.from('PK\x05\x06', 'latin1');
const DEFLATED = 8;

/** The files of a ZIP archive: for each name, a function that gives the contents. */
export function zipEntries(archive) {
  const end = archive.lastIndexOf(END_RECORD);
  const entries = new Map();
  let at = archive.readUInt32LE(end + 16);
  for (let left = archive.readUInt16LE(end + 10); left > 0; left--) {
    const [method, nameSize, extraSize, commentSize] = [10, 28, 30, 32].map((i) => archive.readUInt16LE(at + i));
    const [size, header] = [20, 42].map((i) => archive.readUInt32LE(at + i));
    const start = header + 30 + archive.readUInt16LE(header + 26) + archive.readUInt16LE(header + 28);
    const data = archive.subarray(start, start + size);
    const name = archive.toString('utf8', at + 46, at + 46 + nameSize);
    entries.set(name, () => (method === DEFLATED ? inflateRawSync(data) : data));
    at += 46 + nameSize + extraSize + commentSize;
  }
  return entries;
}
