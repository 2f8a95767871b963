// `unicodedata`: the properties and names of characters, and normalisation.
import {
  asBuffer,
  asStr,
  asText,
  asValue,
  builtinType,
  type Converter,
  codePointAt,
  compareStrs,
  defineModule,
  defineType,
  isAscii,
  isSurrogate,
  keyError,
  latin1Text,
  makeStr,
  NativeFunction,
  optionalValue,
  PyFloat,
  PyObject,
  type Str,
  strFromCodePoints,
  strLength,
  strValue,
  textValue,
  type Value,
  valueError,
  wrongArgument,
} from '../../runtime/index.ts';
import { codePointsNamed, nameOf } from './names.ts';
import { normalizeText } from './normalization.ts';
import { type PropertyName, propertyOf } from './tables.ts';

const FORMS = ['NFC', 'NFKC', 'NFD', 'NFKD'];
/** Stands for any character that a version doesn't have. */
const UNASSIGNED = 0x378;
const LONGEST_NAME = 256;

/** One version of Unicode. An older one differs only in lacking the later characters. */
class Database extends PyObject {
  constructor(
    readonly version: string,
    readonly age: number,
  ) {
    super();
  }

  has(codePoint: number): boolean {
    return propertyOf('age', codePoint) <= this.age;
  }

  known(codePoint: number): number {
    return this === CURRENT || this.has(codePoint) ? codePoint : UNASSIGNED;
  }
}

const databaseType = builtinType('unicodedata.UCD', Database);
const CURRENT: Database = new Database('15.1.0', 15.1);

const asCharacter: Converter<number> = (value, parameter) => {
  const text = strValue(value);
  if (text === undefined || strLength(text) !== 1) throw wrongArgument(parameter, 'a unicode character', value);
  return codePointAt(text, 0);
};

function normalize(database: Database, form: string, value: Str): Str {
  if (!FORMS.includes(form) && value !== '') throw valueError('invalid normalization form');
  if (isAscii(value)) return value;
  return normalizeText(form, value, (code) => {
    if (code >= 0x218 && (isSurrogate(code) || !database.has(code))) return undefined;
    return (database !== CURRENT && propertyOf('corrected', code)) || code;
  });
}

function lookup(database: Database, value: Value): Str {
  const name = textValue(value) ?? latin1Text(asBuffer(value));
  if (name.length > LONGEST_NAME) throw keyError('name too long');
  const codePoints = codePointsNamed(name, database !== CURRENT);
  if (codePoints === undefined) throw keyError(makeStr(`undefined character name '${name}'`));
  return strFromCodePoints(codePoints);
}

function numericValue(codePoint: number): Value | undefined {
  const [numerator, denominator = '1'] = propertyOf('numeric', codePoint).split('/');
  return numerator === '' ? undefined : new PyFloat(Number(numerator) / Number(denominator));
}

const PLAIN_PROPERTIES: readonly [PropertyName, string][] = [
  ['category', 'general category'],
  ['bidirectional', 'bidirectional class'],
  ['combining', 'canonical combining class'],
  ['mirrored', 'mirroring in right-to-left text, as 1 or 0'],
  ['decomposition', 'decomposition mapping'],
  ['east_asian_width', 'East Asian width'],
];

defineType<Database>(databaseType, {
  doc: 'One version of the Unicode database.',
  members(m) {
    for (const [name, meaning] of PLAIN_PROPERTIES) {
      m.method(`${name}(chr, /)`, `Return a character's ${meaning}.`, [asCharacter], (self, code) =>
        propertyOf(name, self.known(code)),
      );
    }
    const withDefault = (name: string, complaint: string, read: (codePoint: number) => Value | undefined): void =>
      m.method(
        `${name}(chr, default=None, /)`,
        `Return a character's ${name === 'name' ? name : `${name} value`}, or the default if there is one.`,
        [asCharacter, optionalValue],
        (self, code, absent) => {
          const found = read(self.known(code)) ?? absent;
          if (found === undefined) throw valueError(complaint);
          return found;
        },
      );
    for (const name of ['decimal', 'digit'] as const) {
      withDefault(name, `not a ${name}`, (code) => (propertyOf(name, code) < 0 ? undefined : propertyOf(name, code)));
    }
    withDefault('numeric', 'not a numeric character', numericValue);
    withDefault('name', 'no such name', nameOf);
    m.method('lookup(name, /)', 'Return the character with a name.', [asValue], lookup);
    m.method('normalize(form, unistr, /)', 'Return a text in a normal form.', [asText, asStr], normalize);
    m.method(
      'is_normalized(form, unistr, /)',
      'Test whether a text is in a normal form.',
      [asText, asStr],
      (self, form, text) => compareStrs(normalize(self, form, text), text) === 0,
    );
    m.field('unidata_version', (self) => self.version);
  },
});

const OTHER_FUNCTIONS = ['decimal', 'digit', 'numeric', 'name', 'lookup', 'normalize', 'is_normalized'];

export const unicodedata = defineModule('unicodedata', 'The Unicode character database.', (module) => {
  for (const name of [...PLAIN_PROPERTIES.map(([each]) => each), ...OTHER_FUNCTIONS]) {
    const { declaration, doc, converters, body } = databaseType.lookup(name) as NativeFunction;
    module.functions(new NativeFunction(declaration, doc, converters.slice(1), body.bind(undefined, CURRENT), false));
  }
  module.types(databaseType);
  module.values({ unidata_version: CURRENT.version, ucd_3_2_0: new Database('3.2.0', 3.2) });
});
