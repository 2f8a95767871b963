/** Wires the page's parts together, and runs programs. */
import { LimitError, type PromptStatus, PythonError, type TraceError } from 'voom-python/sandbox';
import { Documents } from './documents.ts';
import { byId, onClick } from './dom.ts';
import { Editor } from './editor.ts';
import { Entry } from './entry.ts';
import type { Dialect, Program } from './formats.ts';
import { FILENAME, Output } from './output.ts';
import { LIMITS, Runner } from './runner.ts';
import { Stepper } from './stepper/stepper.ts';
import { StylePanel } from './style-panel.ts';

const dialect = byId<HTMLSelectElement>('dialect');
const editor = new Editor(byId('editor'), edited);
const output = new Output(byId('output'), byId('terminal'), (line) => editor.jumpTo(line));
const entry = new Entry(output, { execute: prompt, stop, beforePrompt: () => stepper.close() });
const stepper = new Stepper(editor, output);
const style = new StylePanel(editor, program);
const documents = new Documents(load);
const runner = new Runner({
  stdout: (text) => output.write('stdout', text),
  stderr: (text) => output.write('stderr', text),
  async stdin() {
    const asker = running;
    setStatus('Waiting for input');
    const line = await entry.readLine();
    if (running === asker) setStatus('Running…');
    return line;
  },
});

let running: AbortController | undefined;
/** The source that the interpreter's `main.py` came from. */
let ranSource: string | undefined;

function program(): Program {
  return { source: editor.source, dialect: dialect.value as Dialect };
}

function setStatus(text: string): void {
  byId('status').textContent = text;
}

function setRunning(controller: AbortController | undefined, status: string): void {
  const stopButton = byId<HTMLButtonElement>('stop');
  running = controller;
  if (controller === undefined && document.activeElement === stopButton) byId('run').focus();
  stopButton.disabled = controller === undefined;
  document.body.classList.toggle('busy', controller !== undefined);
  if (controller === undefined) entry.offerPrompt();
  else entry.wait();
  output.writeLine('note', '');
  setStatus(status);
}

function stop(): void {
  if (running === undefined) return;
  running.abort();
  setRunning(undefined, 'Stopped');
}

function clear(): void {
  stepper.close();
  output.replace([]);
}

function load({ source, dialect: version }: Program): void {
  stop();
  clear();
  setStatus('');
  dialect.value = version;
  runner.setDialect(version);
  editor.load(source);
  style.refresh();
}

function edited(): void {
  stepper.close();
  // The editor takes no change while it is reporting one.
  queueMicrotask(() => editor.underline('error', []));
  documents.save(program());
  style.refresh();
}

function underline({ type, message, filename, line, ...place }: TraceError): void {
  if (filename !== FILENAME || line === undefined || editor.source !== ranSource || type === 'SystemExit') return;
  editor.underline('error', [{ ...place, line, message: `${type}: ${message}` }]);
  editor.reveal(line);
}

/** Tells the user, and gives the status to show. */
function report(failure: unknown): string {
  if (failure instanceof PythonError && failure.type === 'SystemExit') {
    output.writeLine('note', ['', '0', 'None'].includes(failure.message) ? '' : `Exited: ${failure.message}`);
    return 'Finished';
  }
  if (failure instanceof PythonError) {
    output.writeLine('stderr', failure.traceback);
    underline({ ...failure, message: failure.message });
    return failure.type;
  }
  if (failure instanceof LimitError) {
    const excess =
      failure.limit === 'outputBytes'
        ? `printed more than ${LIMITS.outputBytes / 1e6} MB`
        : `used more than ${LIMITS.memoryMb} MB of memory`;
    output.writeLine('note', `The program was stopped: it ${excess}.`);
    return 'Stopped';
  }
  output.writeLine('stderr', `The program couldn't be run: ${(failure as Error).message}`);
  return 'Failed';
}

/** Gives undefined if the work failed or was stopped. */
async function perform<Result>(
  work: (signal: AbortSignal) => Promise<Result>,
  status: string,
): Promise<Result | undefined> {
  const controller = new AbortController();
  const { signal } = controller;
  setRunning(controller, 'Running…');
  try {
    const result = await work(signal);
    setRunning(undefined, status);
    return result;
  } catch (failure) {
    if (!signal.aborted) setRunning(undefined, report(failure));
    return undefined;
  } finally {
    runner.prepare();
  }
}

/** Gives the source to run. */
function begin(): string {
  stop();
  clear();
  entry.discard();
  editor.underline('error', []);
  ranSource = editor.source;
  return ranSource;
}

function run(): void {
  const source = begin();
  perform((signal) => runner.fresh().run(source, { filename: FILENAME, signal }), 'Finished');
}

async function trace(): Promise<void> {
  const source = begin();
  const recorded = await perform((signal) => runner.fresh().trace(source, { filename: FILENAME, signal }), '');
  if (recorded === undefined) return;
  const { steps, error } = recorded;
  if (error !== undefined) underline(error);
  if (steps.length > 0 && editor.source === source) stepper.open(recorded);
  else if (error !== undefined) setStatus(report(new PythonError(error)));
}

function prompt(source: string): Promise<PromptStatus | undefined> {
  return perform((signal) => runner.current().prompt(source, { signal }), '');
}

onClick('run', run);
onClick('trace', trace);
onClick('stop', stop);
onClick('clear', clear);
onClick('share', () => documents.share(program()));
dialect.addEventListener('change', () => {
  stop();
  runner.setDialect(program().dialect);
  edited();
});
addEventListener('keydown', (event) => {
  const action = event.key === 'Enter' ? (event.shiftKey ? trace : run) : event.key === '.' ? stop : undefined;
  if (action === undefined || !(event.ctrlKey || event.metaKey)) return;
  event.preventDefault();
  action();
});

documents.open();
