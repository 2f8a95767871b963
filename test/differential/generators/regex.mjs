const ATOMS = ['a', 'a', 'b', 'b', 'c', 'A', '.', '[ab]', '[^a]', '\\w', '\\W', '\\d', '\\s', ' ', 'é', '😀', '[a-cß]'];
const ANCHORS = ['^', '$', '\\b', '\\B', '\\A', '\\Z', '(?<=a)', '(?<!b)', '(?<=\\w.)'];
const REPEATS = ['*', '*', '+', '+', '?', '{2}', '{1,2}', '{0,3}', '{2,}'];
const LETTERS = [...'aaaabbbc A1é', '\\n'];

/** `groups` counts those opened and lists those closed, which alone may be referred to. */
function atom(random, depth, groups) {
  if (depth === 0 || random.chance(0.55)) return random.pick(ATOMS);
  const inner = () => alternatives(random, depth - 1, groups);
  if (random.chance(0.5)) {
    const number = ++groups.opened;
    const body = inner();
    groups.closed.push(number);
    return `(${body})`;
  }
  if (groups.closed.length > 0 && random.chance(0.3)) {
    const number = random.pick(groups.closed);
    return random.pick([`(?:\\${number})`, `(?(${number})a|b)`]);
  }
  return `(?${random.pick([':', ':', ':', '>', '=', '!'])}${inner()})`;
}

function item(random, depth, groups) {
  if (random.chance(0.1)) return random.pick(ANCHORS);
  return (
    atom(random, depth, groups) +
    random.maybe(0.45, random.pick(REPEATS) + random.maybe(0.3, random.pick(['?', '?', '+'])))
  );
}

function alternatives(random, depth, groups) {
  const sequence = () => random.several(random.chance(0.1) ? 0 : 1, 3, () => item(random, depth, groups)).join('');
  return random.several(1, random.pick([1, 1, 2, 3]), sequence).join('|');
}

export function regex(random) {
  const flags = random.subset(['i', 'm', 's', 'a'], 0.15).join('');
  const pattern = (flags && `(?${flags})`) + alternatives(random, 2, { opened: 0, closed: [] });
  const letters = random.chance(0.2) ? [...LETTERS, '😀'] : LETTERS;
  const subjects = random.several(4, 4, () => `'${random.several(0, 9, () => random.pick(letters)).join('')}'`);
  const [start, end] = [random.between(0, 3), random.between(3, 8)];
  return `import re
pattern = re.compile(r'${pattern}')
for text in ${subjects.join(', ')}:
    for found in pattern.match(text), pattern.fullmatch(text), pattern.search(text, ${start}, ${end}):
        show(lambda: found and (found.regs, found.lastindex))
    show(pattern.findall, text)
    show(pattern.split, text)
    show(pattern.subn, r'<\\g<0>>', text)`;
}
