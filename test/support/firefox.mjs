// Real Firefox. Playwright drives only its own build of it, so this opens a page and waits for that to post a report.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { findProgram, PATIENCE_MS, serve } from './browser.mjs';
import { folderWith } from './command.mjs';

const firefox = process.env.FIREFOX ?? findProgram('firefox-esr') ?? findProgram('firefox');

export const NEEDS_FIREFOX = { skip: firefox ? false : 'Firefox is neither on PATH nor in FIREFOX' };

/** With no name lookups, the browser can reach only the test's server. */
const PREFERENCES = {
  'network.dns.disabled': true,
  'network.captive-portal-service.enabled': false,
  'network.connectivity-service.enabled': false,
  'datareporting.policy.dataSubmissionEnabled': false,
  'browser.shell.checkDefaultBrowser': false,
  'browser.aboutwelcome.enabled': false,
  'dom.max_script_run_time': 0,
};

const REPORTER = `<script>
  const post = (message) => void fetch('report', { method: 'POST', body: JSON.stringify(message) });
  globalThis.report = (value) => post({ value });
  onerror = (message) => post({ error: message });
  onunhandledrejection = ({ reason }) => post({ error: String(reason) });
</script>`;

/** Serves a folder and opens it. Gives what the page passes to the global `report`, and throws its uncaught error. */
export async function reportFromFirefox(folder, headers) {
  const page = join(folder, 'index.html');
  writeFileSync(page, readFileSync(page, 'utf8').replace('<script', `${REPORTER}$&`));
  const lines = Object.entries(PREFERENCES).map(([name, value]) => `user_pref("${name}", ${value});\n`);
  const profile = folderWith({ 'user.js': lines.join('') });
  const site = await serve(folder, headers);
  const browser = spawn(firefox, ['--headless', '--no-remote', '--profile', profile, site.url], {
    env: { ...process.env, HOME: profile, MOZ_CRASHREPORTER_DISABLE: '1' },
    stdio: 'ignore',
    timeout: 2 * PATIENCE_MS,
    detached: true,
  });
  const ended = once(browser, 'exit');
  try {
    const posted = await Promise.race([site.posted, ended.then(() => '{"error": "Firefox ended with no report"}')]);
    const { value, error } = JSON.parse(posted);
    if (error !== undefined) throw new Error(error);
    return value;
  } finally {
    site.close();
    // The group holds the browser's helper processes too.
    if (browser.exitCode === null && browser.signalCode === null) process.kill(-browser.pid, 'SIGKILL');
    await ended;
  }
}
