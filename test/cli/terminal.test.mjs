// The prompt on a real pseudo-terminal, which util-linux's `script` provides.
import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { describe, it } from 'node:test';
import { voomCommand } from '../../scripts/lib/project.mjs';
import { Conversation, folderWith } from '../support/command.mjs';

const hasScript = spawnSync('script', ['--version'], { encoding: 'utf8' }).stdout?.includes('util-linux');
const [UP, LEFT, BACKSPACE, CTRL_C, CTRL_D] = ['\x1b[A', '\x1b[D', '\x7f', '\x03', '\x04'];
const pasted = (text) => `\x1b[200~${text}\x1b[201~\r`;

function onTerminal(args, history = '') {
  const command = [...voomCommand, ...args].map((word) => `'${word}'`).join(' ');
  return new Conversation(['script', '-qefc', `stty cols 91 rows 33; exec ${command}`, '/dev/null'], {
    TERM: 'xterm',
    VOOM_HISTORY: history,
  });
}

/** Types each step's keys at a fresh prompt and waits for its text, then leaves. */
async function typeAtPrompt(steps, history) {
  const terminal = onTerminal(['-q'], history);
  for (const [keys, text, prompt = '>>> '] of steps) {
    await terminal.expect(prompt);
    terminal.send(keys);
    await terminal.expect(text);
  }
  await terminal.expect('>>> ');
  terminal.send(CTRL_D);
  assert.equal(await terminal.ended, 0);
}

describe('the prompt on a terminal', { skip: !hasScript, concurrency: 2 }, () => {
  it('edits lines', () =>
    typeAtPrompt([
      [`6 * 8${BACKSPACE}7\r`, '42\r\n'],
      [`len("é")${LEFT}${LEFT}界\r`, '2\r\n'],
    ]));

  it('suggests -2 for a program that only Python 2 can parse', async () => {
    const terminal = onTerminal(['-c', 'print 1']);
    await terminal.expect('Missing parentheses');
    await terminal.expect('`voom -2`');
    assert.equal(await terminal.ended, 1);
  });

  it('completes names and attributes', () =>
    typeAtPrompt([
      ['divm\t(7, 2)\r', '(3, 1)'],
      ['str.swapc\t("Ab")\r', "'aB'"],
    ]));

  it('keeps its history between sessions', async () => {
    const history = join(folderWith(), 'history');
    await typeAtPrompt(
      [
        ['6 * 7\r', '42\r\n'],
        [`${UP}0\r`, '420\r\n'],
      ],
      history,
    );
    await typeAtPrompt([[`${UP}0\r`, '4200\r\n']], history);
  });

  it('reads a block', () =>
    typeAtPrompt([
      ['for i in [6]:\r', '\n'],
      ['\tprint(i * 7)\r', '\n', '... '],
      ['\r', '42\r\n', '... '],
    ]));

  it('takes a pasted example without its results', () =>
    typeAtPrompt([[pasted('>>> def f(x):\r...     return x * 7\r...\r>>> f(1)\rseven, or so\r>>> f(6)\r'), '42\r\n']]));

  it('takes a pasted block with empty lines', () =>
    typeAtPrompt([[pasted('def f():\r    x = 6\r\r    return x * 7\rf()\r'), '42\r\n']]));

  it('survives Ctrl+C in a line, a loop and input()', () =>
    typeAtPrompt([
      [`half a line${CTRL_C}`, 'KeyboardInterrupt'],
      ['exec("print(6 * 7)\\nwhile True: pass")\r', '42\r\n'],
      [CTRL_C, 'KeyboardInterrupt', ''],
      ['input(6 * 7)\r', '42'],
      [CTRL_C, 'KeyboardInterrupt', ''],
      ['input(6 * 7)\r', '42'],
      ['text\r', "'text'", ''],
    ]));

  it('tells a program of the terminal', async () => {
    const terminal = onTerminal([
      '-c',
      'import os, sys; print(*os.get_terminal_size(), sys.stdout.isatty()); print(input("? ") * 2)',
    ]);
    await terminal.expect('91 33 True\r\n? ');
    terminal.send('ab\r');
    await terminal.expect('abab');
    assert.equal(await terminal.ended, 0);
  });
});
