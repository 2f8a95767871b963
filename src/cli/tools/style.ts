// `voom --style FILE...`
import { readdirSync, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { createStyleCheck, type Finding, type StyleCheck, syntaxFinding } from '../../style/index.ts';
import { decodeSource, SourceError } from '../../syntax/index.ts';
import { complain, reasonFor, Status } from './report.ts';
import { RUFF_BINARY, RUFF_PACKAGE, RUFF_SCRIPT, ruffFolder } from './ruff-package.ts';

const SKIPPED_FOLDER = /^(\.|node_modules$|__pycache__$|venv$)/;

async function loadCheck(folder: string): Promise<StyleCheck> {
  const ruff = await import(pathToFileURL(join(folder, RUFF_SCRIPT)).href);
  ruff.initSync({ module: readFileSync(join(folder, RUFF_BINARY)) });
  return createStyleCheck(ruff);
}

function scriptsIn(folder: string): string[] {
  const entries = readdirSync(folder, { withFileTypes: true }).sort((a, b) => (a.name < b.name ? -1 : 1));
  return entries.flatMap((entry) => {
    if (entry.isDirectory()) return SKIPPED_FOLDER.test(entry.name) ? [] : scriptsIn(join(folder, entry.name));
    return entry.name.endsWith('.py') ? join(folder, entry.name) : [];
  });
}

function decodeOther(bytes: Uint8Array, encoding: string): string | undefined {
  try {
    return new TextDecoder(encoding).decode(bytes);
  } catch {
    return undefined;
  }
}

function findingsOf(bytes: Uint8Array, check: StyleCheck): Finding[] {
  try {
    return check(decodeSource(bytes, { decodeOther }));
  } catch (fault) {
    if (fault instanceof SourceError) return [syntaxFinding(fault)];
    throw fault;
  }
}

function checkPath(path: string, check: StyleCheck): Status {
  try {
    if (path !== '-' && statSync(path).isDirectory()) return checkPaths(scriptsIn(path), check);
    const findings = findingsOf(readFileSync(path === '-' ? 0 : path), check);
    const name = path === '-' ? '<stdin>' : path;
    process.stdout.write(findings.map((f) => `${name}:${f.line}:${f.column}: ${f.code} ${f.message}\n`).join(''));
    return findings.length > 0 ? Status.Findings : Status.Fine;
  } catch (failure) {
    return complain(`can't check '${path}': ${reasonFor(failure)}`);
  }
}

const checkPaths = (paths: readonly string[], check: StyleCheck): Status =>
  paths.reduce<Status>((worst, path) => Math.max(worst, checkPath(path, check)), Status.Fine);

export async function checkStyle(paths: readonly string[]): Promise<Status> {
  if (paths.length === 0) return complain('--style needs at least one file');
  const folder = ruffFolder();
  if (folder === undefined) return complain(`--style needs Ruff; install it with \`npm install ${RUFF_PACKAGE}\``);
  // A reader such as `head` may leave early.
  process.stdout.on('error', () => {});
  return checkPaths(paths, await loadCheck(folder));
}
