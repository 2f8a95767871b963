/** `str.translate` and `str.maketrans`. */
import {
  checkSize,
  countSteps,
  countTurn,
  dictType,
  Exc,
  getItem,
  intValue,
  None,
  PyDict,
  rescue,
  type Str,
  strLength,
  strValue,
  typeError,
  typeOf,
  unitAt,
  type Value,
  valueError,
} from '../../define/index.ts';
import { isAscii } from './characters.ts';
import { decodeUtf8 } from './codecs/utf.ts';
import { codePointAt, StrBuilder, sliceStr, strFromCodePoint } from './slices.ts';

/** `table[key]`, or undefined if that raises LookupError. */
export function lookUpCode(table: Value, key: number): Value | undefined {
  if (typeOf(table) === dictType) return (table as PyDict).get(key);
  return rescue(Exc.LookupError, () => getItem(table, key));
}

function replacementOf(found: Value): Str {
  if (found === None) return '';
  const text = strValue(found);
  if (text !== undefined) return text;
  const code = intValue(found);
  if (code === undefined) throw typeError('character mapping must return integer, None or str');
  if (code < 0 || code > 0x10ffff) throw valueError('character mapping must be in range(0x110000)');
  return strFromCodePoint(Number(code));
}

const UNKNOWN = -1;
const DELETED = -2;
/** From this length on, it pays to build the result from bytes. */
const LONG_TEXT = 200;

/** For the usual table, which maps ASCII characters to single ASCII ones or to None. Gives undefined for any other. */
function translateAscii(text: string, table: PyDict): Str | undefined {
  const { length } = text;
  checkSize(length);
  const known = new Int32Array(128).fill(UNKNOWN);
  const codes = new Uint8Array(length);
  let count = 0;
  for (let i = 0; i < length; i++) {
    countTurn(i);
    const code = unitAt(text, i);
    if (known[code] === UNKNOWN) {
      const replacement = replacementOf(table.get(code) ?? code);
      if (strLength(replacement) > 1 || !isAscii(replacement)) return undefined;
      known[code] = replacement === '' ? DELETED : codePointAt(replacement, 0);
    }
    if (known[code] !== DELETED) codes[count++] = known[code];
  }
  return decodeUtf8(codes.subarray(0, count))[0];
}

export function translateStr(value: Str, table: Value): Str {
  const isSimple = strLength(value) >= LONG_TEXT && typeOf(table) === dictType && isAscii(value);
  return (isSimple ? translateAscii(value as string, table as PyDict) : undefined) ?? translateEach(value, table);
}

function translateEach(value: Str, table: Value): Str {
  const length = strLength(value);
  const result = new StrBuilder();
  let start = 0;
  for (let i = 0; i < length; i++) {
    const found = lookUpCode(table, codePointAt(value, i));
    if ((i & 0xff) === 0xff) checkSize(0x4000);
    if (found === undefined) continue;
    if (start < i) result.add(sliceStr(value, start, i));
    result.add(replacementOf(found));
    start = i + 1;
  }
  result.add(sliceStr(value, start, length));
  return result.finish();
}

function tableFromDict(source: Value): PyDict {
  if (typeOf(source) !== dictType) throw typeError('if you give only one argument to maketrans it must be a dict');
  const table = new PyDict();
  (source as PyDict).forEach((value, key) => {
    const text = strValue(key);
    if (text === undefined && intValue(key) === undefined) {
      throw typeError('keys in translate table must be strings or integers');
    }
    if (text !== undefined && strLength(text) !== 1) {
      throw valueError('string keys in translate table must be of length 1');
    }
    table.set(text === undefined ? key : codePointAt(text, 0), value);
  });
  return table;
}

export function makeTranslation(source: Value, to: Str | undefined, removed: Str = ''): PyDict {
  if (to === undefined) return tableFromDict(source);
  const from = strValue(source);
  if (from === undefined) throw typeError('first maketrans argument must be a string if there is a second argument');
  if (strLength(from) !== strLength(to)) throw valueError('the first two maketrans arguments must have equal length');
  const table = new PyDict();
  countSteps(strLength(from) + strLength(removed));
  for (let i = 0; i < strLength(from); i++) table.set(codePointAt(from, i), codePointAt(to, i));
  for (let i = 0; i < strLength(removed); i++) table.set(codePointAt(removed, i), None);
  return table;
}
