// `_csv`: the reader and writer under the `csv` module.
import {
  asKeywords,
  asValue,
  callWithKeywords,
  def,
  defineModule,
  type Int,
  intType,
  isCallable,
  iterate,
  type NativeFunction,
  None,
  optionalValue,
  PyList,
  strValue,
  toSize,
  tryGetAttr,
  typeError,
  typeOf,
  type Value,
} from '../../runtime/index.ts';
import { CSV_TYPES, type Dialect, dialectType, namedDialect, Quoting, settings } from './dialect.ts';
import { Reader, readerType } from './reader.ts';
import { Writer, writerType } from './writer.ts';

/** Declares a function of one argument and a description of a dialect. */
function withDialect(head: string, doc: string, body: (first: Value, dialect: Dialect) => Value): NativeFunction {
  return def(
    `${head}, dialect='excel', /, **fmtparams)`,
    doc,
    [asValue, optionalValue, asKeywords],
    (first, base, options) =>
      body(first, callWithKeywords(dialectType, base === undefined ? [] : [base], options) as Dialect),
  );
}

export const csv = defineModule('_csv', 'Reads and writes CSV.', (module) => {
  const state = settings();
  module.types(...CSV_TYPES);
  module.values({
    Reader: readerType,
    Writer: writerType,
    _dialects: state.dialects,
    QUOTE_MINIMAL: Quoting.Minimal,
    QUOTE_ALL: Quoting.All,
    QUOTE_NONNUMERIC: Quoting.NonNumeric,
    QUOTE_NONE: Quoting.None,
    QUOTE_STRINGS: Quoting.Strings,
    QUOTE_NOTNULL: Quoting.NotNull,
  });
  module.functions(
    withDialect(
      'reader(iterable',
      'Iterate over the records in lines of text.',
      (lines, dialect) => new Reader(iterate(lines), dialect),
    ),
    withDialect('writer(fileobj', 'Make an object that writes records to a file.', (file, dialect) => {
      const write = tryGetAttr(file, 'write');
      if (write === undefined || !isCallable(write)) throw typeError('argument 1 must have a "write" method');
      return new Writer(write, dialect);
    }),
    withDialect('register_dialect(name', 'Give a dialect a name.', (name, dialect) => {
      if (strValue(name) === undefined) throw typeError('dialect name must be a string');
      state.dialects.set(name, dialect);
      return None;
    }),
    def('unregister_dialect(name)', 'Forget a named dialect.', [asValue], (name) => {
      namedDialect(name);
      state.dialects.delete(name);
      return None;
    }),
    def('get_dialect(name)', 'Return a named dialect.', [asValue], namedDialect),
    def('list_dialects()', 'List the names of the dialects.', [], () => new PyList(state.dialects.keyArray())),
    def(
      'field_size_limit(new_limit=None)',
      'Return the longest field allowed, and maybe change it.',
      [optionalValue],
      (limit) => {
        const old = state.fieldLimit;
        if (limit === undefined) return old;
        if (typeOf(limit) !== intType) throw typeError('limit must be an integer');
        toSize(limit);
        state.fieldLimit = limit as Int;
        return old;
      },
    ),
  );
});
