/** Writing names and users' text into JavaScript. The output is ASCII, and safe inside a script element. */
import type { Span } from '../syntax/ast.ts';

export function quote(text: string): string {
  return JSON.stringify(text).replace(/[^ -;=-~]/g, (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`);
}

/** A comment that no quoted text can imitate, since `quote` escapes `<`. */
export const positionMark = ({ line, col }: Span): string => `/*<${line}:${col}*/`;

export const POSITION_MARK = /\/\*<(\d+):(\d+)\*\//g;

/** Distinct for distinct names, since a Python name has no `$`. It needs a prefix to be an identifier. */
export function encodeName(name: string): string {
  return name.replace(/\W/g, (unit) => `$${unit.charCodeAt(0).toString(16)}$`);
}

export const variableFor = (name: string): string => `$${encodeName(name)}`;

export function numberLiteral(value: number): string {
  if (Number.isNaN(value)) return '(0/0)';
  const magnitude = Number.isFinite(value) ? `${Math.abs(value)}` : '1e999';
  return value < 0 || Object.is(value, -0) ? `(-${magnitude})` : magnitude;
}

/** The inverse of the runtime's `decodeSites`, for one number. */
export function encodeSiteNumber(number: number): string {
  const whole = Math.max(0, number | 0);
  let digits = String.fromCharCode(35 + (whole % 40));
  for (let rest = Math.floor(whole / 40); rest > 0; rest = Math.floor(rest / 40)) {
    digits = String.fromCharCode(75 + (rest % 40)) + digits;
  }
  return digits;
}

/** A docstring as Python 3.13 keeps it: tabs expanded, and the common indentation removed. */
export function cleanDocstring(text: string): string {
  const [first, ...rest] = text.split('\n').map(expandTabs);
  const indentOf = (line: string): number => line.search(/[^ ]|$/);
  const margin = rest.reduce((least, line) => (/[^ ]/.test(line) ? Math.min(least, indentOf(line)) : least), Infinity);
  const strip = (line: string): string => line.slice(Math.min(indentOf(line), margin === Infinity ? 0 : margin));
  return [first.slice(indentOf(first)), ...rest.map(strip)].join('\n');
}

function expandTabs(line: string): string {
  if (!line.includes('\t')) return line;
  return line.split('\t').reduce((done, part) => done + ' '.repeat(8 - (done.length % 8)) + part);
}
