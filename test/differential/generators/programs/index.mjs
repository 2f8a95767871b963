// Whole programs, in which functions, generators and coroutines call each other for some turns. Most paths, types and
// changes turn up only in later turns, when the code has been specialised without them.
import { Scope } from './scope.mjs';
import { setting } from './setting.mjs';
import { block } from './statements.mjs';

/** Enough for every path to be taken when all code is specialised at once. */
const FEW_TURNS = 9;
/** A few programs first repeat their opening turns this often, which makes them hot by default too. */
const WARM_UP = 600;

const ENDINGS = { function: 'return', generator: 'yield c\nreturn', coroutine: 'return', stream: 'yield' };
/** Locals are made only where they are used, which keeps small functions small enough to be inlined. */
const LOCALS = {
  c: 'c = 1',
  p: 'p = things[0]',
  q: 'q = things[1]',
  xs: 'xs = [a, b, 2]',
  g: 'g = keep(k for k in (1, 2))',
};

function definition(random, weights, kind, callees) {
  const name = `${kind}${callees.length}`;
  const scope = new Scope(random, weights, kind, callees);
  const body = `${block(scope, random.between(0, 3), 3)}\n${ENDINGS[kind]} ${random.pick(['a', 'b + c', 'a - b'])}`;
  const locals = Object.keys(LOCALS).filter((local) => new RegExp(`\\b${local}\\b`).test(body));
  const lines = ['global scale', ...locals.map((local) => LOCALS[local]), ...body.split('\n')];
  const prefix = kind === 'coroutine' || kind === 'stream' ? 'async ' : '';
  const source = `${prefix}def ${name}(a, b=2, n=0):\n    ${lines.join('\n    ')}`;
  return { name, kind, work: scope.total.work + 1, source };
}

/** A loop of the module itself, whose variables are globals and which can only be specialised while it runs. */
function moduleLoop(random, weights, callees) {
  const body = block(new Scope(random, weights, 'module', callees).inLoop(), 2, 3);
  return `for n in range(${FEW_TURNS}):
    try:
        ${['a, b = values[n % 8], n', ...Object.values(LOCALS), ...body.split('\n')].join('\n        ')}
    except BaseException as error: note(story(error))`;
}

const USES = {
  function: (call) => call,
  generator: (call) => `drive(${call}, n)`,
  coroutine: (call) => `drive(${call}, n)`,
  stream: (call) => `drive(collect(${call}), n)`,
};

const program = (weights, kinds) => (random) => {
  const functions = [];
  for (let left = random.between(2, 4); left > 0; left--)
    functions.push(definition(random, weights, random.pick(kinds), [...functions]));
  const uses = functions
    .filter(({ name }) => !functions.some(({ source }) => source.includes(`${name}(`, 16)))
    .map(({ name, kind }) => `lambda n: ${USES[kind](`${name}(values[n % 8], ${random.pick(['n', '1.5', '3'])}, n)`)}`);
  return `run_program('''${setting(random)}
${functions.map(({ source }) => source).join('\n')}
uses = [${uses.join(', ')}]
${random.chance(0.2) ? moduleLoop(random, weights, functions) : ''}
''', ${FEW_TURNS}, ${random.chance(0.02) ? WARM_UP : 0})`;
};

const MIXED = ['function', 'function', 'function', 'generator'];

export const PROGRAMS = {
  classes: program({ numbers: 3, classes: 5, calls: 2 }, ['function']),
  containers: program({ numbers: 3, containers: 5 }, MIXED),
  generators: program({ numbers: 2, generators: 5, exceptions: 2 }, ['generator', 'generator', 'function']),
  coroutines: program({ numbers: 2, generators: 5, exceptions: 2 }, ['coroutine', 'coroutine', 'stream']),
  exceptions: program({ numbers: 2, exceptions: 4, calls: 3 }, MIXED),
  guards: program({ numbers: 8, calls: 3 }, MIXED),
};
