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

export const SLOT_NAMES: readonly SlotName[] = [
  ...UNARY_SLOTS,
  ...BINARY_SLOTS,
  ...words('__pow__', '__rpow__', '__hash__', '__bool__', '__len__', '__format__', '__next__', '__contains__'),
  ...words('__setitem__', '__delitem__', '__call__', '__getattribute__', '__getattr__', '__setattr__', '__delattr__'),
  ...words('__get__', '__set__', '__delete__', 'concat', 'inplaceConcat', 'repeat', 'inplaceRepeat'),
  ...words('buffer', 'writableBuffer', 'noAttribute'),
];

const EMPTY = Object.fromEntries(SLOT_NAMES.map((name) => [name, undefined])) as Slots;

export function copySlots(slots: Slots = EMPTY): Slots {
  return { ...slots };
}

export function setSlot(slots: Slots, name: SlotName, implementation: unknown): void {
  (slots as Record<SlotName, unknown>)[name] = implementation;
}
