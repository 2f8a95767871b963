// Each pass on a few statements, before and after.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import {
  assign,
  block,
  branch,
  breakFrom,
  continueIn,
  field,
  literal,
  loop,
  operation,
  primitive,
  returning,
  variable,
} from '../../src/compiler/ir/build.ts';
import { statementsText } from '../../src/compiler/ir/text.ts';
import { removeDeadCode } from '../../src/specializer/passes/dead-code.ts';
import { findLifetimes, shareNames } from '../../src/specializer/passes/lifetimes.ts';
import { nestExpressions } from '../../src/specializer/passes/nest-expressions.ts';
import { placeExits } from '../../src/specializer/passes/place-exits.ts';
import { makeStateMachine } from '../../src/specializer/passes/state-machine.ts';
import { tidy } from '../../src/specializer/passes/tidy.ts';
import { flatten } from '../../src/specializer/source/flatten.ts';
import { Flow } from '../../src/specializer/source/flow.ts';

const named = (names) => names.split(' ').map((name) => variable('python', name));
const add = (left, right) => primitive('add', [left, right]);
const call = (...operands) => primitive('call', operands);
const exitNeeding = (...expressions) => ({ values: [], deferred: new Map(), expressions: () => expressions });
const guard = (condition, exit) => ({ kind: 'guard', test: condition, exit });
const assertIs = (body, ...lines) => assert.equal(statementsText(body), lines.map((line) => `${line}\n`).join(''));

test('flattening gives each operation a statement, in the order of evaluation', () => {
  const [a, b] = named('a b');
  const body = [returning(operation('add', [operation('neg', [a], 1), operation('neg', [b], 2)], 3))];
  const flat = flatten({ name: 'f', parameters: [a, b], variables: [a, b], body });
  assertIs(flat.body, 't3 = neg(a)@1', 't4 = neg(b)@2', 't2 = add(t3, t4)@3', 'return t2');
});

test('flattening turns `and` into jumps', () => {
  const [a, b] = named('a b');
  const body = [branch(primitive('and', [a, b]), [returning(a)]), returning(b)];
  const flat = flatten({ name: 'f', parameters: [a, b], variables: [a, b], body });
  assertIs(
    flat.body,
    'block L1:',
    '  if a:',
    '  else:',
    '    break L1',
    '  if b:',
    '  else:',
    '    break L1',
    '  return a',
    'return b',
  );
});

test('a variable is live round a loop that reads it, and dead before it is assigned', () => {
  const [n, i] = named('n i');
  const region = loop();
  const start = assign(i, literal(0));
  region.body = [{ kind: 'turn', site: 1 }, assign(i, add(i, n))];
  const flow = new Flow(flatten({ name: 'f', parameters: [n], variables: [n, i], body: [start, region] }));
  assert.deepEqual([flow.entry.isLive(n.ordinal), flow.entry.isLive(i.ordinal)], [true, false]);
  assert.deepEqual([flow.pointOf(region).isLive(n.ordinal), flow.pointOf(region).isLive(i.ordinal)], [true, true]);
});

test('dead code goes, even a counter that only feeds itself, but a call stays', () => {
  const [f, i, unused] = named('f i unused');
  const { body } = removeDeadCode([
    assign(i, literal(0)),
    loop([assign(i, add(i, literal(1))), assign(unused, call(f))]),
  ]);
  assertIs(body, 'loop L1:', '  %call(f)');
});

test('an object that only an exit needs is left for the exit to make', () => {
  const [a, b, pair, ok] = named('a b pair ok');
  pair.recipe = primitive('array', [a, b]);
  const exit = exitNeeding(pair);
  const { body } = removeDeadCode([assign(pair, pair.recipe), guard(ok, exit), returning(a)]);
  assertIs(body, 'guard ok else exit1(a, b)', 'return a');
  assert.equal(exit.deferred.get(pair), pair.recipe);
});

test('an object that escapes is made once, and the exit takes that one', () => {
  const [a, pair, ok] = named('a pair ok');
  pair.recipe = primitive('array', [a, a]);
  const { body } = removeDeadCode([assign(pair, pair.recipe), guard(ok, exitNeeding(pair)), returning(pair)]);
  assertIs(body, 'pair = %array(a, a)', 'guard ok else exit1(pair)', 'return pair');
});

test('tidying drops the jumps and blocks that do nothing', () => {
  const [a, b] = named('a b');
  const [inner, outer] = [block(), loop()];
  inner.body = [branch(a, [breakFrom(inner)], [assign(b, a), breakFrom(inner)])];
  outer.body = [inner, branch(b, [breakFrom(outer)]), continueIn(outer)];
  assertIs(tidy([outer]), 'loop L1:', '  if %not(a):', '    b = a', '  if b:', '    break L1');
});

test('a value that the next statement alone uses moves into it', () => {
  const [a, x, y] = named('a x y');
  assertIs(
    nestExpressions([assign(x, field(a, 'size')), assign(y, add(x, a)), returning(y)]),
    'return %add(%field[size](a), a)',
  );
});

test('nothing moves past a call, and a call moves into no expression', () => {
  const [a, f, x, y] = named('a f x y');
  const body = nestExpressions([assign(x, field(a, 'size')), assign(y, call(f)), returning(add(x, y))]);
  assertIs(body, 'x = %field[size](a)', 'y = %call(f)', 'return %add(x, y)');
});

test('variables share a name unless a loop still needs the first', () => {
  const [f, a, b, c] = [0, 1, 2, 3].map((ordinal) => variable('temporary', '', ordinal));
  const use = (value) => assign(undefined, call(f, value));
  const body = [assign(a, literal(1)), loop([use(a), assign(b, literal(2)), use(b), assign(c, literal(3)), use(c)])];
  assert.equal(shareNames(findLifetimes(body), [f]).length, 3);
  assertIs(body, 't1 = 1', 'loop L1:', '  %call(t0, t1)', '  t2 = 2', '  %call(t0, t2)', '  t2 = 3', '  %call(t0, t2)');
});

test('guards that share an exit jump to one copy of its code', () => {
  const [a, b] = named('a b');
  const exit = exitNeeding();
  const body = placeExits([guard(a, exit), guard(b, exit), returning(a)], [exit], (_, index) =>
    returning(literal(index)),
  );
  assertIs(
    body,
    'block L1:',
    '  if %not(a):',
    '    break L1',
    '  if %not(b):',
    '    break L1',
    '  return a',
    'return 0',
  );
});

test('a state machine saves what is needed after a yield, and skips to there', () => {
  const [record, place, i, item] = named('record place i item');
  const steps = [assign(item, add(i, i)), returning(item), { kind: 'resume', index: 1 }, assign(i, add(i, literal(1)))];
  const before = [assign(i, literal(0)), loop(steps)];
  const { body, slots } = makeStateMachine(before, findLifetimes(before), { record, place, unsaved: [] });
  assert.equal(slots, 1);
  assertIs(
    body,
    'if %same(place, 0):',
    '  i = 0',
    'loop L1:',
    '  if %same(place, 0):',
    '    item = %add(i, i)',
    '    %field[v0](record) = i',
    '    %field[place](record) = 1',
    '    return item',
    '  place = 0',
    '  i = %field[v0](record)',
    '  i = %add(i, 1)',
  );
});
