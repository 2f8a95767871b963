/**
 * The quickest ways to read and make the engine's strings.
 *
 * The engine has a dozen layouts of string. Where more than four meet, `text.method()` and `text.length` become lookups,
 * up to five times slower than these functions, which are always inlined.
 */
const { call } = Function.prototype;
const methods = String.prototype;

export const unitAt: (text: string, index: number) => number = call.bind(methods.charCodeAt);
export const charOf: (text: string, index: number) => string = call.bind(methods.charAt);
/** A slice that keeps the whole text alive, so it is for text that is soon dropped. */
export const viewText: (text: string, start: number, end?: number) => string = call.bind(methods.slice);
export const indexIn: (text: string, part: string, from: number) => number = call.bind(methods.indexOf);
export const lastIndexIn: (text: string, part: string, from: number) => number = call.bind(methods.lastIndexOf);
export const lowerText: (text: string) => string = call.bind(methods.toLowerCase);
export const upperText: (text: string) => string = call.bind(methods.toUpperCase);

/** `text.length`. The addition costs nothing, and proves to the engine that this is a string. */
export function unitCount(text: string): number {
  return (text + '').length;
}

const LONGEST_KEPT_BUFFER = 128;
const buffers: (number[] | undefined)[] = new Array(LONGEST_KEPT_BUFFER + 1).fill(undefined);

/** An array of up to a few thousand units, to fill and pass to `textOfUnits` at once. A short one is used again. */
export function unitBuffer(length: number): number[] {
  if (length > LONGEST_KEPT_BUFFER) return new Array<number>(length);
  buffers[length] ??= new Array<number>(length).fill(0);
  return buffers[length];
}

export function textOfUnits(units: readonly number[]): string {
  return String.fromCharCode.apply(null, units as number[]);
}
