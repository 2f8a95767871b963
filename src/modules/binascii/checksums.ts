/** Cyclic redundancy checks. */
import { countSteps, countTurn, lowHalf, toIndex, type Value } from '../../runtime/index.ts';

/** Row `n` holds what each byte adds to the checksum when `n` more bytes follow it. */
const CRC32_TABLE = new Int32Array(8 * 256);
for (let index = 0; index < CRC32_TABLE.length; index++) {
  let crc = index < 256 ? index : CRC32_TABLE[index - 256];
  if (index >= 256) crc = CRC32_TABLE[crc & 255] ^ (crc >>> 8);
  else for (let bit = 0; bit < 8; bit++) crc = (crc >>> 1) ^ (crc & 1 ? 0xedb88320 : 0);
  CRC32_TABLE[index] = crc;
}

const share = (row: number, byte: number): number => CRC32_TABLE[(row << 8) | (byte & 255)];

export const asLowWord = (value: Value): number => lowHalf(toIndex(value)) >>> 0;

export function crc32(data: Uint8Array, start = 0): number {
  countSteps(data.length >> 3);
  let crc = ~start;
  let at = 0;
  for (; at + 8 <= data.length; at += 8) {
    const low = share(7, crc ^ data[at]) ^ share(6, (crc >> 8) ^ data[at + 1]);
    const high = share(5, (crc >> 16) ^ data[at + 2]) ^ share(4, (crc >> 24) ^ data[at + 3]);
    crc =
      low ^ high ^ share(3, data[at + 4]) ^ share(2, data[at + 5]) ^ share(1, data[at + 6]) ^ share(0, data[at + 7]);
  }
  for (; at < data.length; at++) crc = share(0, crc ^ data[at]) ^ (crc >>> 8);
  return ~crc >>> 0;
}

export function crc16(data: Uint8Array, start: number): number {
  countSteps(data.length);
  let crc = start;
  for (let at = 0; at < data.length; at++) {
    countTurn(at);
    crc ^= data[at] << 8;
    for (let bit = 0; bit < 8; bit++) crc = (crc << 1) ^ (crc & 0x8000 ? 0x1021 : 0);
  }
  return crc & 0xffff;
}
