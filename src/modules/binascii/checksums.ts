/** Cyclic redundancy checks. */
import { countSteps, countTurn, lowHalf, toIndex, type Value } from '../../runtime/index.ts';

const CRC32_TABLE = Int32Array.from({ length: 256 }, (_, byte) => {
  let crc = byte;
  for (let bit = 0; bit < 8; bit++) crc = (crc >>> 1) ^ (crc & 1 ? 0xedb88320 : 0);
  return crc;
});

export const asLowWord = (value: Value): number => lowHalf(toIndex(value)) >>> 0;

export function crc32(data: Uint8Array, start = 0): number {
  countSteps(data.length >> 3);
  let crc = ~start;
  for (let at = 0; at < data.length; at++) crc = CRC32_TABLE[(crc ^ data[at]) & 255] ^ (crc >>> 8);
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
