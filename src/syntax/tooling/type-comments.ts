/** `ast.parse(..., type_comments=True)`: gives each `# type:` comment to the node that it describes. */
import type { Mod, Node, Span } from '../ast.ts';
import { syntaxErrorAt } from '../errors.ts';
import type { Token } from '../tokens/token.ts';
import { Tokenizer } from '../tokens/tokenizer.ts';
import { eachNode } from './nodes.ts';

const PREFIX = /^#[ \t]*type:[ \t]*/;
const IGNORE = /^ignore(?![a-zA-Z\d\x80-\uffff])/;

/** The tokens that matter to the grammar, type comments included, and the `# type: ignore` comments. */
function scan(text: string): { tokens: Token[]; ignores: object[] } {
  const tokenizer = new Tokenizer(text, undefined, true);
  const tokens: Token[] = [];
  const ignores: object[] = [];
  for (let token = tokenizer.next(); token.type !== 'ENDMARKER'; token = tokenizer.next()) {
    if (token.type === 'NL' || token.col < 0 || (token.type === 'COMMENT' && !PREFIX.test(token.text))) continue;
    const body = token.type === 'COMMENT' ? token.text.replace(PREFIX, '') : '';
    if (IGNORE.test(body)) ignores.push({ kind: 'TypeIgnore', lineno: token.line, tag: body.replace(IGNORE, '') });
    else tokens.push(token);
  }
  return { tokens, ignores };
}

/** The index of the first token that starts at or after a position. */
function indexAt(tokens: readonly Token[], line: number, col: number): number {
  let [low, high] = [0, tokens.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (tokens[middle].line < line || (tokens[middle].line === line && tokens[middle].col < col)) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** The indexes at which a node's type comment may stand. */
function placesFor(node: Node, tokens: readonly Token[]): number[] {
  const after = ({ endLine, endCol }: Span): number => indexAt(tokens, endLine, endCol);
  const afterHeader = ([first]: readonly Span[]): number => {
    const decorators = (first as { decorator_list?: Span[] }).decorator_list;
    const { line, col } = decorators?.[0] ?? first;
    let index = indexAt(tokens, line, col);
    while (tokens[index - 1].type !== ':') index--;
    return index;
  };
  switch (node.kind) {
    case 'Assign':
      return [after(node)];
    case 'For':
    case 'AsyncFor':
    case 'With':
    case 'AsyncWith':
      return [afterHeader(node.body)];
    case 'FunctionDef':
    case 'AsyncFunctionDef': {
      const index = afterHeader(node.body);
      return [index, index + 1, index + 2].filter((at) => at === index || tokens[at - 1]?.type === 'NEWLINE');
    }
    case 'arg': {
      const { level } = tokens[after(node) - 1];
      let index = after(node);
      const endsParameter = (token: Token): boolean =>
        token.level < level || (token.level === level && /^(?:,|COMMENT|NEWLINE)$/.test(token.type));
      while (index < tokens.length && !endsParameter(tokens[index])) index++;
      return level === 0 ? [] : [tokens[index]?.type === ',' ? index + 1 : index];
    }
    default:
      return [];
  }
}

export function attachTypeComments(tree: Mod, text: string): void {
  const { tokens, ignores } = scan(text);
  const unclaimed = new Set(tokens.filter((token) => token.type === 'COMMENT'));
  eachNode(tree, (node) => {
    const [comment, second] = placesFor(node, tokens)
      .map((index) => tokens[index])
      .filter((token) => unclaimed.delete(token));
    if (second !== undefined) throw syntaxErrorAt(second, 'Cannot have two type comments on def');
    if (comment !== undefined) Object.assign(node, { type_comment: comment.text.replace(PREFIX, '') });
  });
  for (const comment of unclaimed) {
    const isAfterStar = tokens[tokens.indexOf(comment) - 2]?.type === '*' && comment.level > 0;
    throw syntaxErrorAt(comment, isAfterStar ? 'bare * has associated type comment' : 'invalid syntax');
  }
  Object.assign(tree, { type_ignores: ignores });
}
