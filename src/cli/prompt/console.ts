// Where the prompt's lines come from. `input()` reads from the same place, so neither takes the other's lines.
import type { NodeHost } from '../../host/node/index.ts';
import { SIGNALLED } from '../../host/node/standard-streams.ts';
import { type Completer, Editor } from './editor.ts';
import { type LineReader, lineByLine, plainReader } from './lines.ts';

export class Console {
  readonly host: NodeHost;
  readonly reader: LineReader;
  readonly canEdit: boolean;
  complete: Completer = () => [[], ''];
  /** Runs the handlers of signals other than Ctrl+C. Unless one raises, the line being typed is kept. */
  onSignal: () => void = () => {};

  constructor(host: NodeHost) {
    const { stdout, stderr } = host;
    const read = (into: Uint8Array, isRaw?: boolean): number => {
      for (; ; this.onSignal()) {
        try {
          return host.stdin.read(into, isRaw);
        } catch (failure) {
          if (failure !== SIGNALLED) throw failure;
        }
      }
    };
    const stdin = { ...host.stdin, read };
    this.canEdit = stdin.isTerminal && stdout.isTerminal && process.env.TERM !== 'dumb';
    if (this.canEdit) {
      this.reader = new Editor(stdin, stdout, (line) => this.complete(line));
      this.host = { ...host, stdin, readLine: (prompt) => this.reader.readLine(prompt, false)?.text };
    } else {
      this.host = { ...host, stdin: lineByLine(stdin) };
      this.reader = plainReader(this.host.stdin, stderr);
    }
  }
}
