import assert from 'node:assert/strict';
import { galleryExamples } from '../../scripts/build/playground.mjs';
import { fixture, playgroundTest } from './page.mjs';

const rowsOf = async (page) => (await page.locator('#story tr').allInnerTexts()).slice(1);

playgroundTest('steps go both ways, by button, key and slider', async (playground, page) => {
  await playground.trace('a = 1\nprint(a)\na = 2\n');
  const view = () => Promise.all(['#position', '.line-current', '#output'].map((part) => playground.text(part)));
  await page.click('#forward');
  await page.keyboard.press('ArrowRight');
  assert.deepEqual(await view(), ['3 of 4', 'a = 2', '1\n']);
  await page.click('#back');
  assert.deepEqual(await view(), ['2 of 4', 'print(a)', '']);
  await page.locator('#slider').fill('4');
  assert.equal(await playground.text('#memory .changed'), 'a2');
  await page.keyboard.press('Home');
  await playground.enter('prompt', 'a');
  await playground.idle();
  assert.equal(await playground.text('#output'), '1\n>>> a\n2\n');
  assert.ok(await page.isHidden('#stepper'));
});

playgroundTest('a shared default is drawn once, with an arrow for each reference', async (playground, page) => {
  await playground.trace();
  await page.click('#last');
  const id = await page.getAttribute('.object.sequence', 'data-object');
  assert.equal(await page.locator('.object.sequence').count(), 1);
  assert.equal(await page.locator(`path[data-arrow="${id}"]`).count(), 3);
});

playgroundTest('a call shows its arguments, and a match its case', async (playground, page) => {
  await playground.trace(
    'def f(a, *b, c=3, d, **e):\n    match b:\n        case []: pass\n        case [x, _]: pass\nf(1, 2, 3, d=4, z=5)',
  );
  await playground.stepUntil('f is called');
  assert.deepEqual(await rowsOf(page), [
    'a\t1\tposition 1',
    'b\t(2, 3)\t*args: positions 2–3',
    'c\t3\tdefault',
    'd\t4\tkeyword',
    "e\t{'z': 5}\t**kwargs",
  ]);
  await playground.stepUntil("The case on line 3 didn't fit");
  await playground.stepUntil('Case 2, on line 4, matches (2, 3)');
  assert.deepEqual(await rowsOf(page), ['x\t2']);
});

playgroundTest("it says why a branch or a loop's else ran", async (playground) => {
  await playground.open('#example=loop-else');
  await playground.trace();
  await playground.stepUntil('The condition on line 6 was false');
  await playground.stepUntil('has no more items. There was no break, so its else runs');
  await playground.stepUntil('The condition on line 6 was true');
  await playground.stepUntil('break left the loop, so its else is skipped');
  await playground.trace(
    'def f(x):\n    if x:\n        x = 2\n        # gap\n\n    while x:\n        x = 0\n    return x\nf(0)',
  );
  await playground.stepUntil('line 2 was false');
  await playground.stepUntil('line 6 was false');
});

playgroundTest('an endless program gives a notice', async (playground, page) => {
  await playground.trace('def f(chain):\n    f([chain])\nf(None)');
  assert.match(await playground.text('#notice'), /stopped after 1,000 steps/);
  await page.click('#last');
  await playground.waitFor('#memory', 'more frames');
});

playgroundTest(
  'it fits a phone, in the dark',
  async (playground, page) => {
    await playground.open('#example=stars');
    await playground.trace();
    await playground.stepUntil('pizza is called');
    assert.equal(await page.evaluate(() => document.documentElement.scrollWidth), 360);
    const rights = await page.$$eval('.bar > *, .masthead > *', (parts) =>
      parts.map((part) => part.getBoundingClientRect().right),
    );
    assert.ok(Math.max(...rights) <= 352);
    assert.equal(await page.evaluate(() => getComputedStyle(document.body).backgroundColor), 'rgb(15, 17, 24)');
  },
  { viewport: { width: 360, height: 700 }, colorScheme: 'dark' },
);

playgroundTest('every example prints what CPython printed, when run and when stepped', async (playground, page) => {
  const printed = async () => (await page.locator('#output :is(.stdout, .stderr)').allTextContents()).join('');
  assert.equal(await page.locator('#gallery optgroup option').count(), galleryExamples().length);
  for (const { id, source } of galleryExamples()) {
    await page.selectOption('#gallery', id);
    for (const action of ['#run', '#trace']) {
      await page.click(action);
      if (source.includes('input(')) await playground.enter('input', '12');
      await playground.idle();
      if (action === '#trace') await playground.stepUntil('The program has finished');
      assert.equal(await printed(), fixture(`gallery/${id}.out`), `${id} ${action}`);
    }
  }
});
