// Gives JSON a piece at a time, for `json.dump` and `iterencode`. The pieces are those of the library's generators,
// which would pass each one up through every level of nesting.
import {
  asKeywords,
  asRest,
  asSize,
  asValue,
  call1,
  callMethod,
  callWithKeywords,
  countSteps,
  declareSending,
  def,
  dictType,
  Exc,
  error,
  floatType,
  getAttr,
  intType,
  isInstanceOf,
  iterate,
  iteratorType,
  joinStrs,
  listType,
  None,
  PyDict,
  type PyException,
  PyList,
  PyTuple,
  type PyType,
  S,
  Sendable,
  type Source,
  type Str,
  strText,
  strType,
  strValue,
  toArray,
  truthy,
  tupleType,
  typeError,
  typeName,
  typeOf,
  type Value,
  valueError,
} from '../../runtime/index.ts';

/** The arguments of `json.encoder._make_iterencode`. */
interface Settings {
  readonly checksCycles: boolean;
  readonly fallback: Value;
  readonly quoter: Value;
  readonly indent: string | undefined;
  readonly floatText: Value;
  readonly keySeparator: string;
  readonly itemSeparator: string;
  readonly sortKeys: boolean;
  readonly skipKeys: boolean;
}

/** A container that is being written, or an object that the fallback has replaced, which has no items. */
interface Level {
  readonly value: Value;
  readonly items: Source | undefined;
  readonly isDict: boolean;
  /** What comes before each item but the first. */
  readonly separator: string;
  /** What comes before the first item of a list. */
  readonly opening: string;
  isEmpty: boolean;
}

class Chunks extends Sendable {
  private readonly levels: Level[] = [];
  /** The pieces that are ready, last first. */
  private readonly ready: Value[] = [];

  constructor(
    private readonly settings: Settings,
    /** The value to start on next. */
    private upcoming: Value | undefined,
    private depth: number,
  ) {
    super();
  }

  resume(_sent: Value, thrown: PyException | undefined): Value | undefined {
    let isSound = false;
    try {
      if (thrown !== undefined) throw thrown;
      while (this.ready.length === 0 && (this.upcoming !== undefined || this.levels.length > 0)) this.step();
      isSound = true;
      return this.ready.pop();
    } finally {
      if (!isSound) this.close();
    }
  }

  close(): Value {
    this.upcoming = undefined;
    this.levels.length = this.ready.length = 0;
    return None;
  }

  private step(): void {
    countSteps(1);
    const { upcoming, levels } = this;
    this.upcoming = undefined;
    if (upcoming !== undefined) {
      this.start(upcoming);
      return;
    }
    const level = levels[levels.length - 1];
    const item = level.items?.next();
    if (item === undefined) this.leave(level);
    else if (level.isDict) this.member(level, item);
    else this.element(level, item);
  }

  /** The text of a number, a bool or None. */
  private scalar(value: Value): Value | undefined {
    if (typeof value === 'number' || typeof value === 'boolean') return `${value}`;
    if (value === None) return 'null';
    if (isKindOf(value, intType)) return call1(getAttr(intType, '__repr__'), value);
    return isKindOf(value, floatType) ? call1(this.settings.floatText, value) : undefined;
  }

  private simple(value: Value): Value | undefined {
    return isText(value) ? call1(this.settings.quoter, value) : this.scalar(value);
  }

  private newLine(): string {
    const { indent } = this.settings;
    return indent === undefined ? '' : `\n${indent.repeat(Math.max(0, this.depth))}`;
  }

  private start(value: Value): void {
    const text = this.simple(value);
    if (text !== undefined) {
      this.ready.push(text);
      return;
    }
    const isList = isKindOf(value, listType) || isKindOf(value, tupleType);
    const isDict = !isList && isKindOf(value, dictType);
    if ((isList || isDict) && !truthy(value)) {
      this.ready.push(isList ? '[]' : '{}');
      return;
    }
    this.checkNesting(value);
    if (!isList && !isDict) {
      this.levels.push({ value, items: undefined, isDict, separator: '', opening: '', isEmpty: true });
      this.upcoming = call1(this.settings.fallback, value);
      return;
    }
    this.depth++;
    const line = this.newLine();
    const items = iterate(isList ? value : this.itemsOf(value));
    this.levels.push({
      value,
      items,
      isDict,
      separator: this.settings.itemSeparator + line,
      opening: `[${line}`,
      isEmpty: true,
    });
    if (isDict && line !== '') this.ready.push(line);
    if (isDict) this.ready.push('{');
  }

  private checkNesting(value: Value): void {
    const { levels } = this;
    if (this.settings.checksCycles && levels.some((level) => level.value === value))
      throw valueError('Circular reference detected');
    if (levels.length >= S.interpreter.recursionLimit)
      throw error(Exc.RecursionError, 'maximum recursion depth exceeded');
    countSteps(levels.length >> 3);
  }

  private itemsOf(dict: Value): Value {
    const items = callMethod(dict, 'items');
    if (!this.settings.sortKeys) return items;
    const sorted = new PyList(toArray(items));
    callMethod(sorted, 'sort');
    return sorted;
  }

  private element(level: Level, item: Value): void {
    const before = level.isEmpty ? level.opening : level.separator;
    level.isEmpty = false;
    const text = this.simple(item);
    if (text === undefined) this.upcoming = item;
    this.ready.push(text === undefined ? before : joined(before, text));
  }

  private member(level: Level, item: Value): void {
    const pair = item instanceof PyTuple ? item : new PyList(toArray(item));
    if (pair.size !== 2) throw valueError('items must return 2-tuples');
    const key = pair.at(0);
    const name = isText(key) ? key : this.scalar(key);
    if (name === undefined) {
      if (this.settings.skipKeys) return;
      throw typeError(
        `keys must be str, int, float, bool or None, not ${strText(getAttr(getAttr(key, '__class__'), '__name__'))}`,
      );
    }
    this.ready.push(this.settings.keySeparator, call1(this.settings.quoter, name));
    if (!level.isEmpty) this.ready.push(level.separator);
    level.isEmpty = false;
    this.upcoming = pair.at(1);
  }

  private leave({ items, isDict }: Level): void {
    this.levels.pop();
    if (items === undefined) return;
    this.depth--;
    this.ready.push(isDict ? '}' : ']');
    if (this.settings.indent !== undefined) this.ready.push(this.newLine());
  }
}

/** As `isinstance`, which believes a proxy's `__class__`. No built-in type of these is a proxy. */
function isKindOf(value: Value, kind: PyType): boolean {
  const type = typeOf(value);
  if (type === kind) return true;
  return (
    type !== dictType &&
    type !== listType &&
    type !== floatType &&
    type !== tupleType &&
    value !== None &&
    isInstanceOf(value, kind)
  );
}

const isText = (value: Value): boolean =>
  typeof value === 'string' || (typeof value === 'object' && isKindOf(value, strType));

function joined(before: string, text: Value): Str {
  if (typeof text === 'string') return before + text;
  const contents = strValue(text);
  if (contents === undefined) throw typeError(`can only concatenate str (not "${typeName(text)}") to str`);
  return joinStrs([before, contents]);
}

iteratorType<Chunks>('_json.Chunks', Chunks, { members: declareSending });

/** Undefined for arguments that the library's own encoder never gives. */
function settingsOf(args: readonly Value[]): Settings | undefined {
  const [markers, fallback, quoter, indent, floatText, keySeparator, itemSeparator, sortKeys, skipKeys] = args;
  if (args.length !== 10 || typeof keySeparator !== 'string' || typeof itemSeparator !== 'string') return undefined;
  if (indent !== None && typeof indent !== 'string') return undefined;
  if (markers !== None && !(markers instanceof PyDict && markers.size === 0)) return undefined;
  return {
    checksCycles: markers !== None,
    fallback,
    quoter,
    indent: typeof indent === 'string' ? indent : undefined,
    floatText,
    keySeparator,
    itemSeparator,
    sortKeys: truthy(sortKeys),
    skipKeys: truthy(skipKeys),
  };
}

/** For the globals of `json.encoder`. A program that has kept that from importing `_json` gets only Python code. */
export function addChunks(globals: PyDict): void {
  if (globals.get('c_make_encoder') === None) return;
  const original = globals.get('_make_iterencode') as Value;
  const make = def(
    '_make_iterencode(*args, **kwargs)',
    'Make a function that gives JSON in pieces.',
    [asRest, asKeywords],
    (args, keywords) => {
      const settings = keywords === undefined ? settingsOf(args) : undefined;
      if (settings === undefined) return callWithKeywords(original, args, keywords);
      return def(
        '_iterencode(o, _current_indent_level)',
        'Give JSON in pieces.',
        [asValue, asSize],
        (value, depth) => new Chunks(settings, value, depth),
      );
    },
  );
  globals.set('_make_iterencode', make);
}
