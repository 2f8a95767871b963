/** Parsing the templates of `str.format`. Faults surface only when they are reached, as in CPython. */
import { type Str, strLength, valueError } from '../../define/index.ts';
import { decimalValue } from './characters.ts';
import { characterAt, codePointAt, sliceStr } from './slices.ts';

export interface TemplatePart {
  readonly literal: Str;
  /** Undefined if no field follows the literal. */
  readonly name: Str | undefined;
  readonly spec: Str;
  readonly conversion: Str | undefined;
  readonly hasNestedFields: boolean;
}

/** A `.name` or a `[key]` in a field's name. */
export interface FieldStep {
  readonly isAttribute: boolean;
  readonly key: Str | number;
}

abstract class Reader {
  protected position = 0;

  constructor(protected readonly source: Str) {}

  /** Empty at the end. */
  protected peek(): Str {
    return this.position < strLength(this.source) ? characterAt(this.source, this.position) : '';
  }

  protected take(): Str {
    const character = this.peek();
    if (character !== '') this.position++;
    return character;
  }

  protected takeUntil(stops: string): Str {
    const start = this.position;
    for (let next = this.peek(); typeof next !== 'string' || !stops.includes(next); next = this.peek()) this.position++;
    return sliceStr(this.source, start, this.position);
  }
}

export class TemplateReader extends Reader {
  next(): TemplatePart | undefined {
    if (this.peek() === '') return undefined;
    const start = this.position;
    let literal = this.takeUntil('{}');
    const brace = this.take();
    if (brace !== '') {
      if (this.peek() !== brace) {
        if (brace === '}' || this.peek() === '') throw valueError(`Single '${brace}' encountered in format string`);
        return this.field(literal);
      }
      literal = sliceStr(this.source, start, this.position++);
    }
    return { literal, name: undefined, spec: '', conversion: undefined, hasNestedFields: false };
  }

  private field(literal: Str): TemplatePart {
    const start = this.position;
    for (this.takeUntil('{}[:!'); this.peek() === '['; this.takeUntil('{}[:!')) this.takeUntil(']');
    const name = sliceStr(this.source, start, this.position);
    let stop = this.take();
    if (stop === '{') throw valueError("unexpected '{' in field name");
    if (stop === '') throw valueError("expected '}' before end of string");
    let conversion: Str | undefined;
    if (stop === '!') {
      conversion = this.take();
      if (conversion === '') throw valueError('end of string while looking for conversion specifier');
      stop = this.take();
      if (stop !== '' && stop !== '}' && stop !== ':') throw valueError("expected ':' after conversion specifier");
    }
    if (stop === '}') return { literal, name, spec: '', conversion, hasNestedFields: false };
    const specStart = this.position;
    let hasNestedFields = false;
    for (let depth = 1; depth > 0; ) {
      this.takeUntil('{}');
      const brace = this.take();
      if (brace === '') throw valueError("unmatched '{' in format spec");
      hasNestedFields ||= brace === '{';
      depth += brace === '{' ? 1 : -1;
    }
    return { literal, name, spec: sliceStr(this.source, specStart, this.position - 1), conversion, hasNestedFields };
  }
}

function indexOrName(text: Str): Str | number {
  let index = 0n;
  for (let i = 0; i < strLength(text); i++) {
    const digit = decimalValue(codePointAt(text, i));
    if (digit < 0) return text;
    index = index * 10n + BigInt(digit);
    if (index >= 2n ** 63n) throw valueError('Too many decimal digits in format string');
  }
  return text === '' ? text : Math.min(Number(index), Number.MAX_SAFE_INTEGER);
}

export class FieldNameReader extends Reader {
  /** The argument's position or keyword; empty if it is numbered automatically. */
  readonly first: Str | number = indexOrName(this.takeUntil('.['));

  next(): FieldStep | undefined {
    const opener = this.take();
    if (opener === '') return undefined;
    if (opener !== '.' && opener !== '[') throw valueError("Only '.' or '[' may follow ']' in format field specifier");
    const isAttribute = opener === '.';
    const name = this.takeUntil(isAttribute ? '.[' : ']');
    if (!isAttribute && this.take() === '') throw valueError("Missing ']' in format string");
    if (name === '') throw valueError('Empty attribute in format string');
    return { isAttribute, key: isAttribute ? name : indexOrName(name) };
  }
}
