/** Functions and methods written in TypeScript. */
import {
  type Arguments,
  builtinFunctionType,
  builtinType,
  type KeywordNames,
  None,
  PyObject,
  type PyType,
  type SlotSource,
  shareType,
  TypeFlag,
  typeError,
  typeOf,
  type Value,
} from '../core/index.ts';
import { asValue, type Converter } from './converters.ts';
import { type Parameter, Signature, type Supplied } from './signature.ts';

/** What a body receives from a list of converters. */
export type Converted<List> = List extends readonly [Converter<infer First>, ...infer Rest]
  ? [First, ...Converted<Rest>]
  : List extends readonly []
    ? []
    : never[];
export type NativeBody = (...args: unknown[]) => Value;

const RECEIVER: Parameter = { name: 'self', isOptional: false, label: 'self' };

/**
 * Passes positional arguments straight to a body. It is an object of its own because there are too many kinds of native
 * function for the engine to read their fields quickly.
 */
class Entry {
  constructor(
    private readonly least: number,
    private readonly most: number,
    readonly body: NativeBody,
    private readonly converters: readonly Converter<unknown>[],
    private readonly parameters: readonly Parameter[],
  ) {}

  takes(count: number): boolean {
    return this.least <= count && count <= this.most;
  }

  convert(position: number, value: Value): unknown {
    const converter = this.converters[position];
    return converter === asValue ? value : converter(value, this.parameters[position]);
  }
}

/** Takes nothing. A function has this until its first call, and for good if its signature isn't plain. */
const CLOSED_ENTRY = new Entry(0, -1, () => None, [], []);

export class NativeFunction extends PyObject {
  name: string;
  /** The module of a function. */
  module: string | undefined = undefined;
  /** The type of a method or of `__new__`. */
  owner: PyType | undefined = undefined;
  /** Whether the body of a method takes an instance of its type unconverted. */
  takesReceiverAsIs = false;
  entry = CLOSED_ENTRY;
  /** One for each converter. */
  parameters: readonly Parameter[] = [];
  /** `__new__` or `__init__`. If a subclass overrides that, keywords are meant for it, and this one ignores them. */
  partner: string | undefined = undefined;
  /** What `inspect` shows for a constructor that takes `*args` and checks them itself. */
  declare shownParameters: string | undefined;
  private parsed: Signature | undefined = undefined;

  constructor(
    /** As Python would spell it, without the receiver: `split(sep=None, maxsplit=-1)`. */
    readonly declaration: string,
    readonly doc: string,
    /** One for each parameter, after one for the receiver if there is one. */
    readonly converters: readonly Converter<unknown>[],
    readonly body: NativeBody,
    readonly hasReceiver: boolean,
  ) {
    super();
    this.name = declaration.slice(0, declaration.indexOf('('));
  }

  get qualname(): string {
    return this.owner === undefined ? this.name : `${this.owner.qualname}.${this.name}`;
  }

  /** The parameters as declared, without the parentheses. */
  get parameterText(): string {
    return this.declaration.slice(this.declaration.indexOf('(') + 1, -1);
  }

  get signature(): Signature {
    if (this.parsed !== undefined) return this.parsed;
    const name = this.declaration.slice(0, this.declaration.indexOf('('));
    const home = this.owner?.qualname ?? (this.module === 'builtins' ? undefined : this.module);
    const qualifiedName = home === undefined || name !== this.name ? name : `${home}.${name}`;
    const signature = new Signature(name, qualifiedName, this.parameterText, name !== this.name);
    const receivers = this.hasReceiver ? 1 : 0;
    this.parameters = this.hasReceiver ? [RECEIVER, ...signature.parameters] : signature.parameters;
    if (this.parameters.length !== this.converters.length)
      throw new Error(`${this.declaration} needs one converter each`);
    if (signature.isPlain) {
      const [least, most] = [receivers + signature.requiredCount, receivers + signature.positionalCount];
      this.entry = new Entry(least, most, this.body, this.converters, this.parameters);
    }
    this.parsed = signature;
    return signature;
  }

  override call(args: Arguments, names?: KeywordNames): Value {
    const { signature, converters, parameters } = this;
    const bound: unknown[] = [];
    if (this.hasReceiver) {
      if (args.length === (names?.length ?? 0)) throw typeError(this.noReceiver());
      bound.push(converters[0](args[0], RECEIVER) as Supplied);
    }
    if (names !== undefined && this.leavesKeywords(args[0])) return this.call(args.slice(0, -names.length));
    const start = bound.length;
    signature.bind(args, start, names, bound as Supplied[]);
    for (let i = start; i < bound.length; i++) {
      if (bound[i] !== undefined && converters[i] !== asValue)
        bound[i] = converters[i](bound[i] as Value, parameters[i]);
    }
    return this.body(...bound);
  }
  override c0(): Value {
    const { entry } = this;
    return entry.takes(0) ? entry.body() : this.call([]);
  }
  override c1(a: Value): Value {
    const { entry } = this;
    return entry.takes(1) ? entry.body(entry.convert(0, a)) : this.call([a]);
  }
  override c2(a: Value, b: Value): Value {
    const { entry } = this;
    return entry.takes(2) ? entry.body(entry.convert(0, a), entry.convert(1, b)) : this.call([a, b]);
  }
  override c3(a: Value, b: Value, c: Value): Value {
    const { entry } = this;
    if (!entry.takes(3)) return this.call([a, b, c]);
    return entry.body(entry.convert(0, a), entry.convert(1, b), entry.convert(2, c));
  }
  override c4(a: Value, b: Value, c: Value, d: Value): Value {
    const { entry } = this;
    if (!entry.takes(4)) return this.call([a, b, c, d]);
    return entry.body(entry.convert(0, a), entry.convert(1, b), entry.convert(2, c), entry.convert(3, d));
  }

  private leavesKeywords(receiver: Value): boolean {
    const { partner } = this;
    if (partner === undefined || this.signature.takesKeywords) return false;
    const cls = partner === '__init__' ? (receiver as PyType) : typeOf(receiver);
    return cls.lookup(partner) !== this.owner?.lookup(partner);
  }

  protected noReceiver(): string {
    if (this.name === '__new__') return `${this.owner?.displayName}.__new__(): not enough arguments`;
    if (this instanceof NativeMethod) return `unbound method ${this.qualname}() needs an argument`;
    return `descriptor '${this.name}' of '${this.owner?.displayName}' object needs an argument`;
  }
}

export class NativeMethod extends NativeFunction {}

export class NativeClassMethod extends NativeFunction {}

/** A slot, or `__init__`, as Python code sees it. */
export class SlotWrapper extends NativeFunction implements SlotSource {
  declare slot: SlotSource['slot'];
}

shareType(NativeFunction, builtinFunctionType);
export const methodDescriptorType: PyType = builtinType('method_descriptor', NativeMethod, TypeFlag.MethodLike);
export const classMethodDescriptorType: PyType = builtinType('classmethod_descriptor', NativeClassMethod);
export const slotWrapperType: PyType = builtinType('wrapper_descriptor', SlotWrapper, TypeFlag.MethodLike);

/**
 * Declares a function. Its signature, its fixed-arity entries and its argument errors all derive from this.
 *
 *     def('round(number, ndigits=None)', 'Round to a precision.', [asValue, noneOr(asInt)], (number, ndigits) => ...)
 */
export function def<List extends Converter<unknown>[]>(
  declaration: string,
  doc: string,
  converters: readonly [...List],
  body: (...args: Converted<List>) => Value,
): NativeFunction {
  return new NativeFunction(declaration, doc, converters, body as unknown as NativeBody, false);
}
