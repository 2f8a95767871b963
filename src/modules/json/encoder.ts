// Writes JSON.
import {
  asValue,
  call1,
  callMethod,
  checkSize,
  countSteps,
  def,
  dictType,
  floatType,
  intValue,
  makeStr,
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

const SHORT_ESCAPES: Readonly<Record<string, string | undefined>> = {
  '"': '\\"',
  '\\': '\\\\',
  '\b': '\\b',
  '\f': '\\f',
  '\n': '\\n',
  '\r': '\\r',
  '\t': '\\t',
};
const SPECIAL_IN_ASCII = /[^ !#-[\]-~]/g;
const SPECIAL = /[^ !#-[\]-\uffff]/g;
/** Below this length, a loop finds out sooner than a RegExp that there is nothing to escape. */
const SHORT_TEXT = 32;

function escapeUnit(unit: string): string {
  return SHORT_ESCAPES[unit] ?? `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`;
}

function quote(text: string, special: RegExp): string {
  let isPlain = text.length < SHORT_TEXT;
  for (let at = 0; isPlain && at < text.length; at++) {
    const code = text.charCodeAt(at);
    isPlain = code >= 32 && code < 127 && code !== 34 && code !== 92;
  }
  if (isPlain) return `"${text}"`;
  checkSize(text.length);
  return `"${text.replace(special, escapeUnit)}"`;
}

function quoter(name: string, doc: string, special: RegExp): NativeFunction {
  return def(`${name}(string, /)`, doc, [asValue], (value) => {
    const text = textValue(value);
    if (text === undefined) throw typeError(`first argument must be a string, not ${typeName(value)}`);
    return makeStr(quote(text, special));
  });
}

export const quoteInAscii = quoter('encode_basestring_ascii', 'Quote a string, using only ASCII.', SPECIAL_IN_ASCII);
export const quoteAsIs = quoter('encode_basestring', 'Quote a string.', SPECIAL);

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
  output = '';
  /** The containers being written, outermost first. */
  private readonly open: Value[] = [];

  constructor(
    private readonly options: EncoderOptions,
    private level: number,
  ) {}

  private quoted(text: Value): string {
    const { quoter } = this.options;
    if (typeof text === 'string' && quoter === quoteInAscii) return quote(text, SPECIAL_IN_ASCII);
    if (typeof text === 'string' && quoter === quoteAsIs) return quote(text, SPECIAL);
    const result = call1(quoter, text);
    const quoted = textValue(result);
    if (quoted === undefined) throw typeError(`encoder() must return a string, not ${typeName(result)}`);
    return quoted;
  }

  /** The text of a number, a bool or None. */
  private scalar(value: Value): string | undefined {
    if (typeof value === 'number' || typeof value === 'boolean') return `${value}`;
    if (value === None) return 'null';
    if (value instanceof PyFloat) {
      if (Number.isFinite(value.value)) return reprText(value.type === floatType ? value : new PyFloat(value.value));
      if (this.options.allowNaN) return `${value.value}`;
      throw valueError(`Out of range float values are not JSON compliant: ${reprText(value)}`);
    }
    const integer = intValue(value);
    return integer === undefined ? undefined : reprText(integer);
  }

  write(value: Value): void {
    countSteps(1);
    const text = typeof value === 'string' ? this.quoted(value) : this.scalar(value);
    if (text !== undefined) this.output += text;
    else if (strValue(value) !== undefined) {
      const quoted = this.quoted(value);
      this.output += quoted;
    } else {
      if (this.options.checksCycles && this.open.includes(value)) throw valueError('Circular reference detected');
      this.open.push(value);
      if (value instanceof PyDict) this.object(value);
      else if (value instanceof PyList || value instanceof PyTuple) this.array(value);
      else this.write(call1(this.options.fallback, value));
      this.open.pop();
    }
  }

  /** Changes the level of nesting, and gives what starts a line at the new one. */
  private newLine(change: number): string {
    const { indent } = this.options;
    this.level += change;
    return indent === undefined ? '' : `\n${indent.repeat(Math.max(0, this.level))}`;
  }

  private array(sequence: PyList | PyTuple): void {
    const list = sequence.type.isHeap ? new PyList(toArray(sequence)) : sequence;
    if (list.items.length === 0) {
      this.output += '[]';
      return;
    }
    const newLine = this.newLine(1);
    const separator = this.options.itemSeparator + newLine;
    this.output += `[${newLine}`;
    for (let index = 0; index < list.items.length; index++) {
      if (index > 0) this.output += separator;
      this.write(list.items[index]);
    }
    this.output += `${this.newLine(-1)}]`;
  }

  private object(dict: PyDict): void {
    if (dict.size === 0) {
      this.output += '{}';
      return;
    }
    const { keys, values } = this.options.sortKeys || dict.type !== dictType ? this.listedItems(dict) : dict;
    const newLine = this.newLine(1);
    const between = this.options.itemSeparator + newLine;
    let separator = '';
    this.output += `{${newLine}`;
    for (let index = 0; index < keys.length; index++) {
      const key = keys[index];
      const value = values[index];
      const name = key === undefined ? undefined : this.keyText(key);
      if (name === undefined) continue;
      this.output += separator + name + this.options.keySeparator;
      separator = between;
      this.write(value as Value);
    }
    this.output += `${this.newLine(-1)}}`;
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
    const pairs = items.items.map((item) => {
      if (item instanceof PyTuple && item.items.length === 2) return item.items;
      throw valueError('items must return 2-tuples');
    });
    return { keys: pairs.map((pair) => pair[0]), values: pairs.map((pair) => pair[1]) };
  }

  /** Undefined for a key to skip. */
  private keyText(key: Value): string | undefined {
    const text = strValue(key) === undefined ? this.scalar(key) : key;
    if (text !== undefined) return this.quoted(text);
    if (this.options.skipKeys) return undefined;
    throw typeError(`keys must be str, int, float, bool or None, not ${typeOf(key).name}`);
  }
}
