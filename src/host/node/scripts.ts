// Loads the JavaScript files of the build, each with V8's code cache if the build made one.
import { readFileSync, statSync } from 'node:fs';
import { Script } from 'node:vm';

/** An error for a missing file costs far more than asking first. */
export function readIfPresent(path: string): Buffer | undefined {
  return statSync(path, { throwIfNoEntry: false }) && readFileSync(path);
}

/** The value of a file that holds one expression. `code` is its text, if that is at hand. */
export function evaluateFile<Result>(filename: string, code = readFileSync(filename).toString()): Result {
  const cachedData = readIfPresent(`${filename.slice(0, -'.js'.length)}.cache`);
  return new Script(code, { filename, cachedData }).runInThisContext();
}

/** Runs one part of the command that the build split off, and gives the exports of its entries. */
export function loadChunk(name: string, imports: unknown[]): object[] {
  const exports: object[] = [];
  evaluateFile<(...args: unknown[]) => void>(`${import.meta.dirname}/chunks/${name}.js`)(exports, imports);
  return exports;
}
