// What a browser downloads, as Chromium fetches it from a page that Vite built.
import { launchBrowser, visit } from '../../test/support/browser.mjs';
import { BUNDLERS, PAGE, projectWith } from '../../test/support/package.mjs';
import { fixed, startTable } from './table.mjs';

const inProcess = (source) =>
  `import { Python } from 'voom-python'; new Python({ stdout: report }).run(${JSON.stringify(source)});`;

const PAGES = {
  'print(1)': inProcess('print(1)'),
  'in a Sandbox': "import { Sandbox } from 'voom-python/sandbox'; new Sandbox({ stdout: report }).run('print(1)');",
  'a hot loop': inProcess('for i in range(10**6): i * i\nprint(1)'),
  math: inProcess('import math; print(1)'),
  'dataclasses, re, json': inProcess('import dataclasses, re, json; print(1)'),
};

export async function benchDownload() {
  const printRow = startTable('download', ['KB gzipped', 'requests']);
  const browser = await launchBrowser();
  try {
    for (const [label, main] of Object.entries(PAGES)) {
      const project = await projectWith({ 'index.html': PAGE, 'main.js': main });
      await BUNDLERS.vite(project);
      const { downloaded, sent } = await visit(browser, `${project}/out`);
      printRow(label, [fixed(downloaded / 1000), `${sent.length}`]);
    }
  } finally {
    await browser.close();
  }
}
