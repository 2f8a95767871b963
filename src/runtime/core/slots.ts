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

/** A literal is made in one step with every field inside the object. Spreading a table adds its fields one by one. */
function emptySlots(): Slots {
  return {
    __neg__: undefined,
    __pos__: undefined,
    __abs__: undefined,
    __invert__: undefined,
    __index__: undefined,
    __int__: undefined,
    __float__: undefined,
    __iter__: undefined,
    __await__: undefined,
    __aiter__: undefined,
    __anext__: undefined,
    __repr__: undefined,
    __str__: undefined,
    __add__: undefined,
    __radd__: undefined,
    __iadd__: undefined,
    __sub__: undefined,
    __rsub__: undefined,
    __isub__: undefined,
    __mul__: undefined,
    __rmul__: undefined,
    __imul__: undefined,
    __matmul__: undefined,
    __rmatmul__: undefined,
    __imatmul__: undefined,
    __truediv__: undefined,
    __rtruediv__: undefined,
    __itruediv__: undefined,
    __floordiv__: undefined,
    __rfloordiv__: undefined,
    __ifloordiv__: undefined,
    __mod__: undefined,
    __rmod__: undefined,
    __imod__: undefined,
    __lshift__: undefined,
    __rlshift__: undefined,
    __ilshift__: undefined,
    __rshift__: undefined,
    __rrshift__: undefined,
    __irshift__: undefined,
    __and__: undefined,
    __rand__: undefined,
    __iand__: undefined,
    __or__: undefined,
    __ror__: undefined,
    __ior__: undefined,
    __xor__: undefined,
    __rxor__: undefined,
    __ixor__: undefined,
    __eq__: undefined,
    __ne__: undefined,
    __lt__: undefined,
    __le__: undefined,
    __gt__: undefined,
    __ge__: undefined,
    __divmod__: undefined,
    __rdivmod__: undefined,
    __ipow__: undefined,
    __getitem__: undefined,
    __buffer__: undefined,
    __pow__: undefined,
    __rpow__: undefined,
    __hash__: undefined,
    __bool__: undefined,
    __len__: undefined,
    __format__: undefined,
    __next__: undefined,
    __contains__: undefined,
    __setitem__: undefined,
    __delitem__: undefined,
    __call__: undefined,
    __getattribute__: undefined,
    __getattr__: undefined,
    __setattr__: undefined,
    __delattr__: undefined,
    __get__: undefined,
    __set__: undefined,
    __delete__: undefined,
    concat: undefined,
    inplaceConcat: undefined,
    repeat: undefined,
    inplaceRepeat: undefined,
    buffer: undefined,
    writableBuffer: undefined,
    noAttribute: undefined,
  };
}

export const SLOT_NAMES = Object.keys(emptySlots()) as readonly SlotName[];

export function copySlots(slots?: Slots): Slots {
  return Object.assign(emptySlots(), slots);
}

export function setSlot(slots: Slots, name: SlotName, implementation: unknown): void {
  (slots as Record<SlotName, unknown>)[name] = implementation;
}
