/**
 * How Python values are held in JavaScript. This file imports no code, so that any other may extend its classes.
 *
 * - int: a safe-integer number (never -0), else a bigint; always the smaller form.
 * - str: a JS string that holds no surrogate, else a WideStr.
 * - bool: a JS boolean. Everything else is a PyObject.
 * - `undefined` means "unbound" or "absent", and never reaches Python code.
 */
import type { PyDict } from './dict.ts';
import type { PyException } from './errors.ts';
import type { PyType } from './type.ts';

export type Int = number | bigint;
export type Str = string | WideStr;
export type Value = number | bigint | boolean | string | PyObject;

/** Positional arguments, then one value for each keyword name. A callee may keep the array, so nobody changes it. */
export type Arguments = readonly Value[];
/** Never empty. */
export type KeywordNames = readonly string[] | undefined;

export class PyObject {
  /** On the prototype. */
  declare readonly type: PyType;
  /** On the prototype: the type's version, for guards. An object whose `dict` exists hides it with -1. */
  declare tag: number;
  /** Holds the attributes once `__dict__` has been asked for. Until then they are `$name` properties. */
  declare dict: PyDict | undefined;

  /** A new array of what iterating would give, from a container that can make one without its iterator. */
  allItems(): Value[] | undefined {
    return undefined;
  }

  call(args: Arguments, names?: KeywordNames): Value {
    return this.type.callInstance(this, args, names);
  }
  // Fixed-arity entries, which callables override to avoid the array.
  c0(): Value {
    return this.call([]);
  }
  c1(a: Value): Value {
    return this.call([a]);
  }
  c2(a: Value, b: Value): Value {
    return this.call([a, b]);
  }
  c3(a: Value, b: Value, c: Value): Value {
    return this.call([a, b, c]);
  }
  c4(a: Value, b: Value, c: Value, d: Value): Value {
    return this.call([a, b, c, d]);
  }
}

export class NoneObject extends PyObject {}
export class NotImplementedObject extends PyObject {}
export class EllipsisObject extends PyObject {}

export const None: PyObject = new NoneObject();
export const NotImplemented: PyObject = new NotImplementedObject();
export const Ellipsis: PyObject = new EllipsisObject();

/** A native iterator. `next` gives undefined at the end, and never raises StopIteration to say so. */
export abstract class PyIterator extends PyObject {
  abstract next(): Value | undefined;
}

/** An iterator that takes values and exceptions, and ends with a result without raising StopIteration. */
export abstract class Sendable extends PyIterator {
  /** What it ended with, from that moment until it is taken. */
  result: Value;

  // An implicit constructor would pass on its `arguments`, which is slow.
  constructor() {
    super();
    this.result = None;
  }

  /** Sends a value or throws an exception in. Gives what is yielded, or undefined at the end. */
  abstract resume(sent: Value, thrown: PyException | undefined): Value | undefined;
  abstract close(): Value;

  next(): Value | undefined {
    return this.resume(None, undefined);
  }

  /** The result, once: afterwards a finished generator has none. */
  takeResult(): Value {
    const result = this.result;
    this.result = None;
    return result;
  }
}

export class PyFloat extends PyObject {
  constructor(readonly value: number) {
    super();
  }
}

export class PyComplex extends PyObject {
  constructor(
    readonly real: number,
    readonly imag: number,
  ) {
    super();
  }
}

/** An instance of a subclass of int. */
export class IntObject extends PyObject {
  constructor(readonly value: Int) {
    super();
  }
}

/** An instance of a subclass of str. */
export class StrObject extends PyObject {
  constructor(readonly value: Str) {
    super();
  }
}

/** A str with at least one astral or surrogate code point. Make one with `makeStr` or `strFromCodePoints`. */
export class WideStr extends PyObject {
  /** The indices of the astral characters, once they have been needed. The list may go on with those of a longer str. */
  astrals: number[] | undefined = undefined;
  /** How many characters have been read from `text`. After enough, making `codePoints` pays. */
  reads = 0;

  constructor(
    /** As UTF-16, in which two lone surrogates in a row look like one astral character. */
    readonly text: string,
    /** In code points. */
    readonly length: number,
    /** Whether it has no lone surrogate, so that JS can work on `text` directly. */
    readonly isWellFormed: boolean,
    /** Must be given if `text` alone is ambiguous. */
    private decoded: Uint32Array | undefined,
  ) {
    super();
  }

  /** Made on first use: most text is only joined, searched and printed. */
  get codePoints(): Uint32Array {
    return this.decoded ?? this.decode();
  }

  private decode(): Uint32Array {
    const { text, length } = this;
    const decoded = new Uint32Array(length);
    for (let index = 0, offset = 0; index < length; index++) {
      decoded[index] = text.codePointAt(offset) as number;
      offset += decoded[index] > 0xffff ? 2 : 1;
    }
    this.decoded = decoded;
    return decoded;
  }
}

export class PyBytes extends PyObject {
  /** Zero until it has been needed. */
  knownHash = 0;

  constructor(readonly data: Uint8Array) {
    super();
  }
}

export class PySlice extends PyObject {
  constructor(
    readonly start: Value,
    readonly stop: Value,
    readonly step: Value,
  ) {
    super();
  }
}

export class PyRange extends PyObject {
  constructor(
    readonly start: Int,
    readonly stop: Int,
    readonly step: Int,
    readonly length: Int,
  ) {
    super();
  }
}

/** A variable shared between a function and those nested in it. */
export class PyCell extends PyObject {
  constructor(public v: Value | undefined) {
    super();
  }
}

export class PyModule extends PyObject {
  declare dict: PyDict;

  constructor(dict: PyDict) {
    super();
    this.dict = dict;
    this.tag = -1;
  }
}
