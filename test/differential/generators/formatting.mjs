import { bool, complex, float, int, string } from './literals.mjs';

const KINDS = [
  { value: int, specTypes: 'ddbxXone%', percentTypes: 'ddiuxXofsr' },
  { value: float, specTypes: 'eEfffFgggGn%', percentTypes: 'eEffFggGdsr' },
  { value: float, specTypes: 'fg', percentTypes: 'fg' },
  { value: string, specTypes: 's', percentTypes: 'ssrac', isText: true },
  { value: (random) => random.pick([bool, complex, () => 'None'])(random), specTypes: 'dfge', percentTypes: 'sdf' },
];

/** Mostly a type that suits the value. */
const typeFrom = (random, types) => random.pick(random.chance(0.93) ? types : 'dfsxq');

function spec(random, { specTypes, isText }) {
  const type = random.maybe(0.75, typeFrom(random, specTypes));
  const numeric = isText ? 0.1 : 1;
  const takesPrecision = isText || /[efg%]/i.test(type) || (type === '' && specTypes[0] !== 'd');
  return [
    random.maybe(0.4, random.maybe(0.5, random.pick(['*', '0', ' ', 'é', '😀'])) + random.pick('<>^=')),
    random.maybe(0.3 * numeric, random.pick('+- ')),
    random.maybe(takesPrecision ? 0.1 * numeric : 0.01, 'z'),
    random.maybe(0.2 * numeric, '#'),
    random.maybe(0.25, '0'),
    random.maybe(0.6, random.between(1, 24)),
    random.maybe(0.25 * numeric, random.pick(',_')),
    random.maybe(takesPrecision ? 0.6 : 0.03, `.${random.pick([0, 1, 2, 3, 6, 12, 17, 25, 110])}`),
    type,
  ].join('');
}

function percent(random, { value, percentTypes }) {
  const flags = random.subset([...'-+ #0'], 0.2).join('');
  const width = random.maybe(0.5, random.pick(['*', random.between(1, 24)]));
  const precision = random.maybe(0.5, `.${random.pick(['*', '', random.between(0, 20)])}`);
  const template = `[%${flags}${width}${precision}${typeFrom(random, percentTypes)}] 100%%`;
  const stars = [...template.matchAll(/\*/g)].map(() => `${random.between(-6, 12)}, `).join('');
  const args = `(${stars}${value(random)},)`;
  return `show(lambda: '${template}' % ${args})
show(lambda template, args: template % args, ${random.maybe(0.15, 'b')}'${template}', ${args})`;
}

function braces(random, kind) {
  const text = spec(random, kind);
  const conversion = random.maybe(kind.isText ? 0.4 : 0.03, `!${random.pick('rsa')}`);
  return `value = ${kind.value(random)}
show(format, value, '${text}')
show('[{${random.pick(['', '0'])}${conversion}:${text}}]'.format, value)
show(lambda x: f'[{x${random.maybe(0.1, '=')}${conversion}:${text}}] {x}', value)
show(lambda x, spec: f'{x:{spec}}', value, '${text}')`;
}

export function formatting(random) {
  return random.pick([percent, braces, braces])(random, random.pick(KINDS));
}
