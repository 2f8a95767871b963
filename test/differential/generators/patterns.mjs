import { tuple } from './literals.mjs';

const LITERALS = ['0', '1', '-1', '1.0', '2.5', '9007199254740993', "'a'", "''", "b'a'", 'None', 'True', 'False'];
const KEYS = ["'a'", "'b'", '1', 'None'];
const BUILTIN_CLASSES = ['int', 'float', 'str', 'bool', 'list', 'tuple', 'dict', 'bytes'];

/** A subject is a tree, so that patterns can be made that nearly match it. */
function subjectTree(random, depth) {
  if (depth === 0 || random.chance(0.25)) return { kind: 'literal', source: random.pick(LITERALS), children: [] };
  const kind = random.pick(['sequence', 'sequence', 'mapping', 'point']);
  const child = () => subjectTree(random, depth - 1);
  const children = kind === 'point' ? [child(), child()] : random.several(0, 3, child);
  const items = children.map(({ source }) => source);
  const source = {
    sequence: () => random.pick([tuple(items), `[${items.join(', ')}]`]),
    mapping: () => `{${items.map((item, i) => `${KEYS[i]}: ${item}`).join(', ')}}`,
    point: () => `${random.pick(['Point', 'Pixel'])}(${items.join(', ')})`,
  }[kind]();
  return { kind, source, children };
}

class PatternMaker {
  /** `captures` collects the bound names; without it, as in an or-pattern, nothing is bound. */
  constructor(random, captures) {
    this.random = random;
    this.captures = captures;
  }

  name() {
    if (!this.captures) return '_';
    this.captures.push(`v${this.captures.length}`);
    return this.captures.at(-1);
  }

  any(tree) {
    return this.random.chance(0.3) ? this.name() : this.refutable(tree);
  }

  refutable(tree) {
    const { random } = this;
    if (random.chance(0.1)) return this.refutable(subjectTree(random, 1));
    if (random.chance(0.1)) return `${random.pick(BUILTIN_CLASSES)}(${random.chance(0.5) ? this.any(tree) : ''})`;
    if (random.chance(0.1) && this.captures) return `(${this.refutable(tree)} as ${this.name()})`;
    if (random.chance(0.12)) {
      const maker = new PatternMaker(random);
      return `(${maker.refutable(subjectTree(random, 1))} | ${maker.refutable(tree)})`;
    }
    return this[tree.kind](tree);
  }

  literal({ source }) {
    return this.random.chance(0.1) ? 'Point.ONE' : source;
  }

  sequence({ children }) {
    const items = [...children];
    if (this.random.chance(0.4)) items.splice(this.random.between(0, items.length), this.random.between(0, 2), '*');
    return `[${items.map((item) => (item === '*' ? `*${this.name()}` : this.any(item))).join(', ')}]`;
  }

  mapping({ children }) {
    const entries = this.random.subset([...children.entries()], 0.7);
    const items = entries.map(([i, child]) => `${KEYS[i]}: ${this.any(child)}`);
    if (this.captures && this.random.chance(0.3)) items.push(`**${this.name()}`);
    return `{${items.join(', ')}}`;
  }

  point({ children }) {
    const positional = this.random.between(0, 2);
    const items = children.map((child, i) => (i < positional ? '' : `${'xy'[i]}=`) + this.any(child));
    if (this.random.chance(0.1)) items.push(positional === 2 ? this.random.pick(['_', 'x=_']) : 'z=_');
    return `${this.random.pick(['Point', 'Point', 'Pixel'])}(${items.join(', ')})`;
  }
}

export function patterns(random) {
  const subjects = random.several(2, 4, () => subjectTree(random, 3));
  const cases = random.several(1, 4, (number) => {
    const captures = [];
    const pattern = new PatternMaker(random, captures).refutable(random.pick(subjects));
    const guard = random.maybe(0.2, ` if ${captures.length ? random.pick(captures) : 'subject'}`);
    return `        case ${pattern}${guard}: return ${tuple([number, ...captures])}`;
  });
  return `def choose(subject):
    match subject:
${cases.join('\n')}
${subjects.map(({ source }) => `show(choose, ${source})`).join('\n')}`;
}
