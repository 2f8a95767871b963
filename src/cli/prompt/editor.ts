// Line editing with Node's readline, which is fed one key at a time so that reading can block.
// The terminal is raw only while a line is being read, and no key beyond that line is taken from it.
import type { Interface } from 'node:readline';
import type { ReadStream } from 'node:tty';
import type { InputStream, OutputStream } from '../../host/host.ts';
import { builtinModule } from '../../host/node/builtin-modules.ts';
import { HISTORY_SIZE, loadHistory, saveToHistory } from './history.ts';
import type { Line, LineReader } from './lines.ts';

/** The words that could replace the end of a line, and that end. */
export type Completer = (line: string) => [words: string[], stem: string];

const INDENT = '    ';
const [CTRL_C, CTRL_D, CTRL_Z, ESCAPE] = ['\x03', '\x04', '\x1a', '\x1b'];
const [MARK_PASTES, STOP_MARKING_PASTES] = ['\x1b[?2004h', '\x1b[?2004l'];
const [PASTE_START, PASTE_END] = ['\x1b[200~', '\x1b[201~'];
const DEFAULT_COLUMNS = 80;

/** Takes off the indentation that all lines share, as text copied from a page or a function has. */
function dedent(lines: string[]): string[] {
  const margin = lines.reduce((least, line) => (line.trim() ? Math.min(least, line.search(/\S/)) : least), Infinity);
  return lines.map((line) => line.slice(margin));
}

export class Editor implements LineReader {
  private readonly terminal: ReadStream;
  private readonly readline: Interface;
  private readonly keys = new (builtinModule('node:stream').PassThrough)();
  private readonly decoder = new TextDecoder();
  private readonly size = { columns: DEFAULT_COLUMNS };
  /** The lines of a paste that have yet to be entered. The last stays open for editing. */
  private pasted: string[] = [];
  private entered: string | undefined;

  constructor(
    private readonly input: InputStream,
    private readonly output: OutputStream,
    complete: Completer,
  ) {
    this.terminal = new (builtinModule('node:tty').ReadStream)(0);
    // Node has just made the terminal non-blocking, which would leave us polling it.
    (this.terminal as { _handle?: { setBlocking?(on: boolean): void } })._handle?.setBlocking?.(true);
    const screen = new (builtinModule('node:stream').Writable)({
      write(bytes: Uint8Array, _encoding, done) {
        output.write(bytes);
        done();
      },
    });
    this.size = Object.assign(screen, this.size);
    this.readline = builtinModule('node:readline').createInterface({
      input: this.keys,
      output: screen,
      terminal: true,
      completer: complete,
      history: loadHistory().reverse(),
      historySize: HISTORY_SIZE,
      crlfDelay: 0,
    });
    this.readline.on('line', (text) => {
      this.entered = text;
    });
  }

  readLine(prompt: string, isCode: boolean): Line | undefined {
    this.setRaw(true);
    try {
      this.size.columns = this.terminalWidth();
      this.entered = undefined;
      this.readline.setPrompt(prompt);
      this.readline.prompt();
      let isPasted = this.typePastedLine();
      while (this.entered === undefined) {
        const key = this.nextKey();
        if (key === undefined || (key === CTRL_D && this.readline.line === '')) return undefined;
        this.press(key);
        isPasted = this.typePastedLine();
      }
      if (isCode) saveToHistory(this.entered);
      return { text: this.entered, isPasted };
    } catch (failure) {
      this.discardLine();
      throw failure;
    } finally {
      this.setRaw(false);
    }
  }

  private press(key: string): void {
    if (key === CTRL_C) throw { code: 'EINTR' };
    const { line, cursor } = this.readline;
    if (key === CTRL_Z) this.suspend();
    else if (key === PASTE_START) this.readPaste();
    else if (key === '\t' && /(^|\s)$/.test(line.slice(0, cursor))) this.readline.write(INDENT);
    else this.keys.emit('data', key);
  }

  /** One character, or one whole escape sequence. */
  private nextKey(): string | undefined {
    const byte = new Uint8Array(1);
    let key = '';
    while (key === '' || (key[0] === ESCAPE && /^(O|\[[\d;]*)?$/.test(key.slice(1)))) {
      if (this.input.read(byte, true) === 0) return undefined;
      key += this.decoder.decode(byte, { stream: true });
    }
    return key;
  }

  private readPaste(): void {
    let text = '';
    for (let key = this.nextKey(); key !== undefined && key !== PASTE_END; key = this.nextKey()) text += key;
    const lines = text.split(/\r\n?|\n/);
    const startsStatement = lines.length > 1 && this.readline.line === '' && !/^\.\.\./.test(this.readline.getPrompt());
    this.pasted = startsStatement ? dedent(lines) : lines;
  }

  /** Whether that entered a line. */
  private typePastedLine(): boolean {
    const text = this.pasted.shift();
    if (text === undefined) return false;
    this.readline.write(text);
    if (this.pasted.length > 0) this.readline.write('', { name: 'return' });
    return this.pasted.length > 0;
  }

  private discardLine(): void {
    this.pasted = [];
    this.readline.write('', { name: 'end' });
    this.output.write('\n');
    // Readline has no call that abandons a line.
    Object.assign(this.readline, { line: '', cursor: 0, prevRows: 0, historyIndex: -1 });
  }

  private suspend(): void {
    if (process.platform === 'win32') return;
    this.setRaw(false);
    process.kill(process.pid, 'SIGTSTP');
    this.setRaw(true);
    this.readline.prompt(true);
  }

  private setRaw(isRaw: boolean): void {
    this.terminal.setRawMode(isRaw);
    this.output.write(isRaw ? MARK_PASTES : STOP_MARKING_PASTES);
  }

  private terminalWidth(): number {
    const size: number[] = [];
    (this.terminal as { _handle?: { getWindowSize?(into: number[]): void } })._handle?.getWindowSize?.(size);
    return size[0] || DEFAULT_COLUMNS;
  }
}
