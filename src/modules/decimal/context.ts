// Contexts as Python objects, and the current one.
import {
  allocate,
  builtinType,
  call3,
  callMethod,
  dictOf,
  getAttr,
  type Int,
  intValue,
  None,
  overflowError,
  PyObject,
  type PyType,
  S,
  TypeFlag,
  textValue,
  tuple,
  typeError,
  typeOf,
  type Value,
  valueError,
} from '../../runtime/index.ts';
import type { ContextVar } from '../contextvars.ts';
import { Condition, Context, type Dec, Rounding, UNBOUNDED } from './engine/number.ts';
import { DEFAULT_TRAPS, SignalSet, signalSetType, trapped } from './signals.ts';

export const MAX_SETTING = 999999999999999999n;

/** In the order of `Rounding`. */
export const ROUNDING_NAMES = ['UP', 'DOWN', 'CEILING', 'FLOOR', 'HALF_UP', 'HALF_DOWN', 'HALF_EVEN', '05UP'].map(
  (name) => `ROUND_${name}`,
);

export function asRounding(value: Value): Rounding {
  const rounding = ROUNDING_NAMES.indexOf(textValue(value) ?? '');
  if (rounding >= 0) return rounding;
  const names =
    'ROUND_CEILING, ROUND_FLOOR, ROUND_UP, ROUND_DOWN,\n   ROUND_HALF_UP, ROUND_HALF_DOWN, ROUND_HALF_EVEN,\n   ROUND_05UP';
  throw typeError(`valid values for rounding are:\n  [${names}]`);
}

export class PyContext extends PyObject {
  readonly engine = new Context(28, Rounding.HalfEven, -999999, 999999);
  readonly flags: SignalSet;
  readonly traps: SignalSet;
  capitals = true;
  /** The settings as they were given. The engine's are doubles, which can't tell the largest apart. */
  exact: Readonly<Record<'prec' | 'Emin' | 'Emax', Int>> = { prec: 28, Emin: -999999, Emax: 999999 };

  constructor() {
    super();
    const mappingType = S.interpreter.state(createSignalDictType);
    this.flags = allocate(mappingType, SignalSet);
    this.traps = allocate(mappingType, SignalSet);
    this.traps.bits = DEFAULT_TRAPS;
  }

  /** Records conditions, and raises if one is trapped. */
  signal(conditions: number): void {
    this.flags.bits |= conditions;
    if (conditions & this.traps.bits) throw trapped(conditions & this.traps.bits);
  }

  /** Signals what the engine met while it computed `result`. */
  settle(result: Dec): Dec {
    const { status } = this.engine;
    this.engine.status = 0;
    if (status !== 0) this.signal(status);
    return result;
  }

  /** The engine's context, ready for an operation that `settle` will end. */
  begin(): Context {
    this.engine.status = 0;
    return this.engine;
  }

  assign(other: PyContext): this {
    Object.assign(this.engine, other.engine);
    this.flags.bits = other.flags.bits;
    this.traps.bits = other.traps.bits;
    this.capitals = other.capitals;
    this.exact = other.exact;
    return this;
  }

  copy(): PyContext {
    return new PyContext().assign(this);
  }
}

export const contextType = builtinType('decimal.Context', PyContext, TypeFlag.Subclassable);

function createSignalDictType(): PyType {
  const mapping = getAttr(S.interpreter.importModule('_collections_abc'), 'MutableMapping');
  const bases = tuple(signalSetType, mapping);
  return call3(typeOf(mapping), 'SignalDict', bases, dictOf({ __module__: 'abc' })) as PyType;
}

interface Setting {
  read(context: PyContext): Value;
  write(context: PyContext, value: Value): void;
}

function bounded(value: Value, low: Int, high: Int, message: string): Int {
  const integer = intValue(value);
  if (integer === undefined) throw typeError('an integer is required');
  if (integer >= 2n ** 63n || integer < -(2n ** 63n))
    throw overflowError('Python int too large to convert to C ssize_t');
  if (integer < low || integer > high) throw valueError(message);
  return integer;
}

function limit(
  name: keyof PyContext['exact'],
  low: Int,
  high: Int,
  range: string,
  apply: (engine: Context, value: number) => unknown,
): Setting {
  return {
    read: (context) => context.exact[name],
    write(context, value) {
      const integer = bounded(value, low, high, `valid range for ${name} is ${range}`);
      context.exact = { ...context.exact, [name]: integer };
      apply(context.engine, Math.max(-UNBOUNDED, Math.min(Number(integer), UNBOUNDED)));
    },
  };
}

const asSwitch = (name: string, value: Value): boolean =>
  bounded(value, 0, 1, `valid values for ${name} are 0 or 1`) === 1;

/** In the order of the constructor's parameters, where `flags` and `traps` follow. */
export const SETTINGS: Readonly<Record<string, Setting>> = {
  prec: limit('prec', 1, MAX_SETTING, '[1, MAX_PREC]', (engine, value) => engine.setPrecision(value)),
  rounding: {
    read: ({ engine }) => ROUNDING_NAMES[engine.rounding],
    write({ engine }, value) {
      engine.rounding = asRounding(value);
    },
  },
  Emin: limit('Emin', -MAX_SETTING, 0, '[MIN_EMIN, 0]', (engine, emin) => Object.assign(engine, { emin })),
  Emax: limit('Emax', 0, MAX_SETTING, '[0, MAX_EMAX]', (engine, emax) => Object.assign(engine, { emax })),
  capitals: {
    read: (context) => +context.capitals,
    write(context, value) {
      context.capitals = asSwitch('capitals', value);
    },
  },
  clamp: {
    read: ({ engine }) => +engine.clamp,
    write({ engine }, value) {
      engine.clamp = asSwitch('clamp', value);
    },
  },
};

export const SETTING_PARAMETERS = [...Object.keys(SETTINGS), 'flags', 'traps'].map((name) => `${name}=None`);

/** Applies one value for each of `SETTING_PARAMETERS`. */
export function configure(context: PyContext, ...values: (Value | undefined)[]): Value {
  const settings = Object.values(SETTINGS);
  values.forEach((value, index) => {
    if (value === undefined || value === None) return;
    if (index < settings.length) settings[index].write(context, value);
    else (index === settings.length ? context.flags : context.traps).assign(value, true);
  });
  return None;
}

function template(rounding: Rounding, traps: number): PyContext {
  const context = new PyContext();
  configure(context, 9, ROUNDING_NAMES[rounding]);
  context.traps.bits = traps;
  return context;
}

class Contexts {
  readonly templates = {
    DefaultContext: new PyContext(),
    BasicContext: template(Rounding.HalfUp, DEFAULT_TRAPS | Condition.Underflow | Condition.Clamped),
    ExtendedContext: template(Rounding.HalfEven, 0),
  };
  readonly variable = callMethod(
    S.interpreter.importModule('_contextvars'),
    'ContextVar',
    'current_context',
  ) as ContextVar;
}

const createContexts = (): Contexts => new Contexts();
export const contexts = (): Contexts => S.interpreter.state(createContexts);

export function setContext(given: PyContext): PyContext {
  const { templates, variable } = contexts();
  const context = Object.values(templates).includes(given) ? given.copy() : given;
  if (context !== given) context.flags.bits = 0;
  callMethod(variable, 'set', context);
  return context;
}

export function currentContext(): PyContext {
  const context = contexts().variable.read();
  return context instanceof PyContext ? context : setContext(contexts().templates.DefaultContext);
}

/** For a `context=None` parameter. */
export function contextOrCurrent(value: Value | undefined): PyContext {
  if (value instanceof PyContext) return value;
  if (value === undefined || value === None) return currentContext();
  throw typeError('optional argument must be a context');
}
