import {
  allocate,
  asRest,
  builtinType,
  codePointsOf,
  defineType,
  error,
  exceptionType,
  type Int,
  intType,
  None,
  optionalValue,
  PyDict,
  type PyException,
  PyObject,
  type PyType,
  S,
  type Str,
  strFromCodePoints,
  strLength,
  strValue,
  TypeFlag,
  truthy,
  tryGetAttr,
  typeError,
  typeName,
  typeOf,
  type Value,
  valueError,
} from '../../runtime/index.ts';

export const enum Quoting {
  Minimal,
  All,
  NonNumeric,
  None,
  Strings,
  NotNull,
}

const errorType = exceptionType('_csv.Error');
export const csvError = (message: string): PyException => error(errorType, message);

/** One interpreter's registered dialects and field limit. */
const createSettings = (): { dialects: PyDict; fieldLimit: Int } => ({ dialects: new PyDict(), fieldLimit: 131072 });
export const settings = (): ReturnType<typeof createSettings> => S.interpreter.state(createSettings);

const OPTIONS = [
  'delimiter',
  'doublequote',
  'escapechar',
  'lineterminator',
  'quotechar',
  'quoting',
  'skipinitialspace',
  'strict',
] as const;
type Options = Partial<Record<(typeof OPTIONS)[number], Value>>;

/** Stands for a character that the dialect doesn't have. */
export const UNSET = -1;

function character(name: string, value: Value, mayBeNone: boolean): number {
  if (mayBeNone && value === None) return UNSET;
  const text = strValue(value);
  if (text === undefined)
    throw typeError(`"${name}" must be string${mayBeNone ? ' or None' : ''}, not ${typeName(value)}`);
  if (strLength(text) !== 1) throw typeError(`"${name}" must be a 1-character string`);
  return codePointsOf(text)[0];
}

export class Dialect extends PyObject {
  readonly delimiter: number;
  readonly escapechar: number;
  readonly quotechar: number;
  readonly doublequote: boolean;
  readonly skipinitialspace: boolean;
  readonly strict: boolean;
  readonly lineterminator: Str;
  readonly quoting: Quoting;

  constructor(options: Options) {
    super();
    this.delimiter = character('delimiter', options.delimiter ?? ',', false);
    this.doublequote = truthy(options.doublequote ?? true);
    this.escapechar = character('escapechar', options.escapechar ?? None, true);
    const lineterminator = strValue(options.lineterminator ?? '\r\n');
    if (lineterminator === undefined && options.lineterminator !== None)
      throw typeError('"lineterminator" must be a string');
    this.quotechar = character('quotechar', options.quotechar ?? '"', true);
    const { quoting = this.quotechar === UNSET ? Quoting.None : Quoting.Minimal } = options;
    if (typeOf(quoting) !== intType) throw typeError('"quoting" must be an integer');
    this.skipinitialspace = truthy(options.skipinitialspace ?? false);
    this.strict = truthy(options.strict ?? false);
    if (typeof quoting !== 'number' || quoting < 0 || quoting > Quoting.NotNull) throw typeError('bad "quoting" value');
    if (this.quotechar === UNSET && quoting !== Quoting.None)
      throw typeError('quotechar must be set if quoting enabled');
    if (lineterminator === undefined) throw typeError('lineterminator must be set');
    this.quoting = quoting;
    this.lineterminator = lineterminator;
    this.checkCharacters();
  }

  private checkCharacters(): void {
    const names = (['delimiter', 'escapechar', 'quotechar'] as const).filter((name) => this[name] !== UNSET);
    for (const name of names) {
      const code = this[name];
      const isSkipped = code === 32 && this.skipinitialspace && name !== 'delimiter';
      if (code === 10 || code === 13 || isSkipped) throw valueError(`bad ${name} value`);
      if (codePointsOf(this.lineterminator).includes(code)) throw valueError(`bad ${name} or lineterminator value`);
    }
    for (const name of names) {
      const twin = names.find((other) => other !== name && this[other] === this[name]);
      if (twin) throw valueError(`bad ${name} or ${twin} value`);
    }
  }
}

export function namedDialect(name: Value): Value {
  const dialect = settings().dialects.get(name);
  if (dialect === undefined) throw csvError('unknown dialect');
  return dialect;
}

export const dialectType = builtinType('_csv.Dialect', Dialect, TypeFlag.Subclassable);
export const CSV_TYPES = [errorType, dialectType];

function makeDialect(cls: PyType, base?: Value, ...given: (Value | undefined)[]): Value {
  const model = base !== undefined && strValue(base) !== undefined ? namedDialect(base) : base;
  if (model instanceof Dialect && given.every((value) => value === undefined)) return model;
  const inherited = (name: string): Value | undefined => (model === undefined ? undefined : tryGetAttr(model, name));
  return allocate(
    cls,
    Dialect,
    Object.fromEntries(OPTIONS.map((name, index) => [name, given[index] ?? inherited(name)])),
  );
}

defineType<Dialect>(dialectType, {
  doc: 'The conventions of a CSV file.',
  members(m) {
    const parameters = ['dialect', ...OPTIONS].map((name) => `${name}=None`);
    m.construct(
      `Dialect(${parameters.join(', ')})`,
      'Check and combine options.',
      parameters.map(() => optionalValue),
      makeDialect,
    );
    for (const name of ['delimiter', 'escapechar', 'quotechar'] as const) {
      m.property(name, (self) => (self[name] === UNSET ? None : strFromCodePoints([self[name]])));
    }
    for (const name of ['doublequote', 'skipinitialspace', 'strict', 'lineterminator', 'quoting'] as const) {
      m.property(name, (self) => self[name]);
    }
    for (const name of ['__reduce__', '__reduce_ex__']) {
      m.method(`${name}(*args)`, 'Refuse to be pickled.', [asRest], (self) => {
        throw typeError(`cannot pickle '${self.type.name}' instances`);
      });
    }
  },
});
