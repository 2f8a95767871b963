/** Built-in tuples with named fields, such as `os.stat_result`. */
import {
  allocate,
  asKeywords,
  asValue,
  builtinType,
  defineType,
  dictOf,
  isIterable,
  makeStr,
  None,
  optionalValue,
  PyDict,
  PyList,
  PyTuple,
  type PyType,
  reprText,
  toArray,
  tuple,
  tupleFields,
  tupleOf,
  tupleType,
  typeError,
  type Value,
} from '../../define/index.ts';
import { declareReduce } from './iterators.ts';

class StructSequence extends PyTuple {
  /** `fieldValues` goes on beyond the tuple's items, with the fields that only their names reach. */
  constructor(
    readonly fieldValues: readonly Value[],
    visibleCount: number,
  ) {
    super(...tupleFields(fieldValues.slice(0, visibleCount)));
  }
}

/** `values` has one for each field. Hidden ones that are left out read as None. */
export function newStructSequence(type: PyType, values: readonly Value[]): PyTuple {
  return allocate(type, StructSequence, values, type.lookup('n_sequence_fields') as number);
}

function checkCount(name: string, given: number, least: number, most: number): void {
  if (given >= least && given <= most) return;
  const expected = least === most ? `a ${least}` : given < least ? `an at least ${least}` : `an at most ${most}`;
  throw typeError(`${name}() takes ${expected}-sequence (${given}-sequence given)`);
}

/** The first `visibleCount` fields are the tuple's items. A field whose name is empty is reached only by position.
 * Python code can't make instances of a sealed one. */
export function structSequenceType(
  name: string,
  doc: string,
  fields: readonly string[],
  visibleCount = fields.length,
  { isSealed = false } = {},
): PyType {
  const type = builtinType(name, class extends StructSequence {}, 0, tupleType);
  const named = fields.filter((field) => field !== '');
  const fieldOf = (self: StructSequence, position: number): Value => self.fieldValues[position] ?? None;

  function construct(_: PyType, sequence: Value, extras: Value = new PyDict()): Value {
    if (!isIterable(sequence)) throw typeError('constructor requires a sequence');
    const values = toArray(sequence);
    if (!(extras instanceof PyDict)) throw typeError(`${name}() takes a dict as second arg, if any`);
    checkCount(name, values.length, visibleCount, fields.length);
    const rest = fields.slice(values.length).map((field) => extras.get(field));
    if (rest.filter((value) => value !== undefined).length < extras.size)
      throw typeError(`${name}() got duplicate or unexpected field name(s)`);
    return newStructSequence(type, values.concat(rest.map((value) => value ?? None)));
  }

  function refuse(): never {
    throw typeError(`cannot create '${name}' instances`);
  }

  function replace(self: StructSequence, changes = new PyDict()): Value {
    if (named.length < fields.length)
      throw typeError(`__replace__() is not supported for ${name} because it has unnamed field(s)`);
    const values = fields.map((field, position) => changes.delete(field) ?? fieldOf(self, position));
    if (changes.size > 0) throw typeError(`got unexpected field name(s): ${reprText(new PyList(changes.keyArray()))}`);
    return newStructSequence(type, values);
  }

  defineType<StructSequence>(type, {
    doc,
    slots: {
      __repr__: (self) =>
        makeStr(
          `${name}(${self
            .view()
            .map((item, i) => `${named[i]}=${reprText(item)}`)
            .join(', ')})`,
        ),
    },
    members(m) {
      if (isSealed) m.constructEmpty(refuse);
      else
        m.construct('structseq(sequence, dict={})', 'Make one from its values.', [asValue, optionalValue], construct);
      fields.forEach((field, position) => field !== '' && m.field(field, (self) => fieldOf(self, position)));
      m.constant('n_sequence_fields', visibleCount);
      m.constant('n_fields', fields.length);
      m.constant('n_unnamed_fields', fields.length - named.length);
      m.constant('__match_args__', tupleOf(fields.slice(0, visibleCount).filter((field) => field !== '')));
      m.method('__replace__(**changes)', 'Make a copy with some fields changed.', [asKeywords], replace);
      declareReduce(m, (self) => {
        const hidden = fields.map((field, position) => [field, fieldOf(self, position)]).slice(visibleCount);
        return tuple(type, tuple(tupleOf(self.view()), dictOf(Object.fromEntries(hidden))));
      });
    },
  });
  return type;
}
