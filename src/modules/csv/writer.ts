import {
  asValue,
  builtinType,
  call1,
  checkSize,
  codePointsOf,
  defineType,
  forEach,
  isIterable,
  isNumberLike,
  makeStr,
  None,
  PyObject,
  strText,
  strValue,
  textOf,
  textValue,
  toArray,
  typeName,
  unitAt,
  type Value,
} from '../../runtime/index.ts';
import { csvError, type Dialect, Quoting, UNSET } from './dialect.ts';

const show = (code: number): string => (code === UNSET ? '' : String.fromCodePoint(code));

export class Writer extends PyObject {
  /** Finds the characters that need quoting or escaping. */
  private readonly special: RegExp;
  private readonly specialAscii = new Uint8Array(128);
  private readonly quote: string;
  private readonly escape: string;

  constructor(
    private readonly write: Value,
    readonly dialect: Dialect,
  ) {
    super();
    const codes = [
      10,
      13,
      dialect.delimiter,
      dialect.escapechar,
      dialect.quotechar,
      ...codePointsOf(dialect.lineterminator),
    ];
    const members = codes.filter((code) => code !== UNSET).map((code) => `\\u{${code.toString(16)}}`);
    this.special = new RegExp(`[${members.join('')}]`, 'gu');
    for (const code of codes) if (code >= 0 && code < 128) this.specialAscii[code] = 1;
    this.quote = show(dialect.quotechar);
    this.escape = show(dialect.escapechar);
  }

  private alwaysQuotes(value: Value): boolean {
    switch (this.dialect.quoting) {
      case Quoting.All:
        return true;
      case Quoting.NonNumeric:
        return !isNumberLike(value);
      case Quoting.Strings:
        return strValue(value) !== undefined;
      case Quoting.NotNull:
        return value !== None;
      default:
        return false;
    }
  }

  /** Quotes an empty field that would otherwise be lost. */
  private visibleEmpty(value: Value, complaint: string): string {
    const { quoting } = this.dialect;
    const meansNull = value === None && (quoting === Quoting.Strings || quoting === Quoting.NotNull);
    if (quoting === Quoting.None || meansNull) throw csvError(complaint);
    return this.quote + this.quote;
  }

  private mayBeSpecial(text: string): boolean {
    for (let i = 0, end = text.length; i < end; i++) {
      const unit = unitAt(text, i);
      if (unit > 127 || this.specialAscii[unit] === 1) return true;
    }
    return false;
  }

  private field(value: Value): string {
    const { dialect, quote, special } = this;
    let text = value === None ? '' : (textValue(value) ?? strText(value));
    let isQuoted = this.alwaysQuotes(value);
    if (text === '' && dialect.delimiter === 32 && dialect.skipinitialspace) {
      return this.visibleEmpty(
        value,
        'empty field must be quoted if delimiter is a space and skipinitialspace is true',
      );
    }
    if (this.mayBeSpecial(text)) {
      text = text.replace(special, (character) => {
        if (
          dialect.quoting !== Quoting.None &&
          character !== this.escape &&
          (character !== quote || dialect.doublequote)
        ) {
          isQuoted = true;
          return character === quote ? quote + quote : character;
        }
        if (this.escape === '') throw csvError('need to escape, but no escapechar set');
        return this.escape + character;
      });
    }
    return isQuoted ? quote + text + quote : text;
  }

  writeRow(row: Value): Value {
    if (!isIterable(row)) throw csvError(`iterable expected, not ${typeName(row)}`);
    const values = toArray(row);
    let record = values.map((value) => this.field(value)).join(show(this.dialect.delimiter));
    if (record === '' && values.length > 0)
      record = this.visibleEmpty(values[0], 'single empty field record must be quoted');
    checkSize(record.length);
    return call1(this.write, makeStr(record + textOf(this.dialect.lineterminator)));
  }
}

export const writerType = builtinType('_csv.writer', Writer);

defineType<Writer>(writerType, {
  doc: 'Writes records as CSV text.',
  members(m) {
    m.field('dialect', (self) => self.dialect);
    m.method('writerow(row, /)', 'Write one record.', [asValue], (self, row) => self.writeRow(row));
    m.method('writerows(rows, /)', 'Write each record.', [asValue], (self, rows) => {
      forEach(rows, (row) => self.writeRow(row));
      return None;
    });
  },
});
