/** Pickling any object: by its type if that is built in, else by name or through its reduction. */
import {
  type AnySet,
  bytearrayType,
  bytesType,
  call0,
  call1,
  callWithKeywords,
  copyAttributes,
  countSteps,
  dictType,
  Ellipsis,
  Exc,
  emptyTuple,
  encodeStr,
  floatType,
  frozensetType,
  functionType,
  getAttr,
  getItem,
  importAttribute,
  isCallable,
  iterate,
  latin1Text,
  listType,
  makeStr,
  None,
  NotImplemented,
  type PyByteArray,
  type PyBytes,
  PyDict,
  type PyException,
  PyFloat,
  type PyList,
  type PyObject,
  PyTuple,
  PyType,
  reprText,
  rescue,
  runtimeError,
  setType,
  str,
  strText,
  strValue,
  toSize,
  tryGetAttr,
  tuple,
  tupleOf,
  tupleType,
  typeName,
  typeOf,
  typeType,
  unitAt,
  type Value,
  WideStr,
} from '../../runtime/index.ts';
import { DataWriter } from './data-writer.ts';
import { type GlobalName, locate, renamed } from './globals.ts';
import { Memo } from './memo.ts';
import { Output } from './output.ts';
import { PickleBuffer } from './pickle-buffer.ts';
import { isPlainClass } from './plain-classes.ts';
import { Code, picklingError, tableOf } from './protocol.ts';
import { TextTable } from './text-table.ts';

export interface WriterSettings {
  readonly protocol: number;
  readonly fixesImports: boolean;
  readonly bufferCallback: Value | undefined;
  readonly write?: Value;
  readonly memo?: Memo;
  readonly isFast?: boolean;
  readonly persistentId?: Value;
  readonly reducerOverride?: Value;
  readonly dispatchTable?: Value;
}

const SINGLETONS = [None, Ellipsis, NotImplemented];
const isIterator = (value: Value): boolean => typeOf(value).slots.__next__ !== undefined;
const isOrdinaryName = (name: Value | undefined): boolean =>
  typeof name === 'string' && !(unitAt(name, 0) === 95 && unitAt(name, 1) === 95);
const classOf = (value: Value): Value => tryGetAttr(value, '__class__') ?? typeOf(value);

const wrongPart = (item: string, expected: string): PyException =>
  picklingError(`${item} of the tuple returned by __reduce__ must be ${expected}`);

function checkReduction(parts: readonly Value[]): void {
  if (parts.length < 2 || parts.length > 6)
    throw picklingError('tuple returned by __reduce__ must contain 2 through 6 elements');
  if (!isCallable(parts[0])) throw wrongPart('first item', 'callable');
  if (!(parts[1] instanceof PyTuple)) throw wrongPart('second item', 'a tuple');
  for (let at = 3; at < parts.length; at++) {
    const part = parts[at];
    if (part === None || (at < 5 ? isIterator(part) : isCallable(part))) continue;
    const item = `${['fourth', 'fifth', 'sixth'][at - 3]} element`;
    throw wrongPart(item, `${at < 5 ? 'an iterator' : 'a function'}, not ${typeName(part)}`);
  }
}

export class Writer extends DataWriter {
  /** The version of the class that was last found to be plain. */
  private plainVersion = Number.NaN;
  private texts: TextTable | undefined = undefined;
  private reducers: PyDict | undefined = undefined;

  constructor(private readonly settings: WriterSettings) {
    super(new Output(settings.write), settings.protocol, settings.memo ?? new Memo(), settings.isFast ?? false);
  }

  /** Gives the pickle, unless it goes to a file. */
  dump(value: Value): Value {
    const { output, protocol } = this;
    if (protocol >= 2) output.integer(Code.Protocol, protocol, 1);
    if (protocol >= 4) output.startFraming();
    // A Pickler shows its memo to the program and keeps it for later pickles, so all its strs must be there.
    if (protocol >= 4 && this.settings.memo === undefined) this.texts = TextTable.take();
    this.save(value);
    this.texts?.release();
    output.code(Code.Stop);
    return output.finish();
  }

  protected save(value: Value): void {
    const { persistentId } = this.settings;
    if (persistentId === undefined) this.saveItself(value);
    else this.saveWithId(value, call1(persistentId, value));
  }

  private saveWithId(value: Value, id: Value): void {
    if (id === None) this.saveItself(value);
    else if (this.protocol > 0) {
      this.saveItself(id);
      this.output.code(Code.BinPersistentId);
    } else {
      const text = strText(id);
      if (/[^\0-\x7f]/.test(text)) throw picklingError('persistent IDs in protocol 0 must be ASCII strings');
      this.output.line(Code.PersistentId, text);
    }
  }

  private saveItself(value: Value): void {
    countSteps(1);
    this.output.boundary();
    if (typeof value === 'string') {
      const { texts } = this;
      const entry = texts?.entryFor(value);
      if (texts !== undefined && entry !== undefined) this.saveKnownText(value, entry, texts.pickle);
      else if (!this.tryRecall(value)) this.saveStr(value);
    } else if (typeof value === 'number' || typeof value === 'bigint') this.saveInt(value);
    else if (typeof value === 'boolean') this.saveBool(value);
    else if (value === None) this.output.code(Code.None);
    else if (value instanceof PyFloat && value.type === floatType) this.saveFloat(value);
    else if (this.tryRecall(value)) return;
    else if (value instanceof WideStr) this.saveStr(value);
    else this.saveObject(value);
  }

  protected saveObject(object: PyObject): void {
    const { type } = object;
    if (type === dictType) this.saveDict(object as PyDict);
    else if (type === listType) this.saveList(object as PyList);
    else if (type === tupleType) this.saveTuple(object as PyTuple);
    else if (type === bytesType) this.saveBytes((object as PyBytes).data, object);
    else if (type === setType || type === frozensetType) this.saveSet(object as AnySet);
    else if (type === bytearrayType) this.saveByteArray((object as PyByteArray).bytes, object);
    else if (object instanceof PickleBuffer) this.saveBuffer(object, this.settings.bufferCallback);
    else if (!this.trySavePlainInstance(object)) this.saveByReduction(object);
  }

  protected saveByReduction(object: PyObject): void {
    const reduction = this.reductionOf(object);
    if (reduction === undefined || strValue(reduction) !== undefined) this.saveGlobal(object, reduction);
    else if (reduction instanceof PyTuple) this.saveReduction(reduction.view(), object);
    else throw picklingError('__reduce__ must return a string or tuple');
  }

  /** Writes the same as the default reduction would lead to. */
  private trySavePlainInstance(object: PyObject): boolean {
    const { type } = object;
    if (type.version !== this.plainVersion) {
      const { reducerOverride, dispatchTable, persistentId } = this.settings;
      if (this.protocol < 2 || (reducerOverride ?? dispatchTable ?? persistentId) !== undefined) return false;
      if (!isPlainClass(type) || tableOf('copyreg', 'dispatch_table').has(type)) return false;
      this.plainVersion = type.version;
    }
    const state = copyAttributes(object);
    if (!state.keys.every(isOrdinaryName)) return false;
    this.save(type);
    this.save(emptyTuple);
    this.output.code(Code.NewObject);
    this.remember(object);
    if (state.size === 0) return true;
    this.output.boundary();
    this.saveDict(state, true);
    this.output.code(Code.Build);
    return true;
  }

  /** Undefined for an object that goes by its own name. */
  private reductionOf(object: PyObject): Value | undefined {
    const { reducerOverride, dispatchTable } = this.settings;
    const { type } = object;
    const overridden = reducerOverride === undefined ? NotImplemented : call1(reducerOverride, object);
    if (overridden !== NotImplemented) return overridden;
    if (type === functionType) return undefined;
    if (type === typeType) {
      const singleton = SINGLETONS.find((candidate) => candidate.type === object);
      return singleton && tuple(typeType, tuple(singleton));
    }
    this.reducers ??= tableOf('copyreg', 'dispatch_table');
    const reducer =
      dispatchTable === undefined ? this.reducers.get(type) : rescue(Exc.KeyError, () => getItem(dispatchTable, type));
    if (reducer !== undefined) return call1(reducer, object);
    if (object instanceof PyType) return undefined;
    const withProtocol = tryGetAttr(object, '__reduce_ex__');
    if (withProtocol !== undefined) return call1(withProtocol, this.protocol);
    const plain = tryGetAttr(object, '__reduce__');
    if (plain === undefined) throw picklingError(`Can't pickle '${typeName(object)}' object: ${reprText(object)}`);
    return call0(plain);
  }

  protected saveReduction(parts: readonly Value[], object: Value): void {
    checkReduction(parts);
    const [callable, args, state = None, listItems = None, dictItems = None, setter = None] = parts;
    const { output } = this;
    const name = this.protocol >= 2 ? tryGetAttr(callable, '__name__') : undefined;
    if (name === '__newobj__') this.saveNew((args as PyTuple).view(), object);
    else if (name === '__newobj_ex__') this.saveNewWithKeywords((args as PyTuple).view());
    else this.saveAll(Code.Reduce, callable, args);
    if (!this.memo.numbers.has(object)) this.remember(object);
    else {
      output.code(Code.Pop);
      this.tryRecall(object);
    }
    if (listItems !== None) this.saveAppends(iterate(listItems));
    if (dictItems !== None) this.saveAssignments(iterate(dictItems));
    if (state === None) return;
    if (setter === None) this.saveAll(Code.Build, state);
    else {
      this.saveAll(Code.Tuple2, setter, object, state);
      output.code(Code.Reduce);
      output.code(Code.Pop);
    }
  }

  /** The operands, then their instruction. */
  private saveAll(code: Code, ...operands: Value[]): void {
    for (const operand of operands) this.save(operand);
    this.output.code(code);
  }

  private saveNew(parts: readonly Value[], object: Value): void {
    if (parts.length === 0) throw picklingError('__newobj__ arglist is empty');
    const cls = parts[0];
    if (!(cls instanceof PyType)) throw picklingError('args[0] from __newobj__ args is not a type');
    if (classOf(object) !== cls) throw picklingError('args[0] from __newobj__ args has the wrong class');
    this.saveAll(Code.NewObject, cls, parts.length === 1 ? emptyTuple : tupleOf(parts.slice(1)));
  }

  private saveNewWithKeywords(parts: readonly Value[]): void {
    if (parts.length !== 3)
      throw picklingError(`length of the NEWOBJ_EX argument tuple must be exactly 3, not ${parts.length}`);
    const [cls, args, keywords] = parts;
    const wrong = (item: string, expected: string, value: Value): PyException =>
      picklingError(`${item} item from NEWOBJ_EX argument tuple must be a ${expected}, not ${typeName(value)}`);
    if (!(cls instanceof PyType)) throw wrong('first', 'class', cls);
    if (!(args instanceof PyTuple)) throw wrong('second', 'tuple', args);
    if (!(keywords instanceof PyDict)) throw wrong('third', 'dict', keywords);
    if (this.protocol >= 4) this.saveAll(Code.NewObjectWithKeywords, cls, args, keywords);
    else {
      const partial = importAttribute('functools', 'partial');
      const maker = callWithKeywords(partial, [getAttr(cls, '__new__'), cls, ...args.view()], keywords);
      this.saveAll(Code.Reduce, maker, emptyTuple);
    }
  }

  protected saveGlobal(object: Value, givenName: Value | undefined): void {
    const { module, path } = locate(object, givenName);
    const name = makeStr(path.join('.'));
    const extension =
      this.protocol >= 2 ? tableOf('copyreg', '_extension_registry').get(tuple(module, name)) : undefined;
    if (extension !== undefined) {
      this.saveExtension(toSize(extension));
      return;
    }
    if (this.protocol >= 4) this.saveAll(Code.StackGlobal, module, name);
    else {
      // Older protocols name only what is at a module's top level, and reach the rest through getattr.
      const [top, ...attributes] = path.map(makeStr);
      for (const _ of attributes) {
        this.save(importAttribute('builtins', 'getattr'));
        if (this.protocol < 2) this.output.code(Code.Mark);
      }
      this.saveGlobalLines([module, top]);
      for (const attribute of attributes) {
        this.saveAll(this.protocol < 2 ? Code.Tuple : Code.Tuple2, attribute);
        this.output.code(Code.Reduce);
      }
    }
    this.remember(object);
  }

  private saveExtension(code: number): void {
    if (code <= 0 || code > 0x7fffffff) throw runtimeError(`extension code ${code} is out of range`);
    if (code <= 0xff) this.output.integer(Code.Extension1, code, 1);
    else if (code <= 0xffff) this.output.integer(Code.Extension2, code, 2);
    else this.output.integer(Code.Extension4, code, 4);
  }

  private saveGlobalLines(given: GlobalName): void {
    const { protocol } = this;
    const names = protocol < 3 && this.settings.fixesImports ? renamed(given, 'REVERSE_') : given;
    const lines = names.map((name, index) => {
      const data = rescue(Exc.UnicodeEncodeError, () => encodeStr(str(name), protocol < 3 ? 'ascii' : 'utf-8'));
      if (data !== undefined) return latin1Text(data);
      const role = index === 0 ? 'module' : 'global';
      throw picklingError(`can't pickle ${role} identifier '${strText(name)}' using pickle protocol ${protocol}`);
    });
    this.output.line(Code.Global, lines.join('\n'));
  }
}
