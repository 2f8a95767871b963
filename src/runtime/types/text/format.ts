/** `str.format`, and the format spec as it applies to a str. */
import {
  ascii,
  countSteps,
  format,
  getAttr,
  getItem,
  indexError,
  type KeywordNames,
  keyError,
  makeStr,
  ParseCache,
  repr,
  type Str,
  str,
  strLength,
  textOf,
  type Value,
  valueError,
} from '../../define/index.ts';
import { specParser, unknownFormatCode } from '../numbers/format-spec.ts';
import { padStr } from './padding.ts';
import { codePointAt, StrBuilder, sliceStr } from './slices.ts';
import { FieldNameReader, type FieldStep, type TemplatePart, TemplateReader } from './template.ts';

const MAX_NESTING = 2;

const strSpec = specParser('s', '<');
const refuse = (what: string) => valueError(`${what} not allowed in string format specifier`);

/** `owner` names the type in errors. */
export function formatStr(value: Str, specText: Str, owner: Value): Str {
  const spec = strSpec(specText, owner);
  if (spec.type !== 's') throw unknownFormatCode(spec.type, owner);
  if (spec.sign !== '') throw refuse(spec.sign === ' ' ? 'Space' : 'Sign');
  if (spec.noNegativeZero) throw refuse('Negative zero coercion (z)');
  if (spec.alternate) throw refuse('Alternate form (#)');
  if (spec.align === '=') throw refuse("'=' alignment");
  const isCut = spec.precision >= 0 && spec.precision < strLength(value);
  return padStr(
    isCut ? sliceStr(value, 0, spec.precision) : value,
    spec.width,
    spec.align,
    spec.fill === ' ' ? ' ' : makeStr(spec.fill),
  );
}

/** A part of a template whose field name has been parsed too. */
interface Piece {
  readonly part: TemplatePart;
  readonly first: Str | number | undefined;
  readonly steps: readonly FieldStep[];
}

/** Templates that have been used without a fault. */
const parsedTemplates = new ParseCache<readonly Piece[]>();

function converted(value: Value, conversion: Str): Str {
  if (conversion === 'r') return repr(value);
  if (conversion === 's') return str(value);
  if (conversion === 'a') return ascii(value);
  const code = codePointAt(conversion, 0);
  throw valueError(`Unknown conversion specifier ${code > 32 && code < 127 ? conversion : `\\x${code.toString(16)}`}`);
}

function follow(value: Value, { isAttribute, key }: FieldStep): Value {
  return isAttribute ? getAttr(value, textOf(key as Str)) : getItem(value, key);
}

class Filling {
  /** How many fields have been numbered automatically, or -1 once one has been numbered by hand. */
  private numbered = 0;

  constructor(
    private readonly args: readonly Value[] | undefined,
    private readonly keywords: Value | undefined,
    /** The keywords of the last of `args`. */
    private readonly names: KeywordNames,
  ) {}

  fill(template: Str, nesting: number): Str {
    if (nesting === 0) throw valueError('Max string recursion exceeded');
    const pieces = parsedTemplates.get(template);
    if (pieces === undefined) return this.parseAndFill(template, nesting);
    const result = new StrBuilder();
    for (let i = 0; i < pieces.length; i++) {
      const { part, first, steps } = pieces[i];
      result.add(part.literal);
      if (first === undefined) continue;
      let value = this.argument(first);
      for (let k = 0; k < steps.length; k++) value = follow(value, steps[k]);
      result.add(this.render(value, part, nesting));
    }
    return result.finish();
  }

  private parseAndFill(template: Str, nesting: number): Str {
    const reader = new TemplateReader(template);
    const result = new StrBuilder();
    const pieces: Piece[] = [];
    for (let part = reader.next(); part !== undefined; part = reader.next()) {
      countSteps(1);
      result.add(part.literal);
      const name = part.name === undefined ? undefined : new FieldNameReader(part.name);
      const steps: FieldStep[] = [];
      if (parsedTemplates.accepts(template)) pieces.push({ part, first: name?.first, steps });
      if (name === undefined) continue;
      let value = this.argument(name.first);
      for (let step = name.next(); step !== undefined; step = name.next()) {
        steps.push(step);
        value = follow(value, step);
      }
      result.add(this.render(value, part, nesting));
    }
    parsedTemplates.add(template, pieces);
    return result.finish();
  }

  private named(name: Str): Value {
    const { args, keywords, names } = this;
    if (keywords !== undefined) return getItem(keywords, name);
    const position = names?.indexOf(textOf(name)) ?? -1;
    if (args === undefined || names === undefined || position < 0) throw keyError(name);
    return args[args.length - names.length + position];
  }

  private argument(first: Str | number): Value {
    if (typeof first !== 'number' && first !== '') return this.named(first);
    if (first === '' ? this.numbered < 0 : this.numbered > 0) {
      const styles = ['automatic field numbering', 'manual field specification'];
      throw valueError(`cannot switch from ${(first === '' ? styles.reverse() : styles).join(' to ')}`);
    }
    const index = first === '' ? this.numbered : first;
    this.numbered = first === '' ? index + 1 : -1;
    if (this.args === undefined) throw valueError('Format string contains positional fields');
    if (index >= this.args.length - (this.names?.length ?? 0))
      throw indexError(`Replacement index ${index} out of range for positional args tuple`);
    return this.args[index];
  }

  private render(value: Value, { conversion, spec, hasNestedFields }: TemplatePart, nesting: number): Str {
    if (typeof value === 'string' && conversion === undefined && spec === '') return value;
    const shown = conversion === undefined || conversion === '\0' ? value : converted(value, conversion);
    return format(shown, hasNestedFields ? this.fill(spec, nesting - 1) : spec);
  }
}

/** Without `args`, as for `format_map`, a positional field is an error. */
export function formatTemplate(
  template: Str,
  args: readonly Value[] | undefined,
  keywords?: Value,
  names?: KeywordNames,
): Str {
  countSteps(strLength(template) >> 2);
  return new Filling(args, keywords, names).fill(template, MAX_NESTING);
}
