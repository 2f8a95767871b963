/** Says why control went where it did, from the program's outline and two lines that ran one after the other. */
import { pythonLanguage } from '@codemirror/lang-python';
import { Text } from '@codemirror/state';

type Tree = ReturnType<typeof pythonLanguage.parser.parse>;
type SyntaxNode = Tree['topNode'];

const isLoop = (node: SyntaxNode): boolean => node.name === 'ForStatement' || node.name === 'WhileStatement';

function bodyAfter(keyword: SyntaxNode): SyntaxNode | null {
  let node: SyntaxNode | null = keyword;
  while (node !== null && node.name !== 'Body') node = node.nextSibling;
  return node;
}

function breakOutcome(keyword: SyntaxNode): string | undefined {
  for (let node = keyword; node.parent !== null; node = node.parent) {
    // A break in a loop's else belongs to the loop around that one.
    if (isLoop(node.parent) && node.prevSibling?.name !== 'else')
      return `\`break\` left the loop${node.parent.getChild('else') ? ', so its `else` is skipped' : ''}.`;
  }
  return undefined;
}

export class Branches {
  private readonly text: Text;
  private readonly tree: Tree;

  constructor(source: string) {
    this.text = Text.of(source.split('\n'));
    this.tree = pythonLanguage.parser.parse(source);
  }

  /** What came of line `from`, given that the same frame went on to line `to`. Code is between backticks. */
  explain(from: number, to: number | undefined): string | undefined {
    if (from > this.text.lines) return undefined;
    const { from: start, text } = this.text.line(from);
    const keyword = this.tree.resolveInner(start + text.search(/\S|$/), 1);
    if (keyword.name === 'break') return breakOutcome(keyword);
    if (keyword.name === 'continue') return '`continue` skipped the rest of this turn.';
    // A case that fits is followed by a step of its own, not by a line.
    if (keyword.name === 'case') return to === from ? undefined : `The case on line ${from} didn't fit.`;
    if (!['if', 'elif', 'while', 'for'].includes(keyword.name)) return undefined;
    const body = bodyAfter(keyword);
    const next = to ?? 0;
    if (body === null) return undefined;
    const [header, end] = [body.from, body.to - 1].map((offset) => this.text.lineAt(offset).number);
    // A body on its header's line leaves no step of its own, and a comprehension in the header has steps there.
    if (header === end || (next >= from && next <= header)) return undefined;
    const isEntered = next > header && next <= end;
    const statement = keyword.parent as SyntaxNode;
    const rest =
      !isEntered && isLoop(statement) && statement.getChild('else') ? ' There was no `break`, so its `else` runs.' : '';
    if (keyword.name === 'for')
      return `The loop on line ${from} ${isEntered ? 'took an item' : 'has no more items'}.${rest}`;
    return `The condition on line ${from} was ${isEntered}.${rest}`;
  }
}
