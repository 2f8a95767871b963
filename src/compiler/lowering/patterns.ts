/**
 * `match`. Each case is a block, which a failed test leaves. A pattern leaves its captures in temporaries, and the names
 * are bound once all of it has matched.
 */
import type * as ast from '../../syntax/ast.ts';
import {
  ABSENT,
  array,
  assign,
  block,
  branch,
  breakFrom,
  differs,
  element,
  endsAbruptly,
  literal,
  not,
  operation,
  primitive,
  same,
} from '../ir/build.ts';
import type { Expression, Region, Variable } from '../ir/nodes.ts';
import { unpack } from './assignments.ts';
import { lowerTest, truthOf } from './conditions.ts';
import { keywordNames, lowerConstant } from './constants.ts';
import type { Context } from './context.ts';
import { lower, lowerAll } from './expressions.ts';
import { storeName } from './names.ts';
import { lowerBlock } from './statements.ts';
import { caseTaken, reachLine } from './tracing.ts';

interface Attempt {
  readonly c: Context;
  /** The block to leave if the pattern doesn't match. */
  readonly failure: Region;
  /** The temporary for each captured name. The alternatives of an or-pattern share them. */
  readonly captures: Map<string, Variable>;
}

const isWildcard = (pattern: ast.Pattern): boolean =>
  (pattern.kind === 'MatchStar' || (pattern.kind === 'MatchAs' && pattern.pattern === null)) && pattern.name === null;

function demand({ c, failure }: Attempt, test: Expression): void {
  c.emit(branch(not(test), [breakFrom(failure)]));
}

function capture({ c, captures }: Attempt, name: string | null, value: Expression): void {
  if (name === null) return;
  if (!captures.has(name)) captures.set(name, c.temp());
  c.emit(assign(captures.get(name), value));
}

/** `subject` may be evaluated any number of times. */
function match(attempt: Attempt, pattern: ast.Pattern, subject: Expression): void {
  const { c } = attempt;
  switch (pattern.kind) {
    case 'MatchValue':
      demand(attempt, truthOf(c, operation('eq', [subject, lower(c, pattern.value)], c.site(pattern)), pattern));
      break;
    case 'MatchSingleton':
      demand(attempt, same(subject, lowerConstant(pattern.value)));
      break;
    case 'MatchStar':
    case 'MatchAs':
      if (pattern.kind === 'MatchAs' && pattern.pattern !== null) match(attempt, pattern.pattern, subject);
      capture(attempt, pattern.name, subject);
      break;
    case 'MatchOr':
      matchAny(attempt, pattern.patterns, subject);
      break;
    case 'MatchSequence':
      matchSequence(attempt, pattern, subject);
      break;
    case 'MatchMapping':
      matchMapping(attempt, pattern, subject);
      break;
    case 'MatchClass': {
      const { cls, patterns, kwd_attrs, kwd_patterns } = pattern;
      const operands = [subject, lower(c, cls), literal(patterns.length), keywordNames(kwd_attrs)];
      matchEach(attempt, [...patterns, ...kwd_patterns], operation('matchClass', operands, c.site(pattern)));
    }
  }
}

/** `found` gives an array with a value for each pattern, or undefined. */
function matchEach(attempt: Attempt, patterns: readonly ast.Pattern[], found: Expression): void {
  const items = attempt.c.inTemp(found);
  demand(attempt, differs(items, ABSENT));
  for (const [i, inner] of patterns.entries()) match(attempt, inner, element(items, literal(i)));
}

function matchAny(attempt: Attempt, alternatives: readonly ast.Pattern[], subject: Expression): void {
  const { c } = attempt;
  const whole = block();
  whole.body = c.nested(() => {
    for (const alternative of alternatives.slice(0, -1)) {
      const failure = block();
      failure.body = [...c.nested(() => match({ ...attempt, failure }, alternative, subject)), breakFrom(whole)];
      c.emit(failure);
    }
    match(attempt, alternatives[alternatives.length - 1], subject);
  });
  c.emit(whole);
}

function matchSequence(attempt: Attempt, pattern: ast.MatchSequence, subject: Expression): void {
  const { c } = attempt;
  const { patterns } = pattern;
  const count = patterns.length;
  const star = patterns.findIndex((inner) => inner.kind === 'MatchStar');
  const length = (): Expression => operation('sequenceLength', [subject], c.site(pattern));
  if (star < 0) demand(attempt, same(length(), literal(count)));
  else if (count === 1) demand(attempt, operation('isSequence', [subject]));
  else demand(attempt, primitive('atLeast', [length(), literal(count - 1)]));
  if (patterns.every(isWildcard)) return;
  if (star < 0 || !isWildcard(patterns[star])) {
    const items = unpack(c, subject, count, star, c.site(pattern));
    for (const [i, inner] of patterns.entries()) match(attempt, inner, items[i]);
    return;
  }
  // The middle isn't wanted, so the ends are indexed and the sequence may be of any size.
  for (const [i, inner] of patterns.entries()) {
    if (isWildcard(inner)) continue;
    const index = i < star ? literal(i) : operation('sub', [length(), literal(count - i)], c.site(pattern));
    match(attempt, inner, c.inTemp(operation('item', [subject, index], c.site(pattern))));
  }
}

function matchMapping(attempt: Attempt, pattern: ast.MatchMapping, subject: Expression): void {
  const { c } = attempt;
  const site = c.site(pattern);
  demand(attempt, operation('isMapping', [subject, literal(pattern.keys.length)], site));
  const keys = c.inTemp(array(lowerAll(c, pattern.keys)));
  // Literals that repeat are a SyntaxError.
  const mayRepeat = pattern.keys.length > 1 && pattern.keys.some((key) => key.kind === 'Attribute');
  matchEach(attempt, pattern.patterns, operation('matchKeys', [subject, keys, literal(mayRepeat)], site));
  capture(attempt, pattern.rest, operation('withoutKeys', [subject, keys], site));
}

export function matchStatement(c: Context, node: ast.Match): void {
  const subject = c.inTemp(lower(c, node.subject));
  const whole = block();
  for (const [index, { pattern, guard, body }] of node.cases.entries()) {
    const attempt: Attempt = { c, failure: block(), captures: new Map() };
    attempt.failure.body = c.optional(() => {
      const { tempsInUse } = c;
      reachLine(c, pattern);
      match(attempt, pattern, subject);
      for (const [name, temp] of attempt.captures) storeName(c, name, temp, pattern);
      if (guard !== null) demand(attempt, lowerTest(c, guard));
      caseTaken(c, subject, index, pattern, attempt.captures);
      c.tempsInUse = tempsInUse;
      lowerBlock(c, body);
      if (!endsAbruptly(c.statements)) c.emit(breakFrom(whole));
    });
    whole.body.push(attempt.failure);
  }
  whole.body.push(...c.nested(() => caseTaken(c, subject, -1, node, [])));
  c.emit(whole);
}
