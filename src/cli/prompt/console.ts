// Where the prompt's lines come from. `input()` reads from the same place, so neither takes the other's lines.
import type { NodeHost } from '../../host/node/index.ts';
import { type Completer, Editor } from './editor.ts';
import { type LineReader, lineByLine, plainReader } from './lines.ts';

export class Console {
  readonly host: NodeHost;
  readonly reader: LineReader;
  readonly canEdit: boolean;
  complete: Completer = () => [[], ''];

  constructor(host: NodeHost) {
    const { stdin, stdout, stderr } = host;
    this.canEdit = stdin.isTerminal && stdout.isTerminal && process.env.TERM !== 'dumb';
    if (this.canEdit) {
      this.reader = new Editor(stdin, stdout, (line) => this.complete(line));
      this.host = { ...host, readLine: (prompt) => this.reader.readLine(prompt, false)?.text };
    } else {
      this.host = { ...host, stdin: lineByLine(stdin) };
      this.reader = plainReader(this.host.stdin, stderr);
    }
  }
}
