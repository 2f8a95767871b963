// Writes JSON.
import {
  asValue,
  call1,
  callMethod,
  countSteps,
  def,
  dictType,
  floatRepr,
  intToText,
  intValue,
  type NativeFunction,
  None,
  PyDict,
  PyFloat,
  PyList,
  PyTuple,
  reprText,
  strValue,
  textValue,
  toArray,
  typeError,
  typeName,
  typeOf,
  type Value,
  valueError,
} from '../../runtime/index.ts';
import { Char } from './characters.ts';
import { needsEscapes, Output } from './output.ts';

function quoter(name: string, doc: string, inAscii: boolean): NativeFunction {
  return def(`${name}(string, /)`, doc, [asValue], (value) => {
    const text = textValue(value);
    if (text === undefined) throw typeError(`first argument must be a string, not ${typeName(value)}`);
    if (typeof value === 'string' && !needsEscapes(value, inAscii)) return `"${value}"`;
    const output = new Output();
    output.addQuoted(text, inAscii);
    return output.finish();
  });
}

export const quoteInAscii = quoter('encode_basestring_ascii', 'Quote a string, using only ASCII.', true);
export const quoteAsIs = quoter('encode_basestring', 'Quote a string.', false);

export interface EncoderOptions {
  readonly checksCycles: boolean;
  readonly fallback: Value;
  readonly quoter: Value;
  readonly indent: string | undefined;
  readonly keySeparator: string;
  readonly itemSeparator: string;
  readonly sortKeys: boolean;
  readonly skipKeys: boolean;
  readonly allowNaN: boolean;
}

export class Writer {
  readonly output = new Output();
  /** The containers being written, outermost first. */
  private readonly open: Value[] = [];

  constructor(
    private readonly options: EncoderOptions,
    private level: number,
  ) {}

  private string(text: Value): void {
    const { quoter } = this.options;
    if (quoter === quoteInAscii || quoter === quoteAsIs) {
      this.output.addQuoted(typeof text === 'string' ? text : (textValue(text) as string), quoter === quoteInAscii);
      return;
    }
    const result = call1(quoter, text);
    const quoted = textValue(result);
    if (quoted === undefined) throw typeError(`encoder() must return a string, not ${typeName(result)}`);
    this.output.add(quoted);
  }

  /** The text of a number, a bool or None. */
  private scalar(value: Value): string | undefined {
    if (typeof value === 'boolean') return value ? 'true' : 'false';
    if (typeof value === 'number') return `${value}`;
    if (value === None) return 'null';
    if (value instanceof PyFloat) {
      if (Number.isFinite(value.value)) return floatRepr(value.value);
      if (this.options.allowNaN) return `${value.value}`;
      throw valueError(`Out of range float values are not JSON compliant: ${reprText(value)}`);
    }
    const integer = intValue(value);
    return integer === undefined ? undefined : intToText(integer);
  }

  write(value: Value): void {
    countSteps(1);
    if (typeof value === 'string') this.string(value);
    else if (typeof value === 'number' && value >= 0 && value <= 0x7fffffff) this.output.addDigits(value);
    else if (value instanceof PyDict || value instanceof PyList || value instanceof PyTuple) this.nested(value);
    else {
      const text = this.scalar(value);
      if (text !== undefined) this.output.add(text);
      else if (strValue(value) !== undefined) this.string(value);
      else this.nested(value);
    }
  }

  private nested(value: Value): void {
    if (this.options.checksCycles && this.open.includes(value)) throw valueError('Circular reference detected');
    this.open.push(value);
    if (value instanceof PyDict) this.object(value);
    else if (value instanceof PyList || value instanceof PyTuple) this.array(value);
    else this.write(call1(this.options.fallback, value));
    this.open.pop();
  }

  /** Changes the level of nesting, and starts a line at the new one. */
  private newLine(change: number): void {
    const { indent } = this.options;
    this.level += change;
    if (indent === undefined) return;
    this.output.addUnit(10);
    countSteps(Math.max(0, this.level));
    for (let i = 0; i < this.level; i++) this.output.add(indent);
  }

  private separate(): void {
    this.output.add(this.options.itemSeparator);
    this.newLine(0);
  }

  private array(sequence: PyList | PyTuple): void {
    const list = sequence.type.isHeap ? new PyList(toArray(sequence)) : sequence;
    this.output.addUnit(Char.OpenBracket);
    if (list.size > 0) {
      this.newLine(1);
      for (let index = 0; index < list.size; index++) {
        if (index > 0) this.separate();
        this.write(list.at(index));
      }
      this.newLine(-1);
    }
    this.output.addUnit(Char.CloseBracket);
  }

  private object(dict: PyDict): void {
    this.output.addUnit(Char.OpenBrace);
    if (dict.size > 0) {
      const { keys, values } = this.options.sortKeys || dict.type !== dictType ? this.listedItems(dict) : dict;
      let isFirst = true;
      this.newLine(1);
      for (let index = 0; index < keys.length; index++) {
        const key = keys[index];
        const value = values[index];
        const name = key === undefined || typeof key === 'string' ? key : this.keyText(key);
        if (name === undefined) continue;
        if (!isFirst) this.separate();
        isFirst = false;
        this.string(name);
        this.output.add(this.options.keySeparator);
        this.write(value as Value);
      }
      this.newLine(-1);
    }
    this.output.addUnit(Char.CloseBrace);
  }

  private listedItems(dict: PyDict): { keys: Value[]; values: Value[] } {
    if (dict.type === dictType) {
      const keys = dict.keyArray();
      // Without surrogates, the engine's order is Python's.
      if (keys.every((key) => typeof key === 'string')) {
        return { keys: keys.sort(), values: keys.map((key) => dict.get(key) as Value) };
      }
    }
    const items = new PyList(toArray(callMethod(dict, 'items')));
    if (this.options.sortKeys) callMethod(items, 'sort');
    const pairs = items.view().map((item) => {
      if (item instanceof PyTuple && item.size === 2) return item.view();
      throw valueError('items must return 2-tuples');
    });
    return { keys: pairs.map((pair) => pair[0]), values: pairs.map((pair) => pair[1]) };
  }

  /** Undefined for a key to skip. */
  private keyText(key: Value): Value | undefined {
    const text = strValue(key) === undefined ? this.scalar(key) : key;
    if (text !== undefined) return text;
    if (this.options.skipKeys) return undefined;
    throw typeError(`keys must be str, int, float, bool or None, not ${typeOf(key).name}`);
  }
}
