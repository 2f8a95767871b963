// The packed package under Windows's Node, in Wine. Except for Python 2's, each expected output in _windows is what
// CPython 3.13 for Windows printed there, given the same input and PYTHONIOENCODING=utf-8.
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { after, before, describe, test } from 'node:test';
import { runProcess } from '../../scripts/lib/processes.mjs';
import { Conversation, folderWith } from '../support/command.mjs';
import { projectWith, voomIn } from '../support/package.mjs';
import { NEEDS_RUNTIMES, runtimePath } from '../support/runtimes.mjs';
import { EMBEDDING, EMBEDDING_REPORT } from './programs.mjs';

const fixture = (name) => readFileSync(new URL(`_windows/${name}`, import.meta.url), 'utf8');

describe('Windows', NEEDS_RUNTIMES, () => {
  // Without the overrides, a new prefix asks to download .NET and a browser engine.
  const env = { WINEPREFIX: folderWith(), WINEDEBUG: '-all', WINEDLLOVERRIDES: 'mscoree,mshtml=' };

  /** The streams are files, because Node can't open one of Wine's Unix pipes, and Wine's server would hold it open. */
  async function wine(cwd, args, input = '') {
    const streams = folderWith({ input });
    const script = 'exec wine "$@" <"$0/input" >"$0/stdout" 2>"$0/stderr"';
    const { status } = await runProcess(['sh', '-c', script, streams, ...args], { cwd, env, timeout: 300_000 });
    const [stdout, stderr] = ['stdout', 'stderr'].map((name) => readFileSync(join(streams, name), 'utf8'));
    return { status, stdout, stderr };
  }

  const node = (cwd, args, input) => wine(cwd, [runtimePath('node-windows', 'node.exe'), ...args], input);

  before(async () => assert.equal((await wine(folderWith(), ['winecfg', '-v', 'win10'])).status, 0));
  after(() => wine(folderWith(), ['wineboot', '--kill']));

  for (const [name, ...options] of [['paths'], ['newlines'], ['imports'], ['python2', '-2']]) {
    test(`${name}.py prints what it does under CPython`, async () => {
      const cwd = await projectWith({ [`${name}.py`]: fixture(`${name}.py`) });
      const run = await node(cwd, [voomIn(cwd)[1], ...options, `${name}.py`], 'one\r\ntwo\r\n');
      assert.deepEqual(run, { status: 0, stdout: fixture(`${name}.out`), stderr: '' });
    });
  }

  /** The command at a console, which Wine makes of the terminal that `script` gives it. */
  async function atConsole(files, ...args) {
    const cwd = await projectWith(files);
    const words = ['wine', runtimePath('node-windows', 'node.exe'), voomIn(cwd)[1], ...args];
    const line = `cd '${cwd}' && stty -icrnl cols 80 rows 24 && exec ${words.map((word) => `'${word}'`).join(' ')}`;
    return new Conversation(['script', '-qec', line, '/dev/null'], { ...env, TERM: 'xterm', VOOM_HISTORY: '' });
  }

  test('a console reads and shows text beyond its code page', async () => {
    const main = 'for n in "12":\n    text = input(n + "?")\n    print(ascii(text) + text.upper())';
    const session = await atConsole({ 'main.py': main }, 'main.py');
    await session.expect('1?');
    session.send('é\r');
    await session.expect("'\\xe9'É");
    await session.expect('2?');
    session.send('ж\r');
    await session.expect("'\\u0436'Ж");
    assert.equal(await session.ended, 0);
  });

  test('the prompt has arrow keys', async () => {
    const session = await atConsole({}, '-q');
    await session.expect('>>>');
    session.send('ord("")\x1b[D\x1b[Dж\r');
    await session.expect('1078');
    await session.expect('>>>');
    session.send('exit(3)\r');
    assert.equal(await session.ended, 3);
  });

  test('Python and Sandbox run programs, and stop them', async () => {
    const run = await node(await projectWith({ 'main.js': EMBEDDING }), ['main.js']);
    assert.deepEqual([run.status, run.stderr], [0, '']);
    assert.deepEqual(JSON.parse(run.stdout), EMBEDDING_REPORT);
  });
});
