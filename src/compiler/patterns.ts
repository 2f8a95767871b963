/** `match`. A pattern becomes one JS test that leaves its captures in temporaries; names are bound once it has passed. */

import type * as ast from '../syntax/ast.ts';
import type { Context } from './context.ts';
import { lower, testCode, valueCode } from './expressions.ts';
import { storeName } from './names.ts';
import { block } from './statements.ts';
import { firstOf, inOrder, stable, statement, type Term } from './terms.ts';
import { caseTaken, noCaseTaken, testOnLine } from './tracing.ts';

/** The temporary for each captured name. The alternatives of an or-pattern share them. */
type Captures = Map<string, string>;

const all = (tests: readonly string[]): string => tests.filter((test) => test !== 'true').join('&&') || 'true';
const isWildcard = (pattern: ast.Pattern): boolean =>
  (pattern.kind === 'MatchStar' || (pattern.kind === 'MatchAs' && pattern.pattern === null)) && pattern.name === null;

function capture(c: Context, name: string | null, value: string, captures: Captures): string {
  if (name === null) return 'true';
  if (!captures.has(name)) captures.set(name, c.temp());
  return `(${captures.get(name)}=${value},true)`;
}

function patternTest(c: Context, pattern: ast.Pattern, subject: Term, captures: Captures): string {
  switch (pattern.kind) {
    case 'MatchValue': {
      const right = lower(c, pattern.value);
      return c.backend.test(
        { op: 'compare', operator: 'Eq', left: subject, right, site: c.site(pattern) },
        c.site(pattern),
      );
    }
    case 'MatchSingleton':
      return `${c.value(subject)}===${c.unit.constant(pattern.value)}`;
    case 'MatchStar':
      return capture(c, pattern.name, c.value(subject), captures);
    case 'MatchAs': {
      const inner = pattern.pattern === null ? 'true' : patternTest(c, pattern.pattern, subject, captures);
      return all([inner, capture(c, pattern.name, c.value(subject), captures)]);
    }
    case 'MatchOr':
      return `(${pattern.patterns.map((alternative) => patternTest(c, alternative, subject, captures)).join('||')})`;
    case 'MatchSequence':
      return sequenceTest(c, pattern, c.value(subject), captures);
    case 'MatchMapping':
      return mappingTest(c, pattern, c.value(subject), captures);
    case 'MatchClass': {
      const { patterns, kwd_attrs: keywords, kwd_patterns } = pattern;
      const type = lower(c, pattern.cls);
      const [test, attributes] = c.backend.matchClass({
        subject,
        type,
        positionalCount: patterns.length,
        keywords,
        site: c.site(pattern),
      });
      return all([
        test,
        ...[...patterns, ...kwd_patterns].map((inner, i) => patternTest(c, inner, attributes[i], captures)),
      ]);
    }
  }
}

function itemTests(c: Context, patterns: readonly ast.Pattern[], items: string, captures: Captures): string[] {
  return patterns.map((inner, i) => patternTest(c, inner, stable(`${items}[${i}]`), captures));
}

function sequenceTest(c: Context, pattern: ast.MatchSequence, subject: string, captures: Captures): string {
  const { patterns } = pattern;
  const count = patterns.length;
  const site = c.site(pattern);
  const star = patterns.findIndex((inner) => inner.kind === 'MatchStar');
  const length = c.call('sequenceLength', subject, site);
  const fits =
    star < 0 ? `${length}===${count}` : count === 1 ? c.call('isSequence', subject) : `${length}>=${count - 1}`;
  if (patterns.every(isWildcard)) return fits;
  const items = c.temp();
  if (star >= 0 && isWildcard(patterns[star])) {
    // The middle isn't wanted, so the ends are indexed and the sequence may be of any size.
    const ends = patterns.map((inner, i) => {
      if (isWildcard(inner)) return 'true';
      const item = c.call('item', subject, i < star ? i : `${length}-${count - i}`, site);
      return all([`(${items}=${item},true)`, patternTest(c, inner, stable(items), captures)]);
    });
    return all([fits, ...ends]);
  }
  if (star >= 0) {
    const split = c.call('unpackStar', subject, star, count - star - 1, site);
    return all([fits, `(${items}=${split},true)`, ...itemTests(c, patterns, items, captures)]);
  }
  const [split, parts] = c.backend.unpack(stable(subject), count, site);
  return all([fits, `(${split},true)`, ...patterns.map((inner, i) => patternTest(c, inner, parts[i], captures))]);
}

function mappingTest(c: Context, pattern: ast.MatchMapping, subject: string, captures: Captures): string {
  const site = c.site(pattern);
  const keys = c.temp();
  const items = c.temp();
  // Literals that repeat are a SyntaxError.
  const mayRepeat = pattern.keys.length > 1 && pattern.keys.some((key) => key.kind === 'Attribute');
  const keyList = `${keys}=[${pattern.keys.map((key) => valueCode(c, key)).join(',')}]`;
  return all([
    c.call('isMapping', subject, pattern.keys.length, site),
    `(${items}=${c.call('matchKeys', subject, keyList, `${mayRepeat}`, site)})!==void 0`,
    ...itemTests(c, pattern.patterns, items, captures),
    capture(c, pattern.rest, c.call('withoutKeys', subject, keys), captures),
  ]);
}

export function matchStatement(c: Context, node: ast.Match): string {
  const subject = c.temp();
  const setup = statement(`${subject}=${valueCode(c, node.subject)}`);
  const cases = node.cases.map(({ pattern, guard, body }, index) =>
    c.sealed(() => {
      const { tempsInUse } = c.js;
      const captures: Captures = new Map();
      const test = patternTest(c, pattern, stable(subject), captures);
      const bindings = inOrder(
        ...Array.from(captures, ([name, temp]) => storeName(c, name, stable(temp), pattern)),
        'true',
      );
      const whole = all([
        test,
        bindings,
        guard === null ? 'true' : testCode(c, guard),
        caseTaken(c, subject, index, pattern, captures),
      ]);
      c.js.tempsInUse = tempsInUse;
      return { test: testOnLine(c, pattern, whole), body: block(c, body) };
    }),
  );
  return setup + firstOf(cases, noCaseTaken(c, subject, node), node);
}
