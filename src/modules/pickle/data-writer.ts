/** Pickling the built-in data types. */
import {
  type AnySet,
  bitLength,
  bytearrayType,
  bytesType,
  call1,
  codePointsOf,
  copyBytes,
  emptyTuple,
  encodeStr,
  type Int,
  importAttribute,
  intToBytes,
  intToText,
  iterate,
  latin1Text,
  lengthOf,
  makeBytes,
  normalizeInt,
  type PyDict,
  type PyFloat,
  PyList,
  PyTuple,
  reprText,
  runtimeError,
  type Source,
  type Str,
  setType,
  truthy,
  tuple,
  typeError,
  type Value,
} from '../../runtime/index.ts';
import type { Memo } from './memo.ts';
import type { Output } from './output.ts';
import type { PickleBuffer } from './pickle-buffer.ts';
import { Code, picklingError } from './protocol.ts';
import { asciiBytes, type KnownText } from './text-table.ts';

/** How many items one instruction adds to a container. */
export const BATCH = 1000;

export abstract class DataWriter {
  constructor(
    protected readonly output: Output,
    protected readonly protocol: number,
    protected readonly memo: Memo,
    /** Remember nothing, and so repeat what is shared. */
    private readonly isFast: boolean,
  ) {}

  protected abstract save(value: Value): void;
  protected abstract saveReduction(parts: readonly Value[], object: Value): void;

  /** Without a value, it only uses up a number. */
  protected remember(value: Value | undefined): void {
    if (this.isFast) return;
    const index = this.memo.next++;
    if (value !== undefined) this.memo.numbers.set(value, index);
    if (this.protocol >= 4) this.output.code(Code.Memoize);
    else this.memoInstruction(index, Code.Put, Code.BinPut, Code.LongBinPut);
  }

  /** Refers to a value that is already in the pickle, if it is. */
  protected tryRecall(value: Value): boolean {
    const index = this.memo.numbers.get(value);
    if (index !== undefined) this.memoInstruction(index, Code.Get, Code.BinGet, Code.LongBinGet);
    return index !== undefined;
  }

  private memoInstruction(index: number, asLine: Code, short: Code, long: Code): void {
    if (this.protocol === 0) this.output.line(asLine, `${index}`);
    else if (index < 256) this.output.byte(short, index);
    else this.output.integer(long, index, 4);
  }

  protected saveBool(value: boolean): void {
    if (this.protocol >= 2) this.output.code(value ? Code.True : Code.False);
    else this.output.line(Code.Int, value ? '01' : '00');
  }

  protected saveInt(value: Int): void {
    const { output, protocol } = this;
    if (typeof value === 'number' && (value | 0) === value) {
      if (protocol === 0) output.line(Code.Int, `${value}`);
      else if (value < 0 || value > 0xffff) output.integer(Code.BinInt, value, 4);
      else if (value > 0xff) output.integer(Code.BinInt2, value, 2);
      else output.byte(Code.BinInt1, value);
    } else this.saveLong(value);
  }

  protected saveLong(value: Int): void {
    const { output, protocol } = this;
    if (protocol < 2) output.line(Code.Long, `${intToText(value)}L`);
    else {
      const size = value === 0 ? 0 : (bitLength(value < 0 ? normalizeInt(~BigInt(value)) : value) >> 3) + 1;
      output.integer(size < 256 ? Code.Long1 : Code.Long4, size, size < 256 ? 1 : 4);
      output.bytes(intToBytes(value, size, true, true));
    }
  }

  protected saveFloat(value: PyFloat): void {
    if (this.protocol === 0) this.output.line(Code.Float, reprText(value));
    else this.output.float(value.value);
  }

  protected saveKnownText(text: string, entry: KnownText, pickle: number): void {
    if (entry.pickle === pickle) {
      this.memoInstruction(entry.number, Code.Get, Code.BinGet, Code.LongBinGet);
      return;
    }
    if (entry.pickle !== 0 && entry.bytes === undefined) entry.bytes = asciiBytes(text);
    if (entry.bytes) this.output.shortText(entry.bytes);
    else this.writeStr(text);
    entry.pickle = pickle;
    entry.number = this.memo.next;
    this.remember(undefined);
  }

  protected saveStr(text: Str): void {
    this.writeStr(text);
    this.remember(text);
  }

  private writeStr(text: Str): void {
    const { output, protocol } = this;
    if (protocol === 0) output.line(Code.Unicode, Array.from(codePointsOf(text), escapedForLine).join(''));
    else if (
      typeof text !== 'string' ||
      !output.tryShortText(protocol < 4 ? Code.BinUnicode : Code.ShortBinUnicode, text)
    ) {
      const data = encodeStr(text, 'utf-8', 'surrogatepass');
      if (protocol >= 4 && data.length < 256) output.sized(Code.ShortBinUnicode, 1, data);
      else output.sized(Code.BinUnicode, 4, data);
    }
  }

  protected saveBytes(data: Uint8Array, object: Value): void {
    if (this.protocol >= 3) {
      if (data.length < 256) this.output.sized(Code.ShortBinBytes, 1, data);
      else this.output.sized(Code.BinBytes, 4, data, object);
      this.remember(object);
    } else if (data.length === 0) this.saveReduction([bytesType, emptyTuple], object);
    else this.saveReduction([importAttribute('codecs', 'encode'), tuple(latin1Text(data), 'latin1')], object);
  }

  protected saveByteArray(data: Uint8Array, object: Value): void {
    if (this.protocol >= 5) {
      this.output.sized(Code.ByteArray8, 8, data, object);
      this.remember(object);
    } else {
      const args = data.length === 0 ? emptyTuple : tuple(makeBytes(copyBytes(data)));
      this.saveReduction([bytearrayType, args], object);
    }
  }

  protected saveBuffer(buffer: PickleBuffer, callback: Value | undefined): void {
    if (this.protocol < 5) throw picklingError('PickleBuffer can only be pickled with protocol >= 5');
    const { view } = buffer;
    if (!view.isContiguous() && !view.isContiguous(true))
      throw picklingError('PickleBuffer can not be pickled when pointing to a non-contiguous buffer');
    const { isReadOnly } = view.geometry;
    if (callback !== undefined && !truthy(call1(callback, buffer))) {
      this.output.code(Code.NextBuffer);
      if (isReadOnly) this.output.code(Code.ReadOnlyBuffer);
    } else if (isReadOnly) this.saveBytes(view.contents(), buffer);
    else this.saveByteArray(view.contents(), buffer);
  }

  protected saveTuple(value: PyTuple): void {
    const { output, protocol } = this;
    const items = value.view();
    if (items.length === 0) {
      if (protocol === 0) output.code(Code.Mark);
      output.code(protocol === 0 ? Code.Tuple : Code.EmptyTuple);
      return;
    }
    const isMarked = protocol < 2 || items.length > 3;
    if (isMarked) output.code(Code.Mark);
    for (const item of items) this.save(item);
    if (!this.memo.numbers.has(value)) {
      output.code(isMarked ? Code.Tuple : Code.Tuple1 + items.length - 1);
      this.remember(value);
      return;
    }
    // The tuple is inside one of its own items, so it has been made already.
    if (isMarked && protocol > 0) output.code(Code.PopMark);
    else for (let left = items.length + Number(isMarked); left > 0; left--) output.code(Code.Pop);
    this.tryRecall(value);
  }

  protected openContainer(value: Value | undefined, empty: Code, marked: Code): void {
    if (this.protocol === 0) this.output.code(Code.Mark);
    this.output.code(this.protocol === 0 ? marked : empty);
    this.remember(value);
  }

  protected saveList(list: PyList): void {
    this.openContainer(list, Code.EmptyList, Code.List);
    if (this.protocol === 0 || list.size < 2) {
      this.saveAppends(iterate(list));
      return;
    }
    for (let at = 0; at < list.size; ) {
      this.output.code(Code.Mark);
      for (const end = at + BATCH; at < end && at < list.size; at++) this.save(list.at(at));
      this.output.code(Code.Appends);
    }
  }

  protected saveDict(dict: PyDict, isTemporary = false): void {
    this.openContainer(isTemporary ? undefined : dict, Code.EmptyDict, Code.Dict);
    const { size } = dict;
    const isBatched = this.protocol > 0 && size > 1;
    let count = 0;
    for (let at = dict.first; at < dict.keys.length; at++) {
      const key = dict.keys[at];
      const item = dict.values[at] as Value;
      if (key === undefined) continue;
      if (isBatched && count % BATCH === 0) this.output.code(Code.Mark);
      this.save(key);
      this.save(item);
      if (dict.size !== size) throw runtimeError('dictionary changed size during iteration');
      if (!isBatched) this.output.code(Code.SetItem);
      else if (++count % BATCH === 0) this.output.code(Code.SetItems);
    }
    if (count % BATCH !== 0) this.output.code(Code.SetItems);
  }

  protected saveSet(set: AnySet): void {
    const { output } = this;
    const items = set.keyArray();
    if (this.protocol < 4) this.saveReduction([set.type, tuple(new PyList(items))], set);
    else if (set.type === setType) {
      output.code(Code.EmptySet);
      this.remember(set);
      for (let at = 0; at < items.length; at += BATCH) {
        output.code(Code.Mark);
        for (const item of items.slice(at, at + BATCH)) this.save(item);
        output.code(Code.AddItems);
        if (lengthOf(set) !== items.length) throw runtimeError('set changed size during iteration');
      }
    } else {
      output.code(Code.Mark);
      for (const item of items) this.save(item);
      output.code(this.memo.numbers.has(set) ? Code.PopMark : Code.FrozenSet);
      if (!this.tryRecall(set)) this.remember(set);
    }
  }

  protected saveAppends(items: Source): void {
    this.inBatches(items, Code.Append, Code.Appends, (item) => this.save(item));
  }

  protected saveAssignments(pairs: Source): void {
    this.inBatches(pairs, Code.SetItem, Code.SetItems, (pair) => {
      if (!(pair instanceof PyTuple) || pair.size !== 2) throw typeError('dict items iterator must return 2-tuples');
      for (const part of pair.view()) this.save(part);
    });
  }

  private inBatches(source: Source, one: Code, many: Code, save: (item: Value) => void): void {
    for (let first = source.next(); first !== undefined; first = source.next()) {
      let item = this.protocol === 0 ? undefined : source.next();
      const isMarked = item !== undefined;
      if (isMarked) this.output.code(Code.Mark);
      save(first);
      for (let count = 2; item !== undefined; count++) {
        save(item);
        if (count === BATCH) break;
        item = source.next();
      }
      this.output.code(isMarked ? many : one);
      if (item === undefined && this.protocol > 0) return;
    }
  }
}

const ESCAPED_IN_LINES = [0, 10, 13, 26, 92];

export function escapedForLine(code: number): string {
  if (code > 0xffff) return `\\U${code.toString(16).padStart(8, '0')}`;
  if (code > 0xff || ESCAPED_IN_LINES.includes(code)) return `\\u${code.toString(16).padStart(4, '0')}`;
  return String.fromCharCode(code);
}
