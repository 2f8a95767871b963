/** `str.translate` and `str.maketrans`. */
import {
  checkSize,
  countSteps,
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
  type Value,
  valueError,
} from '../../define/index.ts';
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

export function translateStr(value: Str, table: Value): Str {
  const length = strLength(value);
  const result = new StrBuilder();
  // A dict is asked once for each ASCII character. Null stands for no change.
  const known = new Array<Str | null | undefined>(128);
  let start = 0;
  for (let i = 0; i < length; i++) {
    const code = codePointAt(value, i);
    let replacement = code < 128 ? known[code] : undefined;
    if (replacement === undefined) {
      const found = lookUpCode(table, code);
      replacement = found === undefined ? null : replacementOf(found);
      if (code < 128 && typeOf(table) === dictType) known[code] = replacement;
    }
    if ((i & 0xff) === 0xff) checkSize(0x4000);
    if (replacement === null) continue;
    if (start < i) result.add(sliceStr(value, start, i));
    result.add(replacement);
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
