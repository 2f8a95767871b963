/** Writing names and users' text into JavaScript. The output is ASCII, and safe inside a script element. */

const PLAIN_TEXT = /^[ !#-;=-[\]-~]*$/;
const PLAIN_NAME = /^\w*$/;

export function quote(text: string): string {
  if (PLAIN_TEXT.test(text)) return `"${text}"`;
  return JSON.stringify(text).replace(/[^ -;=-~]/g, (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`);
}

/** Distinct for distinct names, since a Python name has no `$`. It needs a prefix to be an identifier. */
export function encodeName(name: string): string {
  return PLAIN_NAME.test(name) ? name : name.replace(/\W/g, (unit) => `$${unit.charCodeAt(0).toString(16)}$`);
}

export function numberLiteral(value: number): string {
  if (Number.isNaN(value)) return '(0/0)';
  const magnitude = Number.isFinite(value) ? `${Math.abs(value)}` : '1e999';
  return value < 0 || Object.is(value, -0) ? `(-${magnitude})` : magnitude;
}

export function bigintLiteral(value: bigint): string {
  return value < 0 ? `(-0x${(-value).toString(16)}n)` : `0x${value.toString(16)}n`;
}
