/** Runs the instructions of a pickle. */
import {
  asBuffer,
  call,
  call1,
  call2,
  callMethod,
  countSteps,
  decodeBytes,
  emptyTuple,
  floatType,
  frozenSetOf,
  getItem,
  importAttribute,
  intFromBytes,
  intType,
  latin1Text,
  makeBytes,
  None,
  PyByteArray,
  PyDict,
  PyFloat,
  PyList,
  PyTuple,
  parseIntText,
  type Source,
  setOf,
  strType,
  strValue,
  toSize,
  tryGetAttr,
  tupleOf,
  typeError,
  typeOf,
  type Value,
  valueError,
  viewOf,
} from '../../runtime/index.ts';
import { findGlobal } from './globals.ts';
import type { Input } from './input.ts';
import { Code, HIGHEST_PROTOCOL, tableOf, unpicklingError } from './protocol.ts';
import { addAll, appendAll, assignAll, instantiate, newObject, restoreState } from './rebuild.ts';
import { Stack } from './stack.ts';

export interface ReaderSettings {
  readonly fixesImports: boolean;
  /** How to decode Python 2's strings. */
  readonly encoding: string;
  readonly errors: string;
  readonly buffers: Source | undefined;
}

export function refusePersistentId(): never {
  throw unpicklingError(
    'A load persistent id instruction was encountered, but no persistent_load function was specified.',
  );
}

export class Reader {
  protocol = 0;
  /** Sparse, if the pickle numbers its objects that way. */
  private memo: Value[] = [];
  private memoSize = 0;

  /** `owner` is the Unpickler, whose methods a program may have replaced. */
  constructor(
    private readonly input: Input,
    private readonly settings: ReaderSettings,
    private readonly owner?: Value,
  ) {}

  get memoEntries(): [number, Value][] {
    return Object.entries(this.memo).map(([index, value]) => [Number(index), value]);
  }

  set memoEntries(entries: [number, Value][]) {
    this.memo = [];
    this.memoSize = 0;
    for (const [index, value] of entries) this.remember(index, value);
  }

  findClass(module: Value, name: Value): Value {
    return findGlobal([module, name], this.protocol, this.settings.fixesImports);
  }

  load(): Value {
    const stack = new Stack();
    this.protocol = 0;
    // Python 2 has types of its own for these values, and its unpickler says how to make them.
    const converters = this.owner && tryGetAttr(this.owner, '_converters_by_opcode');
    const { input } = this;
    for (let code: Code = input.code(); code !== Code.Stop; code = input.code()) {
      countSteps(1);
      // Most instructions are one of these three. Here they need no call.
      if (code === Code.Memoize) this.remember(this.memoSize, stack.top);
      else if (code === Code.ShortBinUnicode) stack.push(input.text(input.byte()));
      else if (code === Code.BinGet) stack.push(this.recall(input.byte()));
      else {
        const made = this.step(code, stack);
        if (made === undefined) continue;
        const convert = converters instanceof PyDict ? converters.get(code) : undefined;
        stack.push(convert === undefined ? made : call1(convert, made));
      }
    }
    return stack.pop();
  }

  /** Gives the value that the instruction pushes, if any. This part has the common instructions. */
  private step(code: Code, stack: Stack): Value | undefined {
    const { input } = this;
    switch (code) {
      case Code.BinPut:
      case Code.LongBinPut:
        return this.remember(input.integer(code === Code.BinPut ? 1 : 4), stack.top);
      case Code.LongBinGet:
        return this.recall(input.integer(4));
      case Code.BinInt1:
        return input.byte();
      case Code.BinInt2:
        return input.integer(2);
      case Code.BinInt:
        return input.integer(4, true);
      case Code.BinFloat:
        return new PyFloat(input.float());
      case Code.BinUnicode:
      case Code.BinUnicode8:
        return input.text(input.length(code === Code.BinUnicode ? 4 : 8, 'BINUNICODE'));
      case Code.None:
        return None;
      case Code.True:
      case Code.False:
        return code === Code.True;
      case Code.EmptyTuple:
        return emptyTuple;
      case Code.Tuple1:
      case Code.Tuple2:
      case Code.Tuple3:
        return tupleOf(stack.popMany(code - Code.Tuple1 + 1));
      case Code.EmptyList:
        return new PyList([]);
      case Code.EmptyDict:
        return new PyDict();
      case Code.SetItems: {
        const items = stack.popToMark();
        assignAll(stack.top, items, 'SETITEMS');
        return undefined;
      }
      case Code.Mark:
        stack.mark();
        return undefined;
      default:
        return this.change(code, stack) ? undefined : (this.combine(code, stack) ?? this.literal(code));
    }
  }

  /** Runs an instruction that pushes nothing, or gives false. */
  private change(code: Code, stack: Stack): boolean {
    if (code === Code.Append || code === Code.Appends) {
      const items = code === Code.Append ? [stack.pop()] : stack.popToMark();
      appendAll(stack.top, items);
    } else if (code === Code.SetItem) {
      const items = stack.popMany(2);
      assignAll(stack.top, items, 'SETITEMS');
    } else if (code === Code.AddItems) {
      const items = stack.popToMark();
      addAll(stack.top, items);
    } else if (code === Code.Build) {
      const state = stack.pop();
      restoreState(stack.top, state);
    } else if (code === Code.Frame) this.input.need(this.input.length(8, 'FRAME length'));
    else if (code === Code.Pop) stack.discard();
    else if (code === Code.PopMark) stack.popToMark();
    else if (code === Code.Put) {
      const index = toSize(this.intLine(10));
      if (index < 0) throw valueError('negative PUT argument');
      this.remember(index, stack.top);
    } else if (code === Code.Protocol) {
      const protocol = this.input.byte();
      if (protocol > HIGHEST_PROTOCOL) throw valueError(`unsupported pickle protocol: ${protocol}`);
      this.protocol = protocol;
    } else return false;
    return true;
  }

  /** The instructions that make a value out of others on the stack. */
  private combine(code: Code, stack: Stack): Value | undefined {
    switch (code) {
      case Code.Tuple: {
        const items = stack.popToMark();
        return items.length === 0 ? emptyTuple : tupleOf(items);
      }
      case Code.List:
        return new PyList(stack.popToMark());
      case Code.Dict:
        return assignAll(new PyDict(), stack.popToMark(), 'DICT');
      case Code.FrozenSet:
        return frozenSetOf(tupleOf(stack.popToMark()));
      case Code.Dup:
        return stack.top;
      case Code.Reduce: {
        const [callable, args] = stack.popMany(2);
        if (!(args instanceof PyTuple)) throw typeError('argument list must be a tuple');
        return call(callable, [...args.view()]);
      }
      case Code.NewObject:
      case Code.NewObjectWithKeywords: {
        const parts = stack.popMany(code === Code.NewObject ? 2 : 3);
        return newObject(parts[0], parts[1], parts.at(2));
      }
      case Code.Instance: {
        const args = stack.popToMark();
        return instantiate(this.globalLines('ascii'), args);
      }
      case Code.Object: {
        const [cls, ...args] = stack.popToMark();
        if (cls === undefined) throw stack.underflow();
        return instantiate(cls, args);
      }
      case Code.StackGlobal: {
        const [module, name] = stack.popMany(2);
        if (typeOf(module) !== strType || typeOf(name) !== strType) throw unpicklingError('STACK_GLOBAL requires str');
        return this.global(module, name);
      }
      case Code.BinPersistentId:
        return this.persistent(stack.pop());
      case Code.ReadOnlyBuffer: {
        const buffer = stack.pop();
        const view = viewOf(buffer);
        const result = view.geometry.isReadOnly ? buffer : view.derive({ isReadOnly: true });
        view.release();
        return result;
      }
      default:
        return undefined;
    }
  }

  /** The remaining instructions, which make a value out of the input alone. */
  private literal(code: Code): Value {
    const { input } = this;
    switch (code) {
      case Code.EmptySet:
        return setOf();
      case Code.ShortBinBytes:
        return makeBytes(input.bytes(input.byte()));
      case Code.BinBytes:
      case Code.BinBytes8:
        return makeBytes(input.bytes(input.length(code === Code.BinBytes ? 4 : 8, 'BINBYTES')));
      case Code.ByteArray8:
        return new PyByteArray(input.bytes(input.length(8, 'BYTEARRAY8')));
      case Code.Long1:
      case Code.Long4:
        return intFromBytes(this.counted(code === Code.Long1, 'LONG'), true, true);
      case Code.ShortBinString:
      case Code.BinString:
        return this.oldString(this.counted(code === Code.ShortBinString, 'BINSTRING'));
      case Code.Extension1:
      case Code.Extension2:
      case Code.Extension4:
        return this.extension(input.integer(1 << (code - Code.Extension1), code === Code.Extension4));
      case Code.NextBuffer:
        return this.nextBuffer();
      default:
        return this.lineLiteral(code);
    }
  }

  private lineLiteral(code: Code): Value {
    const { input } = this;
    switch (code) {
      case Code.Int: {
        const text = latin1Text(input.line());
        if (text === '00' || text === '01') return text === '01';
        const value = parseIntText(text, /^[+-]?0\d/.test(text) ? 8 : 0);
        if (value === undefined) throw valueError('could not convert string to int');
        return value;
      }
      case Code.Long:
        return this.intLine(0, /L$/);
      case Code.Float:
        return call1(floatType, latin1Text(input.line()));
      case Code.Unicode:
        return decodeBytes(input.line(true), 'raw-unicode-escape');
      case Code.String: {
        const line = input.line(true);
        const isQuoted = line.length >= 2 && line[0] === line.at(-1) && /['"]/.test(String.fromCharCode(line[0]));
        if (!isQuoted) throw unpicklingError('the STRING opcode argument must be quoted');
        const decoded = call1(importAttribute('_codecs', 'escape_decode'), makeBytes(line.slice(1, -1)));
        return this.oldString(asBuffer(getItem(decoded, 0)));
      }
      case Code.Get:
        return this.recall(toSize(this.intLine(10)));
      case Code.Global:
        return this.globalLines('utf-8');
      case Code.PersistentId: {
        const line = input.line(true);
        if (line.some((byte) => byte > 127))
          throw unpicklingError('persistent IDs in protocol 0 must be ASCII strings');
        return this.persistent(latin1Text(line));
      }
      default: {
        const key = String.fromCharCode(code);
        const shown = /[ -&(-[\]-~]/.test(key) ? key : `\\x${(code as number).toString(16).padStart(2, '0')}`;
        throw unpicklingError(`invalid load key, '${shown}'.`);
      }
    }
  }

  private remember(index: number, value: Value): undefined {
    const { memo } = this;
    if (index >= memo.length || memo[index] === undefined) this.memoSize++;
    memo[index] = value;
  }

  private recall(index: number): Value {
    const value = this.memo[index];
    if (value === undefined) throw unpicklingError(`Memo value not found at index ${index}`);
    return value;
  }

  private intLine(base: number, suffix: RegExp | '' = ''): Value {
    return call2(intType, latin1Text(this.input.line()).replace(suffix, ''), base);
  }

  private counted(isShort: boolean, name: string): Uint8Array {
    const count = this.input.integer(isShort ? 1 : 4, !isShort);
    if (count < 0) throw unpicklingError(`${name} pickle has negative byte count`);
    return this.input.bytes(count);
  }

  private oldString(data: Uint8Array): Value {
    const { encoding, errors } = this.settings;
    return encoding === 'bytes' ? makeBytes(data) : decodeBytes(data, encoding, errors);
  }

  private global(module: Value, name: Value): Value {
    return this.owner === undefined ? this.findClass(module, name) : callMethod(this.owner, 'find_class', module, name);
  }

  private globalLines(encoding: string): Value {
    return this.global(decodeBytes(this.input.line(), encoding), decodeBytes(this.input.line(), encoding));
  }

  private persistent(id: Value): Value {
    return this.owner === undefined ? refusePersistentId() : callMethod(this.owner, 'persistent_load', id);
  }

  private extension(code: number): Value {
    if (code <= 0) throw unpicklingError('EXT specifies code <= 0');
    const cache = tableOf('copyreg', '_extension_cache');
    const cached = cache.get(code);
    if (cached !== undefined) return cached;
    const names = tableOf('copyreg', '_inverted_registry').get(code);
    if (names === undefined) throw valueError(`unregistered extension code ${code}`);
    if (!(names instanceof PyTuple) || names.size !== 2 || names.view().some((name) => strValue(name) === undefined))
      throw valueError(`_inverted_registry[${code}] isn't a 2-tuple of strings`);
    return cache.setDefault(code, this.global(names.at(0), names.at(1)));
  }

  private nextBuffer(): Value {
    const { buffers } = this.settings;
    if (buffers === undefined)
      throw unpicklingError('pickle stream refers to out-of-band data but no *buffers* argument was given');
    const buffer = buffers.next();
    if (buffer === undefined) throw unpicklingError('not enough out-of-band buffers');
    return buffer;
  }
}
