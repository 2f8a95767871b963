// Drives the playground in Chromium, served from a sub-path with no special headers.
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { after, before, test } from 'node:test';
import { launchBrowser, serve } from '../support/browser.mjs';
import { folderWith, voom } from '../support/command.mjs';

export const DRAFT_KEY = 'voom-playground-draft';

export const fixture = (path) => readFileSync(new URL(path, import.meta.url), 'utf8');

let browser;
let site;

before(async () => {
  const folder = folderWith();
  assert.equal((await voom(['--export-playground', folder])).status, 0);
  [browser, site] = await Promise.all([launchBrowser(), serve(folder)]);
});

after(async () => {
  await browser?.close();
  site?.close();
});

class Playground {
  constructor(page) {
    this.page = page;
  }

  /** Loads the page anew, even if only the fragment differs. */
  async open(fragment = '', url = site.url) {
    await this.page.goto('about:blank');
    await this.page.goto(url + fragment);
    await this.page.waitForFunction(() => document.querySelector('.cm-content[aria-label]'));
  }

  async write(source) {
    await this.page.click('.cm-content');
    await this.page.keyboard.press('ControlOrMeta+a');
    await this.page.keyboard.insertText(source);
  }

  async source() {
    return (await this.page.locator('.cm-line').allTextContents()).join('\n');
  }

  text(selector) {
    return this.page.textContent(selector);
  }

  waitFor(selector, text) {
    return this.page.locator(selector, { hasText: text }).waitFor();
  }

  idle() {
    return this.page.waitForSelector('body:not(.busy)');
  }

  async run(source) {
    await this.write(source);
    await this.page.click('#run');
  }

  async trace(source) {
    if (source !== undefined) await this.write(source);
    await this.page.click('#trace');
    await this.page.waitForSelector('#stepper');
  }

  async stepUntil(text) {
    while (!(await this.text('#story')).includes(text)) {
      assert.equal(await this.page.getAttribute('#forward', 'aria-disabled'), 'false', `no step says "${text}"`);
      await this.page.keyboard.press('ArrowRight');
    }
  }

  /** Types a line in the console, once it is in that mode. */
  async enter(mode, line) {
    await this.page.waitForSelector(`#entry[data-mode=${mode}]`);
    await this.page.locator('#line').pressSequentially(line);
    await this.page.keyboard.press('Enter');
  }
}

/** A test with a fresh profile. The page must raise no error and ask nothing of another origin. */
export function playgroundTest(name, body, options = {}) {
  test(name, async () => {
    const context = await browser.newContext(options);
    const faults = [];
    context.setDefaultTimeout(60_000);
    context.on('weberror', (fault) => faults.push(fault.error()));
    context.on(
      'request',
      (request) => /^(blob:)?http:\/\/127\.0\.0\.1:/.test(request.url()) || faults.push(request.url()),
    );
    try {
      const playground = new Playground(await context.newPage());
      await playground.open();
      await body(playground, playground.page, site);
      assert.deepEqual(faults, []);
    } finally {
      await context.close();
    }
  });
}
