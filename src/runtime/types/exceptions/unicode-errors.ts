/** The errors of encoding, decoding and translating. */
import {
  asBuffer,
  codePointsOf,
  defineType,
  Exc,
  intValue,
  makeStr,
  None,
  PyBytes,
  type PyException,
  type PyType,
  strText,
  strValue,
  toSize,
  typeError,
  typeName,
  type Value,
} from '../../define/index.ts';
import { declareFields, declareInit, fieldOf, setFields } from './fields.ts';

type Verb = 'encode' | 'decode' | 'translate';

const hex = (value: number, digits: number): string => value.toString(16).padStart(digits, '0');

function escaped(codePoint: number): string {
  if (codePoint <= 0xff) return `\\x${hex(codePoint, 2)}`;
  return codePoint <= 0xffff ? `\\u${hex(codePoint, 4)}` : `\\U${hex(codePoint, 8)}`;
}

const positionOf = (self: PyException, name: string): number => (self.fields?.[name] as number | undefined) ?? 0;

function describe(self: PyException, verb: Verb): Value {
  if (self.fields?.object === undefined) return '';
  const reason = strText(fieldOf(self, 'reason'));
  const codec = verb === 'translate' ? '' : `'${strText(fieldOf(self, 'encoding'))}' codec `;
  const object = fieldOf(self, 'object');
  const start = positionOf(self, 'start');
  const end = positionOf(self, 'end');
  const units = object instanceof PyBytes ? object.data : codePointsOf(strValue(object) ?? '');
  let culprit = `${verb === 'decode' ? 'bytes' : 'characters'} in position ${start}-${end - 1}`;
  if (end === start + 1 && start >= 0 && start < units.length) {
    const unit = verb === 'decode' ? `byte 0x${hex(units[start], 2)}` : `character '${escaped(units[start])}'`;
    culprit = `${unit} in position ${start}`;
  }
  return makeStr(`${codec}can't ${verb} ${culprit}: ${reason}`);
}

function convert(verb: Verb, name: string, value: Value, position: number): Value {
  if (name === 'start' || name === 'end') return toSize(value);
  if (name === 'object' && verb === 'decode')
    return value instanceof PyBytes ? value : new PyBytes(asBuffer(value).slice());
  if (strValue(value) !== undefined) return value;
  throw typeError(`argument ${position + 1} must be str, not ${value === None ? 'None' : typeName(value)}`);
}

function defineUnicodeError(type: PyType, verb: Verb): void {
  defineType<PyException>(type, {
    doc: `Part of the input is impossible to ${verb}.`,
    slots: { __str__: (self) => describe(self, verb) },
    members(m) {
      const names = ['encoding', 'object', 'start', 'end', 'reason'].slice(verb === 'translate' ? 1 : 0);
      declareInit(m, (self, args) => {
        if (args.length !== names.length)
          throw typeError(`function takes exactly ${names.length} arguments (${args.length} given)`);
        setFields(self, Object.fromEntries(names.map((name, i) => [name, convert(verb, name, args[i], i)])));
      });
      declareFields(m, 'encoding', 'object', 'reason');
      for (const name of ['start', 'end']) {
        m.field(
          name,
          (self) => positionOf(self, name),
          (self, value) => {
            if (value === undefined) throw typeError("can't delete numeric/char attribute");
            if (intValue(value) === undefined) throw typeError('an integer is required');
            setFields(self, { [name]: toSize(value) });
          },
        );
      }
    },
  });
}

defineUnicodeError(Exc.UnicodeEncodeError, 'encode');
defineUnicodeError(Exc.UnicodeDecodeError, 'decode');
defineUnicodeError(Exc.UnicodeTranslateError, 'translate');
