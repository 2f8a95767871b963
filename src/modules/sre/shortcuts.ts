// Puts native code in front of two private functions of `re`. Each calls the library's own for anything unusual.
import {
  asValue,
  bytesType,
  call2,
  checkLength,
  def,
  IntObject,
  latin1Text,
  None,
  optionalValue,
  PyBytes,
  PyDict,
  PyTuple,
  type Value,
  WideStr,
} from '../../runtime/index.ts';
import { Alphabet } from './alphabet.ts';
import { type AlphabetFinder, parse } from './parse.ts';
import { Pattern } from './pattern.ts';
import { Program } from './program.ts';

const MOST_RECENT_PATTERNS = 1024;

function alphabetFinder(twinsByLetter: Value | undefined): AlphabetFinder {
  const twins = (code: number): readonly number[] => {
    const found = twinsByLetter instanceof PyDict ? twinsByLetter.get(code) : undefined;
    return found instanceof PyTuple ? found.view().filter((twin) => typeof twin === 'number') : [];
  };
  const alphabets = [0, 1, 2, 3].map((index) => new Alphabet(index >= 2, index % 2 === 1, twins));
  return (isUnicode, ignoresCase) => alphabets[(isUnicode ? 2 : 0) + (ignoresCase ? 1 : 0)];
}

function textOfSource(source: Value): string | undefined {
  if (typeof source === 'string') return source;
  if (source instanceof WideStr) return source.isWellFormed ? source.text : undefined;
  return source instanceof PyBytes && source.type === bytesType ? latin1Text(source.data) : undefined;
}

function compileNatively(source: Value, flags: Value, findAlphabet: AlphabetFinder): Pattern | undefined {
  const text = textOfSource(source);
  if (text === undefined || typeof flags !== 'number' || (flags | 0) !== flags) return undefined;
  checkLength(text.length, 8 * text.length);
  const parsed = parse(text, source instanceof PyBytes, flags, findAlphabet);
  if (parsed === undefined) return undefined;
  const groupIndex = new PyDict();
  const groupNames: Value[] = new Array(parsed.groups + 1).fill(None);
  for (const [name, number] of parsed.groupNumbers) {
    groupIndex.set(name, number);
    groupNames[number] = name;
  }
  const program = new Program(parsed.tree, parsed.groups, 2 * text.length);
  return new Pattern(source, parsed.flags, program, groupIndex, groupNames);
}

/** Stands for `re._compiler.compile`. */
function compiler(original: Value, globals: PyDict): Value {
  const findAlphabet = alphabetFinder(globals.get('_EXTRA_CASES'));
  return def('compile(p, flags=0)', 'Compile a pattern.', [asValue, optionalValue], (source, flags = 0) => {
    return compileNatively(source, flags, findAlphabet) ?? call2(original, source, flags);
  });
}

interface Recent {
  readonly flags: Value;
  readonly pattern: Value;
  /** Among the entries of the library's cache. Once the pattern is no longer there, it has been dropped or purged. */
  readonly position: number;
}

/** Stands for `re._compile`, which `re.match` and the like call each time. It spares them a tuple and its hash. */
function finder(original: Value, globals: PyDict): Value {
  const cache = globals.get('_cache2');
  if (!(cache instanceof PyDict)) return original;
  const recent = new Map<Value, Recent>();
  return def('_compile(pattern, flags)', 'Find or compile a pattern.', [asValue, asValue], (source, flags) => {
    if (source instanceof Pattern && flags === 0) return source;
    if (typeof source !== 'string') return call2(original, source, flags);
    const known = recent.get(source);
    const bits = flags instanceof IntObject && flags.type === globals.get('RegexFlag') ? flags.value : flags;
    if (known?.flags === bits && cache.values[known.position] === known.pattern) return known.pattern;
    const pattern = call2(original, source, flags);
    if (recent.size === MOST_RECENT_PATTERNS) recent.clear();
    const position = cache.values.lastIndexOf(pattern);
    if (position >= 0) recent.set(source, { flags: bits, pattern, position });
    return pattern;
  });
}

/** For the globals of `re` or of `re._compiler`. */
export function addShortcuts(globals: PyDict): void {
  const [name, make] = globals.has('_cache2') ? ['_compile', finder] : ['compile', compiler];
  globals.set(name, make(globals.get(name) as Value, globals));
}
