/** Writes what Python 2.7's `pickle` does. The dialect's own module supplies the rules that only it knows. */
import {
  asSize,
  asValue,
  bytesRepr,
  bytesType,
  callMethod,
  codePointsOf,
  def,
  dictType,
  encodeStr,
  getAttr,
  type Int,
  type IntObject,
  iterate,
  latin1Bytes,
  listType,
  None,
  objectType,
  type PyBytes,
  type PyDict,
  type PyList,
  type PyObject,
  type PyType,
  type Str,
  type StrObject,
  strText,
  textOf,
  toArray,
  truthy,
  tupleType,
  type Value,
} from '../../runtime/index.ts';
import { BATCH, escapedForLine } from './data-writer.ts';
import { Code } from './protocol.ts';
import { Writer } from './writer.ts';

const BEYOND_BYTES = /[^\0-\xff]/;

class Python2Writer extends Writer {
  private readonly unicodeType: Value;
  private readonly longType: Value;
  private readonly classicTypes = new Map<PyType, boolean>();
  private hasComputedValues = false;

  constructor(
    protocol: number,
    firstKey: number,
    private readonly rules: Value,
  ) {
    super({ protocol, fixesImports: false, bufferCallback: undefined, reducerOverride: getAttr(rules, 'reduce') });
    this.memo.next = firstKey;
    this.unicodeType = getAttr(rules, 'unicode');
    this.longType = getAttr(rules, 'long');
  }

  protected override saveInt(value: Int): void {
    if (typeof value === 'number' && (value | 0) === value) super.saveInt(value);
    else if (typeof value === 'number' || BigInt.asIntN(64, value) === value) this.output.line(Code.Int, `${value}`);
    else this.saveLong(value);
  }

  /** The library may hand over text as a str. Where that can't be bytes, it stands for its UTF-8. */
  protected override saveStr(text: Str): void {
    const units = textOf(text);
    if (this.protocol > 0 && this.output.tryShortText(Code.ShortBinString, units)) this.remember(text);
    else this.saveByteString(BEYOND_BYTES.test(units) ? new TextEncoder().encode(units) : latin1Bytes(units), text);
  }

  private saveByteString(data: Uint8Array, value: Value): void {
    if (this.protocol === 0) this.output.line(Code.String, bytesRepr(data).slice(1));
    else if (data.length < 256) this.output.sized(Code.ShortBinString, 1, data);
    else this.output.sized(Code.BinString, 4, data);
    this.remember(value);
  }

  private saveUnicode(object: StrObject): void {
    const spell = (code: number): string =>
      code > 0xff || code === 10 || code === 92 ? escapedForLine(code) : String.fromCharCode(code);
    if (this.protocol === 0) this.output.line(Code.Unicode, Array.from(codePointsOf(object.value), spell).join(''));
    else this.output.sized(Code.BinUnicode, 4, encodeStr(object.value, 'utf-8', 'surrogatepass'));
    this.remember(object);
  }

  protected override saveList(list: PyList): void {
    this.openContainer(list, Code.EmptyList, Code.List);
    this.saveAppends(iterate(list));
  }

  /** The two versions differ over a last batch of one item. */
  protected override saveDict(dict: PyDict): void {
    if (dict.size % BATCH !== 1 || dict.size === 1) super.saveDict(dict);
    else {
      this.openContainer(dict, Code.EmptyDict, Code.Dict);
      this.saveAssignments(iterate(callMethod(dict, 'items')));
    }
  }

  protected override saveObject(object: PyObject): void {
    const { type } = object;
    if (type === dictType || type === listType || type === tupleType) super.saveObject(object);
    else if (type === this.unicodeType) this.saveUnicode(object as StrObject);
    else if (type === this.longType) this.saveLong((object as IntObject).value);
    else if (type === bytesType) this.saveByteString((object as PyBytes).data, object);
    else if (this.isClassic(type)) this.saveInstance(object);
    else this.saveByReduction(object);
  }

  private isClassic(type: PyType): boolean {
    const known = this.classicTypes.get(type) ?? truthy(callMethod(this.rules, 'is_classic', type));
    this.classicTypes.set(type, known);
    return known;
  }

  /** CPython keeps what an instance's methods compute in one entry of the memo, which shifts all the later keys. */
  private computed(value: Value): Value {
    if (!this.hasComputedValues) this.memo.next++;
    this.hasComputedValues = true;
    return value;
  }

  private saveInstance(object: PyObject): void {
    const { output, protocol } = this;
    const { type } = object;
    const hasArguments = type.lookup('__getinitargs__') !== undefined;
    const args = hasArguments ? toArray(this.computed(callMethod(object, '__getinitargs__'))) : [];
    output.code(Code.Mark);
    for (const item of protocol > 0 ? [type, ...args] : args) this.save(item);
    if (protocol > 0) output.code(Code.Object);
    else output.line(Code.Instance, ['__module__', '__name__'].map((name) => strText(getAttr(type, name))).join('\n'));
    this.remember(object);
    const hasOwnState = type.lookup('__getstate__') !== objectType.lookup('__getstate__');
    this.save(hasOwnState ? this.computed(callMethod(object, '__getstate__')) : getAttr(object, '__dict__'));
    output.code(Code.Build);
  }

  protected override saveReduction(parts: readonly Value[], object: Value): void {
    const isStateless = parts.length >= 2 && (parts[2] ?? None) === None;
    const state = isStateless ? callMethod(this.rules, 'empty_state', parts[0], object) : None;
    super.saveReduction(state === None ? parts : [parts[0], parts[1], state, ...parts.slice(3)], object);
  }

  protected override saveGlobal(object: Value, givenName: Value | undefined): void {
    this.output.line(Code.Global, strText(callMethod(this.rules, 'global_lines', object, givenName ?? None)));
    this.remember(object);
  }
}

export const dumpForPython2 = def(
  '_dumps_for_python2(obj, protocol, first_key, rules, /)',
  "An object's pickle, as Python 2.7 writes it.",
  [asValue, asSize, asSize, asValue],
  (value, protocol, firstKey, rules) => new Python2Writer(protocol, firstKey, rules).dump(value),
);
