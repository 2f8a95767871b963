// The prompt: read a statement, run it, show its value.
import { readFileSync } from 'node:fs';
import type { Outcome, Session } from '../../api/session.ts';
import { codeOf } from '../../host/node/descriptors.ts';
import { attempt, PyException, strText } from '../../runtime/index.ts';
import { type Job, versionText } from '../program.ts';
import { complete } from './completion.ts';
import type { Console } from './console.ts';
import { StatementReader } from './statements.ts';

const PROMPTS = { ps1: '>>> ', ps2: '... ' };
/** The bits of `co_flags` that a `__future__` import sets, and later statements inherit. */
const FUTURE_FLAGS = 0x1400000;

function promptText({ interpreter }: Session, name: keyof typeof PROMPTS): string {
  return interpreter.run(() =>
    attempt(
      () => strText(interpreter.sys.get(name) ?? ''),
      () => '',
    ),
  );
}

function greet(session: Session, { host }: Console, { options }: Job): Outcome | undefined {
  if (!options.switches.includes('q'))
    host.stderr.write(`${versionText(options)}\nType "help" for more information, "exit()" to leave.\n`);
  const startup = options.switches.includes('E') ? undefined : process.env.PYTHONSTARTUP;
  if (!startup) return undefined;
  let source: Uint8Array;
  try {
    source = readFileSync(startup);
  } catch (failure) {
    host.stderr.write(`Could not open PYTHONSTARTUP (${codeOf(failure)}): ${startup}\n`);
    return undefined;
  }
  return session.runSource(source, startup);
}

/** Gives the exit status. */
export function runPrompt(session: Session, terminal: Console, job: Job): number {
  const { host } = terminal;
  const { sys } = session.interpreter;
  for (const [name, text] of Object.entries(PROMPTS)) if (!sys.has(name)) sys.set(name, text);
  terminal.complete = (line) => complete(session, line);
  const statements = new StatementReader(
    terminal.reader,
    (isFirst) => promptText(session, isFirst ? 'ps1' : 'ps2'),
    session.dialect?.parse,
  );
  let outcome = job.options.program.kind === 'stdin' ? greet(session, terminal, job) : undefined;
  let flags = 0;
  while (!outcome?.isExit) {
    session.flush();
    let source: string | undefined;
    try {
      source = statements.read();
    } catch (failure) {
      // A signal handler has raised it.
      if (failure instanceof PyException) {
        statements.discard();
        outcome = session.guard(() => {
          throw failure;
        });
        continue;
      }
      if (codeOf(failure) !== 'EINTR') return 1;
      host.takeInterrupt?.();
      statements.discard();
      host.stderr.write(terminal.canEdit ? 'KeyboardInterrupt\n' : '\nKeyboardInterrupt\n');
      continue;
    }
    if (source === undefined) {
      host.stderr.write('\n');
      return 0;
    }
    if (terminal.canEdit && /^(exit|quit)\n$/.test(source) && !session.globals.has(source.trim())) return 0;
    if (source === '') continue;
    outcome = session.guard(() => {
      const code = session.compile(source, '<stdin>', 'single', flags);
      flags |= code.flags & FUTURE_FLAGS;
      session.execute(code);
    });
  }
  return outcome.status;
}
