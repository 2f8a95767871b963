/** The built-in functions that reach the outside: imports, files, input, and what `site` adds in CPython. */
import {
  asKeywords,
  asRest,
  attempt,
  builtinType,
  callMethod,
  callWithKeywords,
  def,
  defineType,
  Exc,
  error,
  makeStr,
  type NativeFunction,
  None,
  newException,
  optionalValue,
  PyBytes,
  PyObject,
  runtimeError,
  S,
  strObject,
  strText,
  textValue,
  typeError,
  type Value,
} from '../define/index.ts';
import { importAttribute } from './imports/load.ts';
import { importFunction } from './imports/statements.ts';
import { openFunction, writeDroppedFiles } from './io/index.ts';
import { flushQuietly, sysAttribute } from './streams.ts';

function inputStream(name: string): Value {
  const stream = S.interpreter.sys.get(name) ?? None;
  if (stream === None) throw runtimeError(`input(): lost sys.${name}`);
  return stream;
}

const input = def('input(prompt="", /)', 'Read a line, without its newline.', [optionalValue], (prompt) => {
  const { host, sys } = S.interpreter;
  const [stdin, stdout, stderr] = ['stdin', 'stdout', 'stderr'].map(inputStream);
  flushQuietly(stderr);
  const isOriginal = stdin === sys.get('__stdin__') && stdout === sys.get('__stdout__');
  if (host.readLine !== undefined && isOriginal && host.stdin?.isTerminal && host.stdout?.isTerminal) {
    flushQuietly(stdout);
    return readTerminal(prompt === undefined ? '' : strText(prompt));
  }
  if (prompt !== undefined) callMethod(stdout, 'write', strObject(prompt));
  flushQuietly(stdout);
  const line = callMethod(stdin, 'readline');
  const text = textValue(line);
  if (text === undefined && !(line instanceof PyBytes)) throw typeError('object.readline() returned non-string');
  if (text === '') throw error(Exc.EOFError, 'EOF when reading a line');
  return text?.endsWith('\n') ? makeStr(text.slice(0, -1)) : line;
});

function readTerminal(prompt: string): Value {
  for (;;) {
    let line: string | undefined;
    try {
      writeDroppedFiles();
      line = S.interpreter.host.readLine?.(prompt);
    } catch (failure) {
      if ((failure as { code?: string }).code !== 'EINTR') throw failure;
      S.interpreter.host.takeInterrupt?.();
      S.interpreter.onInterrupt();
      continue;
    }
    if (line === undefined) throw error(Exc.EOFError);
    return makeStr(line);
  }
}

const breakpoint = def(
  'breakpoint(*args, **kws)',
  'Call sys.breakpointhook.',
  [asRest, asKeywords],
  (args, keywords) => {
    S.interpreter.importModule('sys');
    return callWithKeywords(sysAttribute('breakpointhook'), args, keywords);
  },
);

/** A builtin whose repr tells a person at the prompt how to use it. */
class Hint extends PyObject {
  constructor(
    readonly text: string,
    readonly action: NativeFunction,
  ) {
    super();
  }
}

defineType<Hint>(builtinType('_sitebuiltins.Hint', Hint), {
  doc: 'A command for the interactive prompt.',
  slots: { __repr__: (self) => self.text, __call__: (self, args, names) => self.action.call(args, names) },
});

function quitter(name: string): Hint {
  const leave = def(`${name}(code=None)`, 'Leave the program.', [optionalValue], (code = None) => {
    attempt(
      () => callMethod(sysAttribute('stdin'), 'close'),
      () => None,
    );
    throw newException(Exc.SystemExit, code);
  });
  return new Hint(`Use ${name}() or Ctrl-D (i.e. EOF) to exit`, leave);
}

function notice(name: string, text: string): Hint {
  const show = def(`${name}()`, 'Print the notice.', [], () => {
    callMethod(sysAttribute('stdout'), 'write', `${text}\n`);
    return None;
  });
  return new Hint(text, show);
}

const help = def('help(*args, **kwds)', 'Show documentation.', [asRest, asKeywords], (args, keywords) =>
  callWithKeywords(importAttribute('pydoc', 'help'), args, keywords),
);

export const COPYRIGHT =
  'Copyright (c) the Voom authors.\n\nThe standard library is Copyright (c) 2001-2024 Python Software Foundation.\nAll Rights Reserved.';

/** By name. They hold no state, so every interpreter has the same ones. */
export function systemBuiltins(): Record<string, Value> {
  return {
    __import__: importFunction,
    open: openFunction,
    input,
    breakpoint,
    help: new Hint('Type help() for interactive help, or help(object) for help about object.', help),
    exit: quitter('exit'),
    quit: quitter('quit'),
    copyright: notice('copyright', COPYRIGHT),
    credits: notice('credits', "Voom runs CPython's standard library, the work of the Python community."),
    license: notice('license', 'Voom is under the MIT licence, and its standard library under the PSF licence.'),
  };
}
