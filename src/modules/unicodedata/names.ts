// The names of characters. Those of ideographs and Hangul syllables follow from their code points.
import { S } from '../../runtime/index.ts';
import { loadTable } from './tables.ts';

interface NameTable {
  readonly gaps: number[];
  readonly names: string[];
  /** Aliases and named sequences. */
  readonly others: Record<string, number[]>;
  readonly ideographs: [first: number, last: number][];
  /** The parts of a syllable's name: leading, vowel and trailing. */
  readonly jamo: [string[], string[], string[]];
}

const IDEOGRAPH = 'CJK UNIFIED IDEOGRAPH-';
const FIRST_SYLLABLE = 0xac00;
const SHARED_LENGTH_BASE = 35;

function loadNames() {
  const { gaps, names, others, ideographs, jamo } = loadTable<NameTable>('_unicode_names');
  const byCode = new Map<number, string>();
  let code = 0;
  let name = '';
  names.forEach((entry, i) => {
    code += gaps[i];
    name = name.slice(0, entry.charCodeAt(0) - SHARED_LENGTH_BASE) + entry.slice(1);
    byCode.set(code, name);
  });
  code = FIRST_SYLLABLE;
  for (const leading of jamo[0]) {
    for (const vowel of jamo[1]) {
      for (const trailing of jamo[2]) byCode.set(code++, `HANGUL SYLLABLE ${leading}${vowel}${trailing}`);
    }
  }
  return { byCode, others, ideographs };
}

function indexNames(): Map<string, number> {
  const byName = new Map<string, number>();
  for (const [code, name] of S.interpreter.state(loadNames).byCode) byName.set(name, code);
  return byName;
}

export function nameOf(codePoint: number): string | undefined {
  const { byCode, ideographs } = S.interpreter.state(loadNames);
  const isIdeograph = ideographs.some(([first, last]) => codePoint >= first && codePoint <= last);
  return isIdeograph ? IDEOGRAPH + codePoint.toString(16).toUpperCase() : byCode.get(codePoint);
}

/** With `strictly`, aliases and named sequences don't count. */
export function codePointsNamed(given: string, strictly: boolean): number[] | undefined {
  if (given.startsWith(IDEOGRAPH)) {
    const digits = given.slice(IDEOGRAPH.length);
    const code = /^[\dA-F]{4,5}$/.test(digits) ? Number.parseInt(digits, 16) : 0;
    return nameOf(code)?.startsWith(IDEOGRAPH) ? [code] : undefined;
  }
  const name = given.replace(/[a-z]+/g, (letters) => letters.toUpperCase());
  const code = S.interpreter.state(indexNames).get(name);
  if (code !== undefined) return name !== given && name.startsWith('HANGUL SYLLABLE ') ? undefined : [code];
  const { others } = S.interpreter.state(loadNames);
  return !strictly && Object.hasOwn(others, name) ? others[name] : undefined;
}
