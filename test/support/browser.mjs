// Real Chromium, and a static host for it. Set CHROMIUM to the browser's path if it isn't `chromium` on PATH.

import { once } from 'node:events';
import { existsSync, readFileSync, statSync } from 'node:fs';
import { createServer } from 'node:http';
import { delimiter, extname, join } from 'node:path';
import { text } from 'node:stream/consumers';
import { gzipSync } from 'node:zlib';
import { chromium } from 'playwright-core';

const TYPES = {
  '.html': 'text/html',
  '.js': 'text/javascript',
  '.mjs': 'text/javascript',
  '.css': 'text/css',
  '.svg': 'image/svg+xml',
  '.wasm': 'application/wasm',
};
const QUIET = ['--disable-gpu', '--disable-quic', '--disable-background-networking', '--disable-component-update'];
export const PATIENCE_MS = 120_000;

/** Every site is served from here, so that an absolute path fails. */
const SUB_PATH = '/some/folder/';

export function findProgram(name) {
  return process.env.PATH.split(delimiter)
    .map((folder) => join(folder, name))
    .find(existsSync);
}

export function launchBrowser() {
  const executablePath = process.env.CHROMIUM ?? findProgram('chromium');
  if (executablePath === undefined) throw new Error('These tests need `chromium` on PATH, or its path in CHROMIUM.');
  return chromium.launch({ executablePath, args: QUIET });
}

/**
 * Serves a folder with only the given headers. `downloaded()` is what it has sent, in bytes after gzip, and `posted`
 * is the first text that a page posts to `report`.
 */
export async function serve(folder, headers = {}) {
  const sent = [];
  let receive;
  const posted = new Promise((resolve) => {
    receive = resolve;
  });
  const server = createServer((request, response) => {
    const { pathname } = new URL(request.url, 'http://localhost');
    if (request.method === 'POST' && pathname === `${SUB_PATH}report`) {
      text(request).then((body) => {
        response.end();
        receive(body);
      });
      return;
    }
    const file = join(folder, pathname.slice(SUB_PATH.length) || 'index.html');
    if (!pathname.startsWith(SUB_PATH) || !statSync(file, { throwIfNoEntry: false })?.isFile()) {
      response.writeHead(404).end();
      return;
    }
    sent.push(file);
    response.writeHead(200, { 'content-type': TYPES[extname(file)] ?? 'application/octet-stream', ...headers });
    response.end(readFileSync(file));
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  return {
    url: `http://127.0.0.1:${server.address().port}${SUB_PATH}`,
    sent,
    posted,
    downloaded: () => sent.reduce((total, file) => total + gzipSync(readFileSync(file)).length, 0),
    close() {
      server.close();
      server.closeAllConnections();
    },
  };
}

/** Opens a page, and gives what it passes to the global `report`. An uncaught error in the page is thrown. */
export async function reportFrom(browser, url) {
  const page = await browser.newPage();
  let timer;
  try {
    return await new Promise((resolve, reject) => {
      timer = setTimeout(() => reject(new Error(`${url} reported nothing`)), PATIENCE_MS);
      page.on('pageerror', reject);
      page
        .exposeFunction('report', resolve)
        .then(() => page.goto(url, { timeout: PATIENCE_MS }))
        .catch(reject);
    });
  } finally {
    clearTimeout(timer);
    await page.close();
  }
}

/** Serves a folder and opens it. */
export async function visit(browser, folder, headers) {
  const site = await serve(folder, headers);
  try {
    return { report: await reportFrom(browser, site.url), downloaded: site.downloaded(), sent: site.sent };
  } finally {
    site.close();
  }
}
