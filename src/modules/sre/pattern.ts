import {
  asSize,
  asValue,
  builtinType,
  defineType,
  equals,
  hashItems,
  itemsEqual,
  MappingProxy,
  type Members,
  makeStr,
  None,
  NotImplemented,
  optional,
  PyDict,
  PyObject,
  TypeFlag,
  tupleOf,
  typeError,
  type Value,
} from '../../runtime/index.ts';
import { FLAG_NAMES, Flag } from './flags.ts';
import type { Subject } from './machine.ts';
import { copiesAreSelf, Match, shortRepr } from './match.ts';
import type { Program } from './program.ts';
import { clampIndex, findAll, MatchIterator, Scanner, split, substitute } from './scanner.ts';
import { sizeOf, subjectOf } from './subject.ts';

export class Pattern extends PyObject {
  /** Undefined for the patterns of `re.Scanner`, which have no source and accept either kind of subject. */
  readonly isBytes: boolean | undefined;

  constructor(
    readonly source: Value,
    readonly flags: number,
    readonly program: Program,
    readonly groupIndex: PyDict,
    readonly groupNames: readonly Value[],
    /** The opcodes, if it was the library that compiled the source. */
    readonly code?: readonly number[],
  ) {
    super();
    this.isBytes = source === None ? undefined : subjectOf(source) instanceof Uint8Array;
  }

  subjectFor(string: Value): Subject {
    if (typeof string === 'string' && this.isBytes !== true) return string;
    const subject = subjectOf(string);
    const isBytes = subject instanceof Uint8Array;
    if (isBytes && this.isBytes === false) throw typeError('cannot use a string pattern on a bytes-like object');
    if (!isBytes && this.isBytes) throw typeError('cannot use a bytes pattern on a string-like object');
    return subject;
  }

  find(string: Value, from: number, to: number | undefined, search: boolean, whole: boolean): Value {
    const subject = this.subjectFor(string);
    const start = clampIndex(from, subject);
    const end = to === undefined ? sizeOf(subject) : clampIndex(to, subject);
    return this.program.run(subject, start, end, search, whole, false) ? new Match(this, string, start, end) : None;
  }
}

function show({ source, flags, isBytes }: Pattern): Value {
  const isImplicitlyUnicode = isBytes === false && (flags & (Flag.Locale | Flag.Ascii)) === 0;
  let left = isImplicitlyUnicode ? flags & ~Flag.Unicode : flags;
  const names: string[] = [];
  for (const [name, flag] of Object.entries(FLAG_NAMES)) {
    if (left & flag) names.push(`re.${name}`);
    left &= ~flag;
  }
  if (left !== 0) names.push(`0x${(left >>> 0).toString(16)}`);
  return makeStr(`re.compile(${shortRepr(source, 200)}${names.length > 0 ? ', ' : ''}${names.join('|')})`);
}

function areEqual(a: Pattern, b: Pattern): boolean {
  const hasSameCode = a.code === undefined || b.code === undefined || itemsEqual(a.code, b.code);
  return a.flags === b.flags && a.isBytes === b.isBytes && hasSameCode && equals(a.source, b.source);
}

function defineSearches(m: Members<Pattern>): void {
  const ranged = (
    name: string,
    doc: string,
    body: (self: Pattern, string: Value, pos?: number, end?: number) => Value,
  ) => m.method(`${name}(string, pos=0, endpos=sys.maxsize)`, doc, [asValue, optional(asSize), optional(asSize)], body);
  ranged('match', 'Match at the start.', (self, string, pos = 0, end) => self.find(string, pos, end, false, false));
  ranged('fullmatch', 'Match all of the string.', (self, string, pos = 0, end) =>
    self.find(string, pos, end, false, true),
  );
  ranged('search', 'Find the first match.', (self, string, pos = 0, end) => self.find(string, pos, end, true, false));
  ranged(
    'scanner',
    'Make an object that matches repeatedly.',
    (self, string, pos, end) => new Scanner(self, string, pos, end),
  );
  ranged('findall', 'List the text, or the groups, of every match.', (self, string, pos, end) =>
    findAll(new Scanner(self, string, pos, end)),
  );
  ranged(
    'finditer',
    'Iterate over the matches.',
    (self, string, pos, end) => new MatchIterator(new Scanner(self, string, pos, end)),
  );
}

defineType<Pattern>(builtinType('re.Pattern', Pattern, TypeFlag.WeakReferable), {
  doc: 'A compiled regular expression.',
  slots: {
    __repr__: show,
    __hash__: (self) => hashItems([self.source, self.flags]),
    __eq__: (self, other) => (other instanceof Pattern ? self === other || areEqual(self, other) : NotImplemented),
    __ne__: (self, other) => (other instanceof Pattern ? !areEqual(self, other) : NotImplemented),
  },
  members(m) {
    defineSearches(m);
    m.method(
      'split(string, maxsplit=0)',
      'Split at the matches.',
      [asValue, optional(asSize)],
      (self, string, limit = 0) => split(new Scanner(self, string), limit),
    );
    const replacing = [asValue, asValue, optional(asSize)] as const;
    m.method(
      'sub(repl, string, count=0)',
      'Replace the matches.',
      replacing,
      (self, repl, string, limit = 0) => substitute(self, repl, string, limit)[0],
    );
    m.method(
      'subn(repl, string, count=0)',
      'Replace and count the matches.',
      replacing,
      (self, repl, string, limit = 0) => tupleOf(substitute(self, repl, string, limit)),
    );
    m.field('pattern', (self) => self.source);
    m.field('flags', (self) => self.flags);
    m.field('groups', (self) => self.program.groups);
    m.property('groupindex', ({ groupIndex }) => (groupIndex.size === 0 ? new PyDict() : new MappingProxy(groupIndex)));
    copiesAreSelf(m);
    m.generic();
  },
});
