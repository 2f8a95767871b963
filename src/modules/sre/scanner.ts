// Successive matches of one pattern, and the operations that are built on them.
import {
  builtinType,
  call1,
  countSteps,
  defineType,
  indexIn,
  isCallable,
  iteratorType,
  MAX_ITEMS,
  memoryError,
  None,
  PyIterator,
  PyList,
  PyObject,
  strValue,
  tupleOf,
  typeOf,
  type Value,
} from '../../runtime/index.ts';
import type { Subject } from './machine.ts';
import { Match } from './match.ts';
import type { Pattern } from './pattern.ts';
import { Pieces } from './pieces.ts';
import { groupOf, sizeOf, sliceOf, subjectOf } from './subject.ts';
import { compileTemplate, Template } from './template.ts';

const BACKSLASH = 92;

export function clampIndex(index: number, subject: Subject): number {
  return index < 0 ? 0 : index > sizeOf(subject) ? sizeOf(subject) : index;
}

export class Scanner extends PyObject {
  readonly subject: Subject;
  private readonly first: number;
  private readonly end: number;
  /** Where the next attempt starts, or -1 after a failed one. */
  private position: number;
  private lastWasEmpty = false;

  constructor(
    readonly pattern: Pattern,
    private readonly string: Value,
    start = 0,
    end?: number,
  ) {
    super();
    this.subject = pattern.subjectFor(string);
    this.first = this.position = clampIndex(start, this.subject);
    this.end = end === undefined ? sizeOf(this.subject) : clampIndex(end, this.subject);
  }

  /** Finds the next match, and leaves it in the program's registers. */
  advance(search = true): boolean {
    const { subject, position, end, lastWasEmpty } = this;
    if (position < 0) return false;
    countSteps(1);
    const { program } = this.pattern;
    const found = program.run(subject, position, end, search, false, lastWasEmpty);
    this.position = found ? program.registers[1] : -1;
    this.lastWasEmpty = found && program.registers[0] === this.position;
    return found;
  }

  current(): Match {
    return new Match(this.pattern, this.string, this.first, this.end);
  }
}

defineType<Scanner>(builtinType('_sre.SRE_Scanner', Scanner), {
  members(m) {
    m.method('match()', 'Match where the last match ended.', [], (self) =>
      self.advance(false) ? self.current() : None,
    );
    m.method('search()', 'Find the next match.', [], (self) => (self.advance() ? self.current() : None));
    m.field('pattern', (self) => self.pattern);
  },
});

export class MatchIterator extends PyIterator {
  constructor(private readonly scanner: Scanner) {
    super();
  }

  next(): Value | undefined {
    return this.scanner.advance() ? this.scanner.current() : undefined;
  }
}

iteratorType('callable_iterator', MatchIterator);

export function findAll(scanner: Scanner): PyList {
  const { subject } = scanner;
  const { registers, groups } = scanner.pattern.program;
  const empty = sliceOf(subject, 0, 0);
  const found: Value[] = [];
  while (scanner.advance()) {
    if (groups <= 1) found.push(groupOf(subject, registers, groups) ?? empty);
    else {
      const texts: Value[] = [];
      for (let group = 1; group <= groups; group++) texts.push(groupOf(subject, registers, group) ?? empty);
      found.push(tupleOf(texts));
    }
    if (found.length > MAX_ITEMS) throw memoryError();
  }
  return new PyList(found);
}

export function split(scanner: Scanner, limit: number): PyList {
  const { subject } = scanner;
  const { registers, groups } = scanner.pattern.program;
  const parts: Value[] = [];
  let last = 0;
  for (let count = 0; (limit === 0 || count < limit) && scanner.advance(); count++) {
    parts.push(sliceOf(subject, last, registers[0]));
    for (let group = 1; group <= groups; group++) parts.push(groupOf(subject, registers, group) ?? None);
    last = registers[1];
    if (parts.length > MAX_ITEMS) throw memoryError();
  }
  parts.push(sliceOf(subject, last, sizeOf(subject)));
  return new PyList(parts);
}

function templateFor(pattern: Pattern, replacement: Value): Template {
  if (typeof replacement === 'string' && indexIn(replacement, '\\', 0) < 0) return new Template([replacement]);
  if (strValue(replacement) !== undefined || typeOf(replacement).slots.buffer !== undefined) {
    const text = subjectOf(replacement);
    if (!(typeof text === 'string' ? text.includes('\\') : text.includes(BACKSLASH)))
      return new Template([replacement]);
  }
  return compileTemplate(pattern, replacement);
}

/** Gives the new string and the number of replacements. */
export function substitute(pattern: Pattern, replacement: Value, string: Value, limit: number): [Value, number] {
  const template =
    typeof replacement !== 'string' && isCallable(replacement) ? undefined : templateFor(pattern, replacement);
  const scanner = new Scanner(pattern, string);
  const { subject } = scanner;
  const { registers, groups } = pattern.program;
  const pieces = new Pieces(subject);
  let last = 0;
  let count = 0;
  for (; (limit === 0 || count < limit) && scanner.advance(); count++) {
    pieces.addSlice(last, registers[0]);
    last = registers[1];
    if (template === undefined) pieces.add(call1(replacement, scanner.current()));
    else template.expandInto(pieces, subject, registers, groups);
  }
  pieces.addSlice(last, sizeOf(subject));
  return [pieces.join(), count];
}
