// `_sre`: the engine behind the `re` package.
import {
  asInt32,
  asSize,
  asValue,
  checkLength,
  def,
  defineModule,
  instanceOf,
  intValue,
  type NativeModule,
  overflowError,
  PyDict,
  PyList,
  PyTuple,
  runtimeError,
  typeError,
  type Value,
} from '../../runtime/index.ts';
import { asciiLower, isAsciiCased, isUnicodeCased, unicodeLower } from './characters.ts';
import { decode, MAGIC, MAX_REPEAT } from './decode.ts';
import { Pattern } from './pattern.ts';
import { Program } from './program.ts';
import { addShortcuts } from './shortcuts.ts';
import { makeTemplate } from './template.ts';

const CODE_SIZE = 4;
const MAX_GROUPS = 0x3fffffff;

function toCodeWord(item: Value): number {
  const word = intValue(item);
  if (word === undefined) throw typeError('an integer is required');
  if (word < 0 || word > MAX_REPEAT) throw overflowError('regular expression code size limit exceeded');
  return Number(word);
}

const engine = defineModule('_sre', 'The regular expression engine.', (module) => {
  module.values({ MAGIC, CODESIZE: CODE_SIZE, MAXREPEAT: MAX_REPEAT, MAXGROUPS: MAX_GROUPS });
  module.functions(
    def(
      'compile(pattern, flags, code, groups, groupindex, indexgroup)',
      'Make a pattern from a list of opcodes.',
      [asValue, asInt32, instanceOf(PyList), asSize, instanceOf(PyDict), instanceOf(PyTuple)],
      (source, flags, code, groups, groupIndex, groupNames) => {
        if (groups < 0 || groups > MAX_GROUPS) throw runtimeError('invalid SRE code');
        checkLength(2 * groups);
        const words = code.view().map(toCodeWord);
        const program = new Program(decode(words, groups), groups, words.length);
        return new Pattern(source, flags, program, groupIndex, groupNames.view(), words);
      },
    ),
    def('template(pattern, items, /)', 'Make a replacement template.', [asValue, instanceOf(PyList)], makeTemplate),
    def('getcodesize()', 'Return the bytes in an opcode.', [], () => CODE_SIZE),
    def('ascii_tolower(character, /)', 'Fold an ASCII letter.', [asInt32], asciiLower),
    def('unicode_tolower(character, /)', 'Fold a character.', [asInt32], unicodeLower),
    def('ascii_iscased(character, /)', 'Test for an ASCII letter.', [asInt32], isAsciiCased),
    def('unicode_iscased(character, /)', 'Test for a character with case.', [asInt32], isUnicodeCased),
  );
});

export const sre: NativeModule = { ...engine, amend: addShortcuts };
