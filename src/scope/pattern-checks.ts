// What the grammar of patterns allows but the language doesn't.
import type * as ast from '../syntax/ast.ts';
import { constantRepr } from '../syntax/unparse.ts';
import type { Findings } from './findings.ts';

interface Key {
  /** The same for keys that are equal in Python. */
  identity: string;
  repr: string;
}

const exact = (value: number | bigint | boolean): string =>
  String(typeof value !== 'number' || Number.isInteger(value) ? BigInt(value) : value);

function numberParts(node: ast.Expr): [sign: string, value: ast.ConstantValue] | undefined {
  if (node.kind === 'UnaryOp') return node.operand.kind === 'Constant' ? ['-', node.operand.value] : undefined;
  return node.kind === 'Constant' ? ['', node.value] : undefined;
}

function literalKey(node: ast.Expr): Key | undefined {
  if (node.kind === 'BinOp') {
    const [real, imaginary] = [literalKey(node.left), literalKey(node.right)];
    if (real === undefined || imaginary === undefined) return undefined;
    const sign = node.op === 'Sub' ? '-' : '+';
    const identity = imaginary.identity === '0' ? real.identity : real.identity + sign + imaginary.identity.slice(2);
    const isPure = real.identity === '0';
    const repr = isPure
      ? sign.replace('+', '') + imaginary.repr
      : `(${real.repr.replace(/\.0$/, '')}${sign}${imaginary.repr})`;
    return { identity, repr };
  }
  const [sign, constant] = numberParts(node) ?? [];
  if (constant === undefined) return undefined;
  const repr = constantRepr(constant);
  if (!('value' in constant) || constant.type === 'str' || constant.type === 'bytes') return { identity: repr, repr };
  const magnitude = exact(constant.value);
  if (constant.type !== 'imaginary') {
    return { identity: magnitude === '0' ? '0' : sign + magnitude, repr: repr === '0' ? repr : sign + repr };
  }
  return { identity: magnitude === '0' ? '0' : `0${sign || '+'}${magnitude}j`, repr: sign ? `(-0-${repr})` : repr };
}

function checkKeys(node: ast.MatchMapping, findings: Findings): void {
  const seen = new Set<string>();
  for (const expression of node.keys) {
    if (expression.kind === 'Attribute') continue;
    const key = literalKey(expression);
    if (key === undefined) findings.error(node, 'mapping pattern keys may only match literals and attribute lookups');
    else if (seen.has(key.identity)) findings.error(node, `mapping pattern checks duplicate key (${key.repr})`);
    else seen.add(key.identity);
  }
}

function checkAttributes({ kwd_attrs, kwd_patterns }: ast.MatchClass, findings: Findings): void {
  const seen = new Set<string>();
  kwd_attrs.forEach((name, index) => {
    findings.checkAssignable(name, kwd_patterns[index]);
    if (seen.has(name)) findings.error(kwd_patterns[index], `attribute name repeated in class pattern: ${name}`);
    seen.add(name);
  });
}

/** `bound` collects the names captured so far. Only some places may hold a pattern that always matches. */
export function checkPattern(node: ast.Pattern, mayAlwaysMatch: boolean, bound: Set<string>, findings: Findings): void {
  const capture = (name: string | null): void => {
    if (name === null) return;
    findings.checkAssignable(name, node);
    if (bound.has(name)) findings.error(node, `multiple assignments to name '${name}' in pattern`);
    bound.add(name);
  };
  const checkParts = (parts: ast.Pattern[]): void => {
    for (const part of parts) checkPattern(part, true, bound, findings);
  };
  switch (node.kind) {
    case 'MatchValue':
      if (node.value.kind !== 'Attribute' && literalKey(node.value) === undefined) {
        findings.error(node, 'patterns may only match literals and attribute lookups');
      }
      break;
    case 'MatchSequence':
      if (node.patterns.filter((part) => part.kind === 'MatchStar').length > 1) {
        findings.error(node, 'multiple starred names in sequence pattern');
      }
      checkParts(node.patterns);
      break;
    case 'MatchMapping':
      checkKeys(node, findings);
      checkParts(node.patterns);
      capture(node.rest);
      break;
    case 'MatchClass':
      checkAttributes(node, findings);
      checkParts(node.patterns);
      checkParts(node.kwd_patterns);
      break;
    case 'MatchStar':
      capture(node.name);
      break;
    case 'MatchAs':
      if (node.pattern !== null) checkPattern(node.pattern, mayAlwaysMatch, bound, findings);
      else if (!mayAlwaysMatch) {
        const what = node.name === null ? 'wildcard' : `name capture '${node.name}'`;
        findings.error(node, `${what} makes remaining patterns unreachable`);
      }
      capture(node.name);
      break;
    case 'MatchOr': {
      let first: Set<string> | undefined;
      for (const alternative of node.patterns) {
        const names = new Set<string>();
        checkPattern(alternative, mayAlwaysMatch && alternative === node.patterns.at(-1), names, findings);
        first ??= names;
        if (names.size !== first.size || [...first].some((name) => !names.has(name))) {
          findings.error(node, 'alternative patterns bind different names');
        }
      }
      first?.forEach(capture);
    }
  }
}
