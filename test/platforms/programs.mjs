// What the tests of other platforms run.
import { LIBRARY_PROGRAM, LIBRARY_RESULT } from '../package/programs.mjs';

/** For the command. */
export const COMMAND = `${LIBRARY_PROGRAM.replace(/^json.*/m, 'print($&)')}
import gc, os, weakref

word = Word('dropped', 7)
reference = weakref.ref(word)
gc.collect()
del word
gc.collect()
print(reference())

try:
    os.stat('main.py/x')
except OSError as error:
    print(type(error).__name__)

os.mkdir('before')
os.chdir('before')
os.getcwd()
os.rename('../before', '../after')
print(os.path.basename(os.getcwd()))
os.chdir('..')
os.rmdir('after')
`;

export const COMMAND_OUTPUT = `${LIBRARY_RESULT}\nNone\nNotADirectoryError\nafter\n`;

/** A module that uses `Python` and `Sandbox`. It leaves a sandbox open, which must not keep the process alive. */
export const EMBEDDING = `
import { writeSync } from 'node:fs';
import { Python } from 'voom-python';
import { Sandbox } from 'voom-python/sandbox';
const source = ${JSON.stringify(LIBRARY_PROGRAM)};
const limits = { timeMs: 60000, memoryMb: 64 };
const failure = (run) => run.then(String, (error) => error.limit ?? error.type ?? error.name);
const sandbox = new Sandbox({ limits });
const seen = {
  inProcess: new Python().run(source),
  sandboxed: await sandbox.run(source),
  abort: await failure(sandbox.run('while True: pass', { signal: AbortSignal.timeout(300) })),
  afterAbort: await failure(sandbox.run('Word.__name__')),
  bomb: await failure(sandbox.run('kept = []\\nwhile True: kept.append([str(len(kept)) * 100])')),
  afterBomb: await sandbox.run('1 + 1'),
};
await sandbox.close();
seen.unclosed = await new Sandbox({ limits }).run('3');
writeSync(1, JSON.stringify(seen));`;

export const EMBEDDING_REPORT = {
  inProcess: LIBRARY_RESULT,
  sandboxed: LIBRARY_RESULT,
  abort: 'TimeoutError',
  afterAbort: 'Word',
  bomb: 'memoryMb',
  afterBomb: 2,
  unclosed: 3,
};
