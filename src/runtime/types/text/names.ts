/** Characters by name. The table is in the `unicodedata` module, which loads on first use. */
import { callMethod, Exc, makeStr, rescue, S, strLength, strValue } from '../../define/index.ts';
import { codePointAt } from './slices.ts';

/** The code point that `\N{name}` stands for. */
export function lookupCharacterName(name: string): number | undefined {
  const module = S.interpreter.importModule('unicodedata');
  const found = strValue(rescue(Exc.KeyError, () => callMethod(module, 'lookup', makeStr(name))));
  return found !== undefined && strLength(found) === 1 ? codePointAt(found, 0) : undefined;
}
