import { tuple } from './literals.mjs';

function signature(random) {
  const positional = ['a', 'b', 'c', 'd'].slice(0, random.between(0, 4));
  const firstDefault = random.between(0, positional.length);
  const parameters = positional.map((name, i) => (i < firstDefault ? name : `${name}='${name}'`));
  if (positional.length && random.chance(0.35)) parameters.splice(random.between(1, positional.length), 0, '/');
  const keywordOnly = random.subset(['k', 'm', 'n'], 0.25);
  const rest = random.chance(0.3) ? ['args'] : [];
  const extra = random.chance(0.3) ? ['kwargs'] : [];
  if (rest.length || keywordOnly.length) parameters.push(`*${rest.join('')}`);
  parameters.push(...keywordOnly.map((name) => name + random.maybe(0.65, `='${name}'`)));
  if (extra.length) parameters.push('**kwargs');
  const result = tuple([...positional, ...rest, ...keywordOnly, ...extra]);
  return { parameters: parameters.join(', '), result, positional, keywordOnly };
}

/** Arguments that are close to fitting. */
function callArguments(random, { positional, keywordOnly }) {
  const count = random.between(0, positional.length + (random.chance(0.2) ? 2 : 0));
  const values = Array.from({ length: count }, (_, i) => i + 1);
  if (random.chance(0.3)) {
    const spread = values.splice(random.between(0, count));
    values.push(`*${random.pick([tuple(spread), `[${spread.join(', ')}]`, `iter(${tuple(spread)})`])}`);
  }
  const fitting = random.subset([...positional.slice(count), ...keywordOnly], 0.75);
  const names = [...new Set([...fitting, ...random.subset(['a', 'b', 'z', 'args', 'self'], 0.06)])];
  const unpacked = random.chance(0.3) ? names.splice(random.between(0, names.length)) : undefined;
  if (unpacked && random.chance(0.1)) unpacked.push(...names.slice(0, 1));
  const keywords = names.map((name) => `${name}='${name.toUpperCase()}'`);
  if (unpacked) keywords.push(`**{${unpacked.map((name) => `'${name}': '${name}!'`).join(', ')}}`);
  return [...values, ...keywords].join(', ');
}

const inClass = (body) => `class C:\n    ${body}`;

/** Each gives a definition, and the call of it with some arguments. */
const CALLABLES = [
  (params, result) => [`def f(${params}): return ${result}`, (args) => `f(${args})`],
  (params, result) => [`f = lambda ${params}: ${result}`, (args) => `f(${args})`],
  (params, result) => [`def f(${params}): yield ${result}`, (args) => `next(f(${args}))`],
  (params, result) => [`def f(${params}): return ${result}`, (args) => `forward(f)(${args})`],
  (params, result) => [inClass(`def f(self, ${params}): return ${result}`), (args) => `C().f(${args})`],
  (params, result) => [
    inClass(`def __call__(self, ${params}): return ${result}\n    def __repr__(self): return 'C()'`),
    (args) => `C()(${args})`,
  ],
  (params, result) => [inClass(`def __init__(self, ${params}): self.got = ${result}`), (args) => `C(${args}).got`],
  (params, result) => [inClass(`f = classmethod(lambda cls, ${params}: ${result})`), (args) => `C.f(${args})`],
  (params, result) => [inClass(`f = staticmethod(lambda ${params}: ${result})`), (args) => `C().f(${args})`],
];

export function binding(random) {
  const shape = signature(random);
  const [definition, call] = random.pick(CALLABLES)(shape.parameters, shape.result);
  const calls = random.several(2, 4, () => `lambda: ${call(callArguments(random, shape))}`);
  const lines = [definition, `calls = [\n    ${calls.join(',\n    ')},\n]`, 'for call in calls: show(call)'];
  if (!definition.startsWith('class') && random.chance(0.5)) {
    const defaults = random.chance(0.2)
      ? 'None'
      : tuple(random.several(0, shape.positional.length, (i) => `'new${i}'`));
    const keywordDefaults = random.pick(['None', "{'k': 'new'}", "{'k': 0, 'm': 1, 'n': 2}"]);
    lines.push(`f.__defaults__ = ${defaults}`, `f.__kwdefaults__ = ${keywordDefaults}`, lines.at(-1));
  }
  return lines.join('\n');
}
