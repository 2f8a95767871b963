import {
  call0,
  lookupSpecial,
  None,
  PyBytes,
  strValue,
  textOf,
  textValue,
  typeError,
  typeName,
  type Value,
  valueError,
} from '../../define/index.ts';
import { decodeBytes } from '../../types/text/index.ts';

const isPlainPath = (value: Value): boolean => strValue(value) !== undefined || value instanceof PyBytes;

/** `os.fspath`, or undefined for what is no kind of path. */
export function tryFsPath(value: Value): Value | undefined {
  if (isPlainPath(value)) return value;
  const method = lookupSpecial(value, '__fspath__');
  if (method === undefined || method === None) return undefined;
  const path = call0(method);
  if (isPlainPath(path)) return path;
  throw typeError(`expected ${typeName(value)}.__fspath__() to return str or bytes, not ${typeName(path)}`);
}

export function fsPath(value: Value): Value {
  const path = tryFsPath(value);
  if (path === undefined) throw typeError(`expected str, bytes or os.PathLike object, not ${typeName(value)}`);
  return path;
}

/** What the host calls the file that a str or bytes names. */
export function pathText(path: Value, nullMessage = 'embedded null byte'): string {
  const text = textValue(path) ?? textOf(decodeBytes((path as PyBytes).data, 'utf-8', 'surrogateescape'));
  if (text.includes('\0')) throw valueError(nullMessage);
  return text;
}
