/** `TypeVar`, `ParamSpec` and `TypeVarTuple`. The rules of substitution are in the `typing` library. */

import {
  asBool,
  asRest,
  asStr,
  asValue,
  builtinType,
  callMethod,
  defineType,
  emptyTuple,
  equals,
  getAttr,
  getIter,
  type Members,
  makeStr,
  None,
  noneOr,
  optional,
  optionalValue,
  PyObject,
  type PyType,
  reprText,
  setAttr,
  strText,
  TypeFlag,
  textValue,
  toArray,
  tuple,
  tupleOf,
  typeError,
  type Value,
  valueError,
} from '../../define/index.ts';
import { callerModuleName, equalitySlots } from './shared.ts';
import { declareSingleton } from './singletons.ts';
import { callTyping, Lazy, unpackVariadic } from './type-alias.ts';

class NoDefaultObject extends PyObject {}

const noDefaultType = builtinType('NoDefaultType', NoDefaultObject);
export const NoDefault: PyObject = new NoDefaultObject();

defineType<Value>(noDefaultType, {
  doc: 'The type of NoDefault.',
  slots: { __repr__: () => 'typing.NoDefault' },
  members: (m) => declareSingleton(m, 'NoDefaultType', NoDefault, 'NoDefault'),
});

/** The prefix of a type variable's repr: covariant, contravariant, invariant or inferred. */
type Variance = '+' | '-' | '~' | '';

abstract class TypeParameter extends PyObject {
  bound: Lazy | undefined = undefined;
  constraints: Lazy | undefined = undefined;
  variance: Variance = '';

  constructor(
    readonly name: Value,
    readonly fallback: Lazy | undefined,
  ) {
    super();
  }
}

class TypeVar extends TypeParameter {}
class ParamSpec extends TypeParameter {}
class TypeVarTuple extends TypeParameter {}

const FLAGS = TypeFlag.HasDict | TypeFlag.WeakReferable;
export const typeVarType: PyType = builtinType('typing.TypeVar', TypeVar, FLAGS);
export const paramSpecType: PyType = builtinType('typing.ParamSpec', ParamSpec, FLAGS);
export const typeVarTupleType: PyType = builtinType('typing.TypeVarTuple', TypeVarTuple, FLAGS);

const lazily = (compute: Value | undefined): Lazy | undefined =>
  compute === undefined ? undefined : new Lazy(undefined, compute);
const eagerly = (fallback: Value | undefined): Lazy | undefined =>
  fallback === undefined || fallback === NoDefault ? undefined : new Lazy(fallback);

export function makeTypeVar(name: Value, lazyBound?: Value, lazyConstraints?: Value, lazyDefault?: Value): Value {
  const variable = new TypeVar(name, lazily(lazyDefault));
  variable.bound = lazily(lazyBound);
  variable.constraints = lazily(lazyConstraints);
  return variable;
}

export function makeParamSpec(name: Value, lazyDefault?: Value): Value {
  return new ParamSpec(name, lazily(lazyDefault));
}

export function makeTypeVarTuple(name: Value, lazyDefault?: Value): Value {
  return new TypeVarTuple(name, lazily(lazyDefault));
}

/** One made by a call belongs to the caller's module, so that pickle can find it. */
function claimed(parameter: TypeParameter): TypeParameter {
  setAttr(parameter, '__module__', callerModuleName() ?? None);
  return parameter;
}

function constrain(
  self: TypeParameter,
  bound?: Value,
  covariant = false,
  contravariant = false,
  infers = false,
): TypeParameter {
  if (covariant && contravariant) throw valueError('Bivariant types are not supported.');
  if (infers && (covariant || contravariant)) throw valueError('Variance cannot be specified with infer_variance.');
  if (bound !== undefined) self.bound = new Lazy(callTyping('_type_check', bound, 'Bound must be a type.'));
  self.variance = infers ? '' : covariant ? '+' : contravariant ? '-' : '~';
  return claimed(self);
}

const describe = (self: TypeParameter): Value => makeStr(`${self.variance}${textValue(self.name)}`);

const VARIABLE_SLOTS = {
  __repr__: describe,
  __or__: (self: Value, other: Value): Value => callTyping('_make_union', self, other),
  __ror__: (self: Value, other: Value): Value => callTyping('_make_union', other, self),
};

function refuseAsBase<Self>(m: Members<Self>): void {
  m.method('__mro_entries__(bases, /)', 'Raise TypeError.', [asValue], () => {
    throw typeError(`Cannot subclass an instance of ${m.type.name}`);
  });
}

type Substitute = (self: TypeParameter, argument: Value) => Value;
type Prepare = (self: TypeParameter, alias: Value, args: Value) => Value;

function declareParameter(m: Members<TypeParameter>, replace: Substitute, prepare: Prepare): void {
  m.constant('__module__', 'typing');
  m.field('__name__', (self) => self.name);
  m.property('__default__', (self) => self.fallback?.get() ?? NoDefault);
  m.method('has_default()', 'Tell whether it has a default.', [], (self) => self.fallback !== undefined);
  m.method('__reduce__()', 'Give the name to pickle.', [], (self) => self.name);
  m.method('__typing_subst__(arg, /)', 'Check a substitute.', [asValue], replace);
  m.method(
    '__typing_prepare_subst__(alias, args, /)',
    'Fit the arguments to the parameters.',
    [asValue, asValue],
    prepare,
  );
  refuseAsBase(m);
}

function declareVariance(m: Members<TypeParameter>): void {
  m.property('__bound__', (self) => self.bound?.get() ?? None);
  m.field('__covariant__', (self) => self.variance === '+');
  m.field('__contravariant__', (self) => self.variance === '-');
  m.field('__infer_variance__', (self) => self.variance === '');
}

function fillDefault(self: TypeParameter, alias: Value, args: Value): Value {
  const position = callMethod(getAttr(alias, '__parameters__'), 'index', self) as number;
  const given = toArray(args);
  if (position < given.length) return args;
  if (position === given.length && self.fallback !== undefined) return tupleOf([...given, self.fallback.get()]);
  throw typeError(`Too few arguments for ${strText(alias)}; actual ${given.length}, expected at least ${position + 1}`);
}

const flag = optional(asBool);

defineType<TypeParameter>(typeVarType, {
  doc: 'A type variable.',
  slots: VARIABLE_SLOTS,
  members(m) {
    m.construct(
      'typevar(name, *constraints, bound=None, default=NoDefault, covariant=False, contravariant=False, infer_variance=False)',
      'Make a type variable.',
      [asStr, asRest, noneOr(asValue), optionalValue, flag, flag, flag],
      (_, name, constraints, bound, fallback, covariant, contravariant, infers) => {
        const variable = constrain(new TypeVar(name, eagerly(fallback)), bound, covariant, contravariant, infers);
        if (constraints.length === 1) throw typeError('A single constraint is not allowed');
        if (constraints.length > 0 && bound !== undefined)
          throw typeError('Constraints cannot be combined with bound=...');
        variable.constraints = new Lazy(tupleOf(constraints));
        return variable;
      },
    );
    declareParameter(m, (self, argument) => callTyping('_typevar_subst', self, argument), fillDefault);
    declareVariance(m);
    m.property('__constraints__', (self) => self.constraints?.get() ?? emptyTuple);
  },
});

abstract class ParamSpecPart extends PyObject {
  constructor(readonly origin: Value) {
    super();
  }
}

class ParamSpecArgs extends ParamSpecPart {}
class ParamSpecKwargs extends ParamSpecPart {}

function definePart(name: string, layout: new (origin: Value) => ParamSpecPart, attribute: string): PyType {
  const type = builtinType(`typing.${name}`, layout, TypeFlag.WeakReferable);
  defineType<ParamSpecPart>(type, {
    doc: `The ${attribute} of a ParamSpec.`,
    slots: {
      __repr__: ({ origin }) =>
        makeStr(`${origin instanceof ParamSpec ? textValue(origin.name) : reprText(origin)}.${attribute}`),
      __hash__: undefined,
      ...equalitySlots<ParamSpecPart>((self, other) =>
        other instanceof layout ? equals(self.origin, other.origin) : undefined,
      ),
    },
    members(m) {
      m.construct(
        `${name.toLowerCase()}(origin)`,
        'Refer to a part of a ParamSpec.',
        [asValue],
        (_, origin) => new layout(origin),
      );
      m.field('__origin__', (self) => self.origin);
      refuseAsBase(m);
    },
  });
  return type;
}

export const paramSpecArgsType: PyType = definePart('ParamSpecArgs', ParamSpecArgs, 'args');
export const paramSpecKwargsType: PyType = definePart('ParamSpecKwargs', ParamSpecKwargs, 'kwargs');

defineType<TypeParameter>(paramSpecType, {
  doc: "A variable that stands for a callable's parameters.",
  slots: VARIABLE_SLOTS,
  members(m) {
    m.construct(
      'paramspec(name, *, bound=None, default=NoDefault, covariant=False, contravariant=False, infer_variance=False)',
      'Make a parameter specification.',
      [asStr, optionalValue, optionalValue, flag, flag, flag],
      (_, name, bound, fallback, covariant, contravariant, infers) =>
        constrain(new ParamSpec(name, eagerly(fallback)), bound, covariant, contravariant, infers),
    );
    declareParameter(
      m,
      (self, argument) => callTyping('_paramspec_subst', self, argument),
      (self, alias, args) => callTyping('_paramspec_prepare_subst', self, alias, args),
    );
    declareVariance(m);
    m.property('args', (self) => new ParamSpecArgs(self));
    m.property('kwargs', (self) => new ParamSpecKwargs(self));
  },
});

defineType<TypeParameter>(typeVarTupleType, {
  doc: 'A variable that stands for any number of types.',
  slots: { __repr__: describe, __iter__: (self) => getIter(tuple(unpackVariadic(self))) },
  members(m) {
    m.construct(
      'typevartuple(name, *, default=NoDefault)',
      'Make a variadic type variable.',
      [asStr, optionalValue],
      (_, name, fallback) => claimed(new TypeVarTuple(name, eagerly(fallback))),
    );
    const refuse = (): never => {
      throw typeError('Substitution of bare TypeVarTuple is not supported');
    };
    declareParameter(m, refuse, (self, alias, args) => callTyping('_typevartuple_prepare_subst', self, alias, args));
  },
});
