/** As hash-round.node.ts, on 32-bit halves, which every engine handles quickly. */
import { carryOf, HIGH, LOW, multiplyHigh } from './halves.ts';

export const sumHalves: Int32Array = new Int32Array(2);

export function startSum(): void {
  sumHalves[LOW] = 0x165667c5;
  sumHalves[HIGH] = 0x27d4eb2f;
}

export function mixIntoSum(low: number, high: number): void {
  const productLow = Math.imul(low, 0x27d4eb4f);
  const productHigh = multiplyHigh(low, 0x27d4, 0xeb4f) + Math.imul(low, 0xc2b2ae3d | 0) + Math.imul(high, 0x27d4eb4f);
  const mixedLow = (sumHalves[LOW] + productLow) | 0;
  const mixedHigh = (sumHalves[HIGH] + productHigh + carryOf(sumHalves[LOW], productLow)) | 0;
  const turnedHigh = (mixedHigh << 31) | (mixedLow >>> 1);
  const turnedLow = (mixedLow << 31) | (mixedHigh >>> 1);
  sumHalves[LOW] = Math.imul(turnedLow, 0x85ebca87 | 0);
  sumHalves[HIGH] =
    multiplyHigh(turnedLow, 0x85eb, 0xca87) +
    Math.imul(turnedLow, 0x9e3779b1 | 0) +
    Math.imul(turnedHigh, 0x85ebca87 | 0);
}
