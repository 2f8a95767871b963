import { hexDigitValue, type PyBytes } from '../../runtime/index.ts';
import { Output } from './shared.ts';

const enum Char {
  Tab = 9,
  LineFeed = 10,
  Return = 13,
  Space = 32,
  Point = 46,
  Equals = 61,
  Underscore = 95,
}

const MAX_LINE = 76;

const isBlank = (code: number): boolean => code === Char.Space || code === Char.Tab;
const isBreak = (code: number): boolean => code === Char.LineFeed || code === Char.Return;
const escaped = (code: number): string => `=${code.toString(16).toUpperCase().padStart(2, '0')}`;

export function decodeQuoted(data: Uint8Array, isHeader = false): PyBytes {
  const output = new Output(data.length);
  for (let at = 0; at < data.length; ) {
    const code = data[at++];
    if (code !== Char.Equals) output.put(isHeader && code === Char.Underscore ? Char.Space : code);
    else if (isBreak(data[at])) at = data.indexOf(Char.LineFeed, at) + 1 || data.length;
    else if (data[at] === Char.Equals) output.put(data[at++]);
    else if (hexDigitValue(data[at]) >= 0 && hexDigitValue(data[at + 1]) >= 0)
      output.put(hexDigitValue(data[at++]) * 16 + hexDigitValue(data[at++]));
    else if (at < data.length) output.put(code);
  }
  return output.finish();
}

export function encodeQuoted(data: Uint8Array, quoteTabs = false, isText = true, isHeader = false): PyBytes {
  const newline = data[data.indexOf(Char.LineFeed) - 1] === Char.Return ? '\r\n' : '\n';
  const output = new Output(5 * data.length);
  let column = 0;
  const needsEscape = (code: number, next: number | undefined): boolean => {
    if (isBreak(code)) return !isText;
    if (isBlank(code)) return quoteTabs || next === undefined;
    if (code === Char.Point) return column === 0 && (!next || isBreak(next));
    return code < Char.Space || code > 126 || code === Char.Equals || (isHeader && code === Char.Underscore);
  };
  const makeRoom = (width: number, mayBreak: boolean): void => {
    if (mayBreak && column + width >= MAX_LINE) {
      output.putText(`=${newline}`);
      column = 0;
    }
    column += width;
  };
  for (let at = 0; at < data.length; at++) {
    const code = data[at];
    const next: number | undefined = data[at + 1];
    if (needsEscape(code, next)) {
      makeRoom(3, true);
      output.putText(escaped(code));
    } else if (code === Char.LineFeed || (code === Char.Return && next === Char.LineFeed)) {
      if (isBlank(output.data[output.length - 1])) output.putText(escaped(output.data[--output.length]));
      output.putText(newline);
      column = 0;
      if (code === Char.Return) at++;
    } else {
      makeRoom(1, next !== undefined && next !== Char.LineFeed);
      output.put(isHeader && code === Char.Space ? Char.Underscore : code);
    }
  }
  return output.finish();
}
