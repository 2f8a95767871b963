import {
  call1,
  countSteps,
  countTurn,
  floatType,
  type Int,
  iteratorType,
  MAX_ITEMS,
  makeStr,
  memoryError,
  None,
  PyIterator,
  PyList,
  type Source,
  sliceText,
  strLength,
  textValue,
  typeName,
  unitAt,
  type Value,
} from '../../runtime/index.ts';
import { csvError, type Dialect, Quoting, settings, UNSET } from './dialect.ts';

const enum State {
  RecordStart,
  FieldStart,
  Bare,
  /** In a bare field, just after an escaped line break, where the end of the line doesn't end the record. */
  BareAfterBreak,
  BareEscape,
  Quoted,
  QuotedEscape,
  AfterQuote,
  RecordEnd,
}

/** Follows the last character of each line. */
const END_OF_LINE = -2;

const isBreak = (code: number): boolean => code === 10 || code === 13;

export class Reader extends PyIterator {
  lineNumber = 0;
  private state = State.RecordStart;
  private fields: Value[] = [];
  private field = '';
  private wasQuoted = false;
  /** Whether the field is known to hold no surrogate. */
  private isNarrow = true;
  private limit: Int = 0;
  private readonly quote: number;

  constructor(
    private readonly lines: Source,
    readonly dialect: Dialect,
  ) {
    super();
    this.quote = dialect.quoting === Quoting.None ? UNSET : dialect.quotechar;
  }

  next(): Value | undefined {
    this.fields = [];
    this.field = '';
    this.wasQuoted = false;
    this.state = State.RecordStart;
    do {
      const line = this.lines.next();
      if (line === undefined) return this.finish();
      const text = textValue(line);
      if (text === undefined) {
        throw csvError(
          `iterator should return strings, not ${typeName(line)} (the file should be opened in text mode)`,
        );
      }
      this.lineNumber++;
      this.readLine(text, typeof line === 'string');
    } while (this.state !== State.RecordStart);
    return new PyList(this.fields);
  }

  private finish(): Value | undefined {
    if (this.field === '' && this.state !== State.Quoted) return undefined;
    if (this.dialect.strict) throw csvError('unexpected end of data');
    this.endField();
    return new PyList(this.fields);
  }

  private readLine(text: string, isNarrow: boolean): void {
    countSteps(1 + (text.length >> 2));
    this.limit = settings().fieldLimit;
    this.isNarrow = isNarrow && (this.isNarrow || this.field === '');
    for (let at = 0, end = text.length; at < end; ) {
      const code = isNarrow ? unitAt(text, at) : (text.codePointAt(at) as number);
      const start = at;
      at += code > 0xffff ? 2 : 1;
      if (!this.accept(code)) continue;
      if (isNarrow && this.state !== State.BareAfterBreak) at = this.ordinaryRunEnd(text, at);
      this.append(sliceText(text, start, at));
    }
    if (this.accept(END_OF_LINE)) this.append('\n');
  }

  private ordinaryRunEnd(text: string, start: number): number {
    const { delimiter, escapechar } = this.dialect;
    const closer = this.state === State.Quoted ? this.quote : delimiter;
    let at = start;
    for (const end = text.length; at < end; at++) {
      const code = unitAt(text, at);
      if (code === closer || code === escapechar || isBreak(code)) break;
    }
    return at;
  }

  private append(text: string): void {
    this.field += text;
    if (this.field.length > this.limit && strLength(makeStr(this.field)) > this.limit) {
      throw csvError(`field larger than field limit (${this.limit})`);
    }
  }

  private endField(): void {
    const { quoting } = this.dialect;
    let value: Value = this.isNarrow ? this.field : makeStr(this.field);
    if (!this.wasQuoted && value === '') {
      if (quoting === Quoting.Strings || quoting === Quoting.NotNull) value = None;
    } else if (!this.wasQuoted && (quoting === Quoting.NonNumeric || quoting === Quoting.Strings)) {
      value = call1(floatType, value);
    }
    if (this.fields.push(value) > MAX_ITEMS) throw memoryError();
    countTurn(this.fields.length);
    this.field = '';
    this.wasQuoted = false;
  }

  private enter(state: State, keepsCharacter = false): boolean {
    this.state = state;
    return keepsCharacter;
  }

  /** Ends the field if the character is one that does, and says whether it was. */
  private endsField(code: number): boolean {
    if (code === this.dialect.delimiter) this.state = State.FieldStart;
    else if (code === END_OF_LINE) this.state = State.RecordStart;
    else if (isBreak(code)) this.state = State.RecordEnd;
    else return false;
    this.endField();
    return true;
  }

  private acceptBare(code: number, state: State): boolean {
    if (this.endsField(code)) return false;
    return code === this.dialect.escapechar ? this.enter(State.BareEscape) : this.enter(state, true);
  }

  private acceptFirst(code: number): boolean {
    if (code === 32 && this.dialect.skipinitialspace) return this.enter(State.FieldStart);
    this.wasQuoted = code === this.quote;
    return this.wasQuoted ? this.enter(State.Quoted) : this.acceptBare(code, State.Bare);
  }

  /** Moves to the next state, and says whether the character belongs to the field. */
  private accept(code: number): boolean {
    const { dialect } = this;
    switch (this.state) {
      case State.RecordStart:
        if (code === END_OF_LINE) return false;
        return isBreak(code) ? this.enter(State.RecordEnd) : this.acceptFirst(code);
      case State.FieldStart:
        return this.acceptFirst(code);
      case State.Bare:
        return this.acceptBare(code, State.Bare);
      case State.BareAfterBreak:
        return code !== END_OF_LINE && this.acceptBare(code, State.BareAfterBreak);
      case State.BareEscape:
        return this.enter(isBreak(code) ? State.BareAfterBreak : State.Bare, true);
      case State.Quoted:
        if (code === dialect.escapechar) return this.enter(State.QuotedEscape);
        if (code === this.quote) return this.enter(dialect.doublequote ? State.AfterQuote : State.Bare);
        return code !== END_OF_LINE;
      case State.QuotedEscape:
        return this.enter(State.Quoted, true);
      case State.AfterQuote:
        if (code === this.quote) return this.enter(State.Quoted, true);
        if (this.endsField(code)) return false;
        if (!dialect.strict) return this.enter(State.Bare, true);
        throw csvError(
          `'${String.fromCodePoint(dialect.delimiter)}' expected after '${String.fromCodePoint(this.quote)}'`,
        );
      case State.RecordEnd:
        if (code === END_OF_LINE) return this.enter(State.RecordStart);
        if (isBreak(code)) return false;
        throw csvError("new-line character seen in unquoted field - do you need to open the file with newline=''?");
    }
  }
}

export const readerType = iteratorType('_csv.reader', Reader, {
  doc: 'Iterates over the records of CSV text.',
  members(m) {
    m.field('dialect', (self) => self.dialect);
    m.field('line_num', (self) => self.lineNumber);
  },
});
