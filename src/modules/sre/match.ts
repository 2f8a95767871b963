import {
  asRest,
  asValue,
  builtinType,
  defineType,
  hasIndex,
  indexError,
  type Members,
  makeStr,
  type NativeFunction,
  None,
  optionalValue,
  PyDict,
  PyObject,
  type PyTuple,
  reprText,
  toIndex,
  tupleOf,
  type Value,
} from '../../runtime/index.ts';
import type { Subject } from './machine.ts';
import type { Pattern } from './pattern.ts';
import { Pieces } from './pieces.ts';
import { groupOf, subjectOf } from './subject.ts';
import { compileTemplate } from './template.ts';

export class Match extends PyObject {
  /** A copy of the program's registers. */
  readonly spans: number[];

  /** Takes the match that the pattern has just made. */
  constructor(
    readonly pattern: Pattern,
    readonly string: Value,
    readonly position: number,
    readonly endPosition: number,
  ) {
    super();
    const { registers, groups } = pattern.program;
    this.spans = new Array(2 * groups + 3);
    for (let index = 0; index < 2 * groups + 3; index++) this.spans[index] = registers[index];
  }

  /** Read afresh each time, because a bytearray may have changed. */
  get subject(): Subject {
    return subjectOf(this.string);
  }

  get groupCount(): number {
    return this.pattern.program.groups;
  }

  get lastGroup(): number {
    return this.spans[this.spans.length - 1];
  }

  groupNumber(key: Value): number {
    const group = typeof key === 'number' ? key : hasIndex(key) ? toIndex(key) : this.pattern.groupIndex.get(key);
    if (typeof group !== 'number' || group < 0 || group > this.groupCount) throw indexError('no such group');
    return group;
  }

  group(key: Value, absent: Value = None): Value {
    return groupOf(this.subject, this.spans, this.groupNumber(key)) ?? absent;
  }

  bound(key: Value, side: 0 | 1): number {
    const start = 2 * this.groupNumber(key);
    return this.spans[start] < 0 || this.spans[start + 1] < 0 ? -1 : this.spans[start + side];
  }

  span(key: Value): PyTuple {
    return tupleOf([this.bound(key, 0), this.bound(key, 1)]);
  }
}

/** Declares `copy.copy` and `copy.deepcopy` for an immutable type. */
export function copiesAreSelf<Self extends Value>(m: Members<Self>): void {
  m.method('__copy__()', 'Return this object, which is immutable.', [], (self) => self);
  m.method('__deepcopy__(memo, /)', 'Return this object, which is immutable.', [asValue], (self) => self);
}

/** `repr` cut to a number of characters. */
export const shortRepr = (value: Value, length: number): string =>
  Array.from(reprText(value).slice(0, 2 * length))
    .slice(0, length)
    .join('');

function defineGroups(m: Members<Match>): void {
  m.method('group(*groups)', 'Return one or more groups, by number or name.', [asRest], (self, keys) =>
    keys.length > 1 ? tupleOf(keys.map((key) => self.group(key))) : self.group(keys[0] ?? 0),
  );
  // The usual calls need no array.
  const group = m.namespace.get('group') as NativeFunction;
  group.c1 = (self) => (self instanceof Match ? self.group(0) : group.call([self]));
  group.c2 = (self, key) => (self instanceof Match ? self.group(key) : group.call([self, key]));
  m.method('groups(default=None)', 'Return all the groups from 1.', [optionalValue], (self, absent = None) => {
    const groups: Value[] = [];
    for (let number = 1; number <= self.groupCount; number++) groups.push(self.group(number, absent));
    return tupleOf(groups);
  });
  m.method('groupdict(default=None)', 'Return the named groups by name.', [optionalValue], (self, absent = None) => {
    const groups = new PyDict();
    self.pattern.groupIndex.forEach((number, name) => {
      groups.set(name, self.group(number, absent));
    });
    return groups;
  });
}

defineType<Match>(builtinType('re.Match', Match), {
  doc: 'The result of a successful match.',
  slots: {
    __getitem__: (self, key) => self.group(key),
    __repr__: (self) =>
      makeStr(`<re.Match object; span=${reprText(self.span(0))}, match=${shortRepr(self.group(0), 50)}>`),
  },
  members(m) {
    defineGroups(m);
    m.method('start(group=0, /)', 'Return where a group starts.', [optionalValue], (self, key = 0) =>
      self.bound(key, 0),
    );
    m.method('end(group=0, /)', 'Return where a group ends.', [optionalValue], (self, key = 0) => self.bound(key, 1));
    m.method('span(group=0, /)', 'Return the start and end of a group.', [optionalValue], (self, key = 0) =>
      self.span(key),
    );
    m.method('expand(template)', 'Fill in the group references of a template.', [asValue], (self, template) => {
      const pieces = new Pieces(self.subject);
      compileTemplate(self.pattern, template).expandInto(pieces, self.subject, self.spans, self.groupCount);
      return pieces.join();
    });
    m.field('string', (self) => self.string);
    m.field('re', (self) => self.pattern);
    m.field('pos', (self) => self.position);
    m.field('endpos', (self) => self.endPosition);
    m.property('lastindex', (self) => self.lastGroup || None);
    m.property('lastgroup', (self) => self.pattern.groupNames[self.lastGroup] ?? None);
    m.property('regs', (self) => tupleOf(Array.from({ length: self.groupCount + 1 }, (_, key) => self.span(key))));
    copiesAreSelf(m);
    m.generic();
  },
});
