import assert from 'node:assert/strict';
import { voomCommand } from '../../scripts/lib/project.mjs';
import { Conversation, voom } from '../support/command.mjs';
import { playgroundTest } from './page.mjs';

playgroundTest('a run starts afresh, and the prompt goes on from it', async (playground) => {
  await playground.run('import json\nx = 20\nprint(json.dumps([x]), end="")');
  await playground.enter('prompt', 'for i in (1, 2):');
  await playground.waitFor('#prompt', '...');
  await playground.enter('prompt', 'x + i');
  await playground.enter('prompt', '');
  await playground.idle();
  assert.equal(await playground.text('#output'), '[20]\n>>> for i in (1, 2):\n...     x + i\n...\n21\n22\n');
  await playground.run('x');
  await playground.waitFor('#status', 'NameError');
});

for (const serviceWorkers of ['allow', 'block']) {
  playgroundTest(
    `input() is typed in the console (service workers: ${serviceWorkers})`,
    async (playground, page) => {
      await playground.run('print("hi")\nprint(input("a? ") + input("b? "))\ninput()');
      await playground.waitFor('#prompt', 'a?');
      await playground.enter('input', 'é');
      await playground.enter('input', '2');
      await playground.waitFor('#output', 'é2');
      await playground.waitFor('#status', 'Waiting for input');
      await page.keyboard.press('Control+d');
      await playground.waitFor('#status', 'EOFError');
      assert.match(await playground.text('#output'), /^hi\na\? é\nb\? 2\né2\n/);
    },
    { serviceWorkers },
  );
}

playgroundTest('Stop ends a loop, a flood and a wait for input', async (playground, page) => {
  const programs = [
    ['print("begun")\nwhile True: pass', '#output', 'begun'],
    ['import time\nwhile True:\n    print("y" * 20)\n    sum(range(2000))', '#output', 'Earlier output is not shown'],
    ['input("well?")', '#prompt', 'well?'],
  ];
  for (const [source, selector, sign] of programs) {
    await playground.run(source);
    await playground.waitFor(selector, sign);
    await page.click('#stop');
    assert.equal(await playground.text('#status'), 'Stopped');
    await playground.enter('prompt', '6 * 7');
    await playground.waitFor('#output', /42\n$/);
  }
});

playgroundTest('a flood ends at the limit, and the page keeps only its end', async (playground) => {
  await playground.run('while True: print("x" * 999)');
  await playground.waitFor('#output', 'it printed more than 10 MB');
  assert.ok((await playground.text('#output')).length < 51_000);
});

playgroundTest('an error is underlined, and its traceback jumps to the code', async (playground, page) => {
  await playground.run('def f():\n    return "😀" + str(1 / 0)\n\nf()');
  await playground.waitFor('#status', 'ZeroDivisionError');
  assert.equal((await page.locator('.cm-lintRange-error').allTextContents()).join(''), '1 / 0');
  await page.click('text=File "main.py", line 2');
  await page.keyboard.type('#');
  assert.match(await playground.source(), /\n {4}#return/);
  assert.equal(await page.locator('.cm-lintRange-error').count(), 0);
  await playground.write('x = 1 +* 2');
  await page.click('#trace');
  await playground.waitFor('#status', 'SyntaxError');
  assert.equal(await playground.text('.cm-lintRange-error'), '*');
});

playgroundTest('output and values are text', async (playground, page) => {
  await playground.trace('s = ["<img src=x>"]\nprint(s[0])\nraise ValueError(s[0])');
  await page.click('#last');
  for (const part of ['#output', '#memory', '#story']) assert.match(await playground.text(part), /<img src=x>/);
  assert.equal(await page.locator('main img').count(), 0);
});

playgroundTest('the version can be switched', async (playground, page) => {
  await page.selectOption('#dialect', '2.7');
  await playground.run('print 7 / 2, raw_input("n? ")');
  await playground.enter('input', 'x');
  await playground.waitFor('#status', 'Finished');
  assert.equal(await playground.text('#output'), '3 n? x\nx\n');
});

playgroundTest('style findings load on demand, and are those of the command', async (playground, page, site) => {
  const source = 'def f(a=[]):\n    return a and 0 or 1\n';
  await playground.write(source);
  assert.ok(!site.sent.some((file) => file.includes('ruff')));
  await page.check('#style-switch');
  await playground.waitFor('#style-summary', '4 style findings');
  const { stdout } = await voom(['--style', 'a.py'], { files: { 'a.py': source } });
  const expected = stdout
    .trim()
    .split('\n')
    .map((line) => line.replace(/a\.py:(\S+): (\S+) /, '$1$2').replaceAll('`', ''));
  assert.deepEqual(await page.locator('#style-list li').allTextContents(), expected);
  await playground.write('"""Fine."""\n');
  await playground.waitFor('#style-summary', 'No style findings');
});

playgroundTest('voom --playground serves it', async (playground, page) => {
  const server = new Conversation([...voomCommand, '--playground', '0']);
  try {
    const [url] = /http:\/\/127\.0\.0\.1:\d+\//.exec(await server.expect('\n'));
    await playground.open('', url);
    await page.keyboard.press('Control+Enter');
    await playground.waitFor('#output', "['apple', 'pear']");
    assert.equal((await fetch(`${url}cli.js`)).status, 404);
    const second = await voom(['--playground', new URL(url).port]);
    assert.deepEqual([second.status, second.stderr], [2, "voom: can't serve the playground: address already in use\n"]);
  } finally {
    server.child.kill();
  }
});
