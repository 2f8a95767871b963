/** `_contextvars`. */
import {
  addressText,
  asKeywords,
  asRest,
  asValue,
  builtinType,
  call0,
  call1,
  callWithKeywords,
  def,
  defineModule,
  defineType,
  Exc,
  equalitySlots,
  equals,
  hashOf,
  iteratorType,
  keyError,
  makeStr,
  type NativeModule,
  None,
  newException,
  optionalValue,
  type PyDict,
  PyIterator,
  PyObject,
  reprText,
  runtimeError,
  S,
  strValue,
  TypeFlag,
  tupleOf,
  typeError,
  type Value,
  valueError,
} from '../runtime/index.ts';

export class ContextVar extends PyObject {
  private readonly state = current();

  constructor(
    readonly name: Value,
    readonly fallback: Value | undefined,
  ) {
    super();
  }

  /** Its value in the current context. */
  read(): Value | undefined {
    return this.state.context.values.get(this);
  }
}

class Context extends PyObject {
  isEntered = false;

  /** Every task and callback copies a context, and few change it. So copies share their values until one does. */
  constructor(
    public values = new Map<ContextVar, Value>(),
    private isShared = false,
  ) {
    super();
  }

  copy(): Context {
    this.isShared = true;
    return new Context(this.values, true);
  }

  assign(variable: ContextVar, value: Value | undefined): void {
    if (this.isShared) this.values = new Map(this.values);
    this.isShared = false;
    if (value === undefined) this.values.delete(variable);
    else this.values.set(variable, value);
  }
}

class Token extends PyObject {
  isUsed = false;

  constructor(
    readonly context: Context,
    readonly variable: ContextVar,
    readonly old: Value | undefined,
  ) {
    super();
  }
}

class Missing extends PyObject {}

const contextType = builtinType('_contextvars.Context', Context, TypeFlag.WeakReferable);
const variableType = builtinType('_contextvars.ContextVar', ContextVar);
const tokenType = builtinType('_contextvars.Token', Token);
const missingType = builtinType('Token.MISSING', Missing);
const MISSING = new Missing();

const createCurrent = (): { context: Context } => ({ context: new Context() });
const current = (): { context: Context } => S.interpreter.state(createCurrent);

function asKey(key: Value): ContextVar {
  if (key instanceof ContextVar) return key;
  throw typeError(`a ContextVar key was expected, got ${reprText(key)}`);
}

function runIn(context: Context, args: Value[], keywords: PyDict | undefined): Value {
  if (args.length === 0) throw typeError('run() missing 1 required positional argument');
  if (context.isEntered) throw runtimeError(`cannot enter context: ${reprText(context)} is already entered`);
  const state = current();
  const outer = state.context;
  state.context = context;
  context.isEntered = true;
  try {
    if (keywords === undefined && args.length <= 2) return args.length === 1 ? call0(args[0]) : call1(args[0], args[1]);
    return callWithKeywords(args[0], args.slice(1), keywords);
  } finally {
    context.isEntered = false;
    state.context = outer;
  }
}

function haveSameValues(left: Context, right: Context): boolean {
  return (
    left.values.size === right.values.size &&
    [...left.values].every(([key, value]) => right.values.has(key) && equals(value, right.values.get(key) as Value))
  );
}

class ContextView extends PyIterator {
  private position = 0;

  constructor(readonly items: readonly Value[]) {
    super();
  }

  next(): Value | undefined {
    return this.items[this.position++];
  }
}

iteratorType<ContextView>('context_view', ContextView, { slots: { __len__: (self) => self.items.length } });

defineType<Context>(contextType, {
  doc: 'A mapping from context variables to their values.',
  slots: {
    __len__: (self) => self.values.size,
    __contains__: (self, key) => self.values.has(asKey(key)),
    __iter__: (self) => new ContextView([...self.values.keys()]),
    __getitem__(self, key) {
      const value = self.values.get(asKey(key));
      if (value === undefined) throw keyError(key);
      return value;
    },
    __hash__: undefined,
    ...equalitySlots<Context>((self, other) => (other instanceof Context ? haveSameValues(self, other) : undefined)),
  },
  members(m) {
    m.construct('Context(*args, **kwargs)', 'Make an empty context.', [asRest, asKeywords], (_, args, keywords) => {
      if (args.length > 0 || keywords !== undefined) throw typeError('Context() does not accept any arguments');
      return new Context();
    });
    m.method(
      'get(key, default=None, /)',
      "Give a variable's value, or the default.",
      [asKey, optionalValue],
      (self, key, fallback = None) => self.values.get(key) ?? fallback,
    );
    m.method('keys()', 'Iterate over the variables.', [], (self) => new ContextView([...self.values.keys()]));
    m.method('values()', 'Iterate over the values.', [], (self) => new ContextView([...self.values.values()]));
    m.method(
      'items()',
      'Iterate over (variable, value) pairs.',
      [],
      (self) => new ContextView([...self.values].map((pair) => tupleOf(pair))),
    );
    m.method('copy()', 'Make a shallow copy.', [], (self) => self.copy());
    m.method('run(*args, **kwargs)', 'Call a function in this context.', [asRest, asKeywords], runIn);
    // An event loop calls it for every callback.
    const run = m.native('run');
    const bindAndRun = run.call.bind(run);
    run.call = (args, names) =>
      names === undefined && args[0] instanceof Context
        ? runIn(args[0], args.slice(1), undefined)
        : bindAndRun(args, names);
  },
});

function resetVariable(variable: ContextVar, token: Value): Value {
  if (!(token instanceof Token)) throw typeError(`expected an instance of Token, got ${reprText(token)}`);
  if (token.isUsed) throw runtimeError(`${reprText(token)} has already been used once`);
  if (token.variable !== variable) throw valueError(`${reprText(token)} was created by a different ContextVar`);
  if (token.context !== current().context) throw valueError(`${reprText(token)} was created in a different Context`);
  token.isUsed = true;
  token.context.assign(variable, token.old);
  return None;
}

defineType<ContextVar>(variableType, {
  doc: 'A variable whose value depends on the current context.',
  slots: {
    __repr__(self) {
      const fallback = self.fallback === undefined ? '' : ` default=${reprText(self.fallback)}`;
      return makeStr(`<ContextVar name=${reprText(self.name)}${fallback} at ${addressText(self)}>`);
    },
  },
  members(m) {
    m.construct(
      'ContextVar(name, /, *, default=<unrepresentable>)',
      'Make a variable.',
      [asValue, optionalValue],
      (_, name, fallback) => {
        if (strValue(name) === undefined) throw typeError('context variable name must be a str');
        hashOf(name);
        return new ContextVar(name, fallback);
      },
    );
    m.method(
      'get(default=<unrepresentable>, /)',
      'Give the value in the current context.',
      [optionalValue],
      (self, fallback) => {
        const value = self.read() ?? fallback ?? self.fallback;
        if (value === undefined) throw newException(Exc.LookupError, self);
        return value;
      },
    );
    m.method('set(value, /)', 'Set the value, and give a token that undoes it.', [asValue], (self, value) => {
      const { context } = current();
      const token = new Token(context, self, context.values.get(self));
      context.assign(self, value);
      return token;
    });
    m.method('reset(token, /)', 'Undo a set().', [asValue], resetVariable);
    m.field('name', (self) => self.name);
    m.generic();
  },
});

defineType<Token>(tokenType, {
  doc: 'Undoes one ContextVar.set().',
  slots: {
    __repr__: (self) =>
      makeStr(`<Token${self.isUsed ? ' used' : ''} var=${reprText(self.variable)} at ${addressText(self)}>`),
    __hash__: undefined,
  },
  members(m) {
    m.constructEmpty(() => {
      throw runtimeError('Tokens can only be created by ContextVars');
    });
    m.property('var', (self) => self.variable);
    m.property('old_value', (self) => self.old ?? MISSING);
    m.constant('MISSING', MISSING);
    m.generic();
  },
});

defineType<Missing>(missingType, { slots: { __repr__: () => '<Token.MISSING>' } });

export const contextvars: NativeModule = defineModule('_contextvars', 'Context variables.', (module) => {
  module.types(contextType, variableType, tokenType);
  module.functions(def('copy_context()', 'Copy the current context.', [], () => current().context.copy()));
});
