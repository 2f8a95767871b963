/** The special methods that the runtime calls directly. Every type has a table of them, and all tables share a shape. */
import type { PyException } from './errors.ts';
import type { Arguments, Int, KeywordNames, Str, Value } from './values.ts';

const words = <Word extends string>(...list: Word[]): readonly Word[] => list;

export const OPERATORS = words(
  'add',
  'sub',
  'mul',
  'matmul',
  'truediv',
  'floordiv',
  'mod',
  'lshift',
  'rshift',
  'and',
  'or',
  'xor',
);
export const COMPARISONS = words('__eq__', '__ne__', '__lt__', '__le__', '__gt__', '__ge__');
export const UNARY_SLOTS = words(
  '__neg__',
  '__pos__',
  '__abs__',
  '__invert__',
  '__index__',
  '__int__',
  '__float__',
  '__iter__',
  '__await__',
  '__aiter__',
  '__anext__',
  '__repr__',
  '__str__',
);

export type Operator = (typeof OPERATORS)[number];
export type Comparison = (typeof COMPARISONS)[number];
export type UnarySlot = (typeof UNARY_SLOTS)[number];
export type BinarySlot =
  | `__${'' | 'r' | 'i'}${Operator}__`
  | Comparison
  | '__divmod__'
  | '__rdivmod__'
  | '__ipow__'
  | '__getitem__'
  | '__buffer__';

export const BINARY_SLOTS: readonly BinarySlot[] = [
  ...OPERATORS.flatMap((name) => [`__${name}__`, `__r${name}__`, `__i${name}__`] as const),
  ...COMPARISONS,
  ...words('__divmod__', '__rdivmod__', '__ipow__', '__getitem__', '__buffer__'),
];

interface OtherSlots<Self> {
  __pow__: (self: Self, other: Value, modulus?: Value) => Value;
  __rpow__: (self: Self, other: Value, modulus?: Value) => Value;
  /** See hash.ts. */
  __hash__: (self: Self) => number;
  __bool__: (self: Self) => boolean;
  __len__: (self: Self) => Int;
  __format__: (self: Self, spec: Str) => Value;
  /** Gives undefined at the end. */
  __next__: (self: Self) => Value | undefined;
  __contains__: (self: Self, item: Value) => boolean;
  __setitem__: (self: Self, key: Value, value: Value) => void;
  __delitem__: (self: Self, key: Value) => void;
  __call__: (self: Self, args: Arguments, names: KeywordNames) => Value;
  /** May give undefined instead of raising AttributeError. */
  __getattribute__: (self: Self, name: string) => Value | undefined;
  __getattr__: (self: Self, name: string) => Value;
  __setattr__: (self: Self, name: string, value: Value) => void;
  __delattr__: (self: Self, name: string) => void;
  /** `instance` is undefined when the attribute is read from the class. */
  __get__: (self: Self, instance: Value | undefined, owner: Value | undefined) => Value;
  __set__: (self: Self, instance: Value, value: Value) => void;
  __delete__: (self: Self, instance: Value) => void;
  // A sequence's `+` and `*`. They are tried after the other operand's methods, and raise rather than decline.
  concat: (self: Self, other: Value) => Value;
  inplaceConcat: (self: Self, other: Value) => Value;
  repeat: (self: Self, count: number) => Value;
  inplaceRepeat: (self: Self, count: number) => Value;
  /** The object's bytes, not a copy. */
  buffer: (self: Self) => Uint8Array;
  /** The same, where they may be written. */
  writableBuffer: (self: Self) => Uint8Array;
  /** The error for an attribute that `__getattribute__` didn't find. */
  noAttribute: (self: Self, name: string) => PyException;
}

export type SlotFunctions<Self = Value> = Record<UnarySlot, (self: Self) => Value> &
  Record<BinarySlot, (self: Self, other: Value) => Value> &
  OtherSlots<Self>;
export type SlotName = keyof SlotFunctions;
export type Slots = { [Name in SlotName]: SlotFunctions[Name] | undefined };

/** The methods through which Python code sees the sequence slots. */
export const SEQUENCE_METHODS: Readonly<Partial<Record<SlotName, readonly SlotName[]>>> = {
  concat: ['__add__'],
  inplaceConcat: ['__iadd__'],
  repeat: ['__mul__', '__rmul__'],
  inplaceRepeat: ['__imul__'],
};

/** A literal has every field inside the object, and is several times quicker to fill than by spreading or assigning. */
export function copySlots(from: Partial<Slots> = {}): Slots {
  return {
    __neg__: from.__neg__,
    __pos__: from.__pos__,
    __abs__: from.__abs__,
    __invert__: from.__invert__,
    __index__: from.__index__,
    __int__: from.__int__,
    __float__: from.__float__,
    __iter__: from.__iter__,
    __await__: from.__await__,
    __aiter__: from.__aiter__,
    __anext__: from.__anext__,
    __repr__: from.__repr__,
    __str__: from.__str__,
    __add__: from.__add__,
    __radd__: from.__radd__,
    __iadd__: from.__iadd__,
    __sub__: from.__sub__,
    __rsub__: from.__rsub__,
    __isub__: from.__isub__,
    __mul__: from.__mul__,
    __rmul__: from.__rmul__,
    __imul__: from.__imul__,
    __matmul__: from.__matmul__,
    __rmatmul__: from.__rmatmul__,
    __imatmul__: from.__imatmul__,
    __truediv__: from.__truediv__,
    __rtruediv__: from.__rtruediv__,
    __itruediv__: from.__itruediv__,
    __floordiv__: from.__floordiv__,
    __rfloordiv__: from.__rfloordiv__,
    __ifloordiv__: from.__ifloordiv__,
    __mod__: from.__mod__,
    __rmod__: from.__rmod__,
    __imod__: from.__imod__,
    __lshift__: from.__lshift__,
    __rlshift__: from.__rlshift__,
    __ilshift__: from.__ilshift__,
    __rshift__: from.__rshift__,
    __rrshift__: from.__rrshift__,
    __irshift__: from.__irshift__,
    __and__: from.__and__,
    __rand__: from.__rand__,
    __iand__: from.__iand__,
    __or__: from.__or__,
    __ror__: from.__ror__,
    __ior__: from.__ior__,
    __xor__: from.__xor__,
    __rxor__: from.__rxor__,
    __ixor__: from.__ixor__,
    __eq__: from.__eq__,
    __ne__: from.__ne__,
    __lt__: from.__lt__,
    __le__: from.__le__,
    __gt__: from.__gt__,
    __ge__: from.__ge__,
    __divmod__: from.__divmod__,
    __rdivmod__: from.__rdivmod__,
    __ipow__: from.__ipow__,
    __getitem__: from.__getitem__,
    __buffer__: from.__buffer__,
    __pow__: from.__pow__,
    __rpow__: from.__rpow__,
    __hash__: from.__hash__,
    __bool__: from.__bool__,
    __len__: from.__len__,
    __format__: from.__format__,
    __next__: from.__next__,
    __contains__: from.__contains__,
    __setitem__: from.__setitem__,
    __delitem__: from.__delitem__,
    __call__: from.__call__,
    __getattribute__: from.__getattribute__,
    __getattr__: from.__getattr__,
    __setattr__: from.__setattr__,
    __delattr__: from.__delattr__,
    __get__: from.__get__,
    __set__: from.__set__,
    __delete__: from.__delete__,
    concat: from.concat,
    inplaceConcat: from.inplaceConcat,
    repeat: from.repeat,
    inplaceRepeat: from.inplaceRepeat,
    buffer: from.buffer,
    writableBuffer: from.writableBuffer,
    noAttribute: from.noAttribute,
  };
}

export const SLOT_NAMES = Object.keys(copySlots()) as readonly SlotName[];

export function setSlot(slots: Slots, name: SlotName, implementation: unknown): void {
  (slots as Record<SlotName, unknown>)[name] = implementation;
}
