import assert from 'node:assert/strict';
import { test } from 'node:test';
import { analyze } from '../../src/scope/index.ts';
import { parse } from '../../src/syntax/index.ts';

function outcome(source, options = {}) {
  try {
    return analyze(parse(source, { mode: 'exec', ...options })) && 'accepted';
  } catch (error) {
    return `${error.errorType}: ${error.message}`;
  }
}

const MANY = 50_000;
const staircase = (header, depth) =>
  `${Array.from({ length: depth }, (_, level) => ' '.repeat(level) + header).join('\n')} pass`;

test('brackets nest 200 deep', () => {
  assert.equal(outcome('['.repeat(200) + ']'.repeat(200)), 'accepted');
  assert.equal(outcome('('.repeat(MANY)), 'SyntaxError: too many nested parentheses');
});

test('blocks nest as deep as in CPython', () => {
  assert.equal(outcome(staircase('if a:', 100)), 'accepted');
  assert.equal(outcome(staircase('if a:', 101)), 'IndentationError: too many levels of indentation');
  assert.equal(outcome(staircase('while a:', 21)), 'accepted');
  assert.equal(outcome(staircase('while a:', 22)), 'SyntaxError: too many statically nested blocks');
});

test('endless nesting to the right is too complex', () => {
  for (const prefix of ['-', 'not ', 'a ** ', 'lambda: ', 'lambda a=', 'a if b else ']) {
    assert.match(outcome(`${prefix.repeat(MANY)}a`), /^MemoryError: Parser stack overflowed/, prefix);
  }
  assert.match(outcome(`if a: pass\n${'elif a: pass\n'.repeat(MANY)}`), /^MemoryError/);
});

test('endless chains to the left exceed the recursion depth', () => {
  for (const suffix of ['+a', '.a', '()', '[0]']) {
    assert.equal(outcome(`a${suffix.repeat(1000)}`), 'accepted');
    assert.match(outcome(`a${suffix.repeat(MANY)}`), /^RecursionError: maximum recursion depth exceeded/, suffix);
  }
});

test('long flat constructs are accepted', () => {
  for (const item of ['a, ', "'😀' ", 'a or ', 'a < ', 'a = ', 'a; ', 'f"{a}" ']) {
    assert.equal(outcome(`${item.repeat(MANY)}'end'`), 'accepted', item);
  }
});

test('a mistake deep in brackets, or after a long list, is still explained', () => {
  for (const [open, close] of [
    ['(', ')'],
    ['[', ']'],
    ['{', '}'],
    ['f(', ')'],
    ['a[', ']'],
    ['{1: ', '}'],
    ['f(a=', ')'],
  ]) {
    assert.match(outcome(`${open.repeat(60)}1 2${close.repeat(60)}`), /forgot a comma/, open);
    assert.equal(outcome(`${open.repeat(60)}1 $${close.repeat(60)}`), 'SyntaxError: invalid syntax', open);
  }
  assert.match(outcome(`[${'a[0] + b, '.repeat(10_000)}1 2]`), /forgot a comma/);
});

test('decimal literals obey the limit on digits', () => {
  assert.match(outcome('1'.repeat(4301)), /Exceeds the limit \(4300 digits\).* value has 4301 digits/);
  assert.equal(outcome('1'.repeat(4301), { maxIntDigits: 0 }), 'accepted');
  assert.equal(outcome(`0x${'1'.repeat(5000)}`), 'accepted');
});
