/** `ast.parse(..., feature_version=...)`: refuses syntax that an earlier Python 3 lacked. */
import type { Mod, Node, Span } from '../ast.ts';
import { syntaxErrorAt } from '../errors.ts';
import { Tokenizer } from '../tokens/tokenizer.ts';
import { eachNode } from './nodes.ts';

type Feature = readonly [minor: number, subject: string];

const BY_KIND: Partial<Record<Node['kind'], Feature>> = {
  AsyncFunctionDef: [5, 'Async functions are'],
  AsyncFor: [5, 'Async for loops are'],
  AsyncWith: [5, 'Async with statements are'],
  Await: [5, 'Await expressions are'],
  AnnAssign: [6, 'Variable annotation syntax is'],
  NamedExpr: [8, 'Assignment expressions are'],
  Match: [10, 'Pattern matching is'],
  TryStar: [11, 'Except* expressions are'],
  TypeAlias: [12, 'Type statement is'],
};

function featuresOf(node: Node): (Feature | false | undefined)[] {
  const parameters = 'type_params' in node ? node.type_params : [];
  const hasSlash = 'args' in node && 'posonlyargs' in node.args ? node.args.posonlyargs.length > 0 : false;
  return [
    parameters.some((parameter) => parameter.default_value !== null) && [13, 'Type parameter defaults are'],
    parameters.length > 0 && [12, 'Type parameter lists are'],
    hasSlash && [8, 'Positional-only parameters are'],
    'generators' in node && node.generators.some((clause) => clause.is_async) && [6, 'Async comprehensions are'],
    'op' in node && node.op === 'MatMult' && [5, "The '@' operator is"],
    BY_KIND[node.kind],
  ];
}

export function checkVersion(tree: Mod, text: string, minor: number): void {
  const insist = ([needed, subject]: Feature, span: Span): void => {
    if (minor < needed) throw syntaxErrorAt(span, `${subject} only supported in Python 3.${needed} and greater`);
  };
  const tokenizer = new Tokenizer(text, undefined);
  for (let token = tokenizer.next(); token.type !== 'ENDMARKER'; token = tokenizer.next()) {
    if (token.type === 'NUMBER' && token.text.includes('_')) insist([6, 'Underscores in numeric literals are'], token);
  }
  eachNode(tree, (node) => {
    if ('line' in node) for (const feature of featuresOf(node)) if (feature) insist(feature, node);
  });
}
