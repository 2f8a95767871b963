// The fixtures are drafts and links that released versions made. Each must open for good.
import assert from 'node:assert/strict';
import { deflateSync } from 'node:zlib';
import { DRAFT_KEY, fixture, playgroundTest } from './page.mjs';

const PROGRAM = fixture('fixtures/program.txt');
const LINK = fixture('fixtures/link-v1.txt').trim();
const DRAFT = fixture('fixtures/draft-v1.txt').trim();

const draftIn = (page) => page.evaluate((key) => localStorage.getItem(key), DRAFT_KEY);
const storeDraft = (page, text) => page.evaluate(([key, value]) => localStorage.setItem(key, value), [DRAFT_KEY, text]);
const shown = async (playground) => [await playground.source(), await playground.page.inputValue('#dialect')];

playgroundTest('the draft survives a reload', async (playground, page) => {
  await page.selectOption('#dialect', '2.7');
  await playground.write(PROGRAM);
  assert.equal(await draftIn(page), DRAFT);
  await page.reload();
  await playground.waitFor('.cm-content', 'héllo');
  assert.deepEqual(await shown(playground), [PROGRAM, '2.7']);
});

playgroundTest('a version 1 draft opens, and one that is not understood is kept', async (playground, page) => {
  await storeDraft(page, DRAFT);
  await playground.open();
  assert.deepEqual(await shown(playground), [PROGRAM, '2.7']);
  for (const [text, reason] of [
    ['{"version":2}', /newer version/],
    ['null', /damaged/],
  ]) {
    await storeDraft(page, text);
    await playground.open();
    assert.match(await playground.text('#banner'), reason);
    assert.equal(await draftIn(page), text);
  }
});

playgroundTest('a version 1 link opens, runs only when asked, and leaves the draft', async (playground, page) => {
  await playground.write('mine = 1');
  await playground.open(`#${LINK}`);
  assert.deepEqual(await shown(playground), [PROGRAM, '2.7']);
  await playground.enter('prompt', '0');
  await playground.idle();
  assert.equal(await playground.text('#output'), '>>> 0\n0\n');
  await page.click('#run');
  await playground.waitFor('#output', 'héllo 😀 3');
  await page.click('#restore');
  assert.deepEqual(await shown(playground), ['mine = 1', '3.13']);
});

playgroundTest('Share makes a link that holds the program', async (playground, page) => {
  await playground.write('print("😀 & #")');
  await page.click('#share');
  await page.waitForSelector('#banner-link');
  const link = await page.inputValue('#banner-link');
  assert.match(link, /\/#v=1&python=3\.13&code=[\w-]+$/);
  await playground.write('other = 1');
  await page.goto(link);
  await playground.waitFor('.cm-content', 'print("😀 & #")');
  await playground.write('edited = 1');
  assert.equal(await page.evaluate(() => location.hash), '');
  assert.equal(JSON.parse(await draftIn(page)).source, 'edited = 1');
});

playgroundTest('a broken link gets a message, and leaves the draft alone', async (playground, page) => {
  await storeDraft(page, DRAFT);
  const huge = deflateSync(Buffer.alloc(2e6, 32)).toString('base64url');
  const links = [
    [LINK.slice(0, -3), /incomplete or damaged/],
    [LINK.replace('2.7', '4.0'), /damaged/],
    ['v=1&python=3.13', /damaged/],
    ['%%%', /damaged/],
    [LINK.replace('v=1', 'v=2'), /newer version/],
    [`v=1&python=3.13&code=${huge}`, /too large/],
    ['example=none', /no such example/],
  ];
  for (const [fragment, reason] of links) {
    await playground.open(`#${fragment}`);
    assert.match(await playground.text('#banner'), reason);
    assert.deepEqual([await playground.source(), await draftIn(page)], [PROGRAM, DRAFT]);
  }
});
