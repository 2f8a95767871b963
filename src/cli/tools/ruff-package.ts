// Finds Ruff, which is an optional dependency.
import { createRequire } from 'node:module';
import { dirname } from 'node:path';

export const RUFF_PACKAGE = '@astral-sh/ruff-wasm-web';
export const RUFF_SCRIPT = 'ruff_wasm.js';
export const RUFF_BINARY = 'ruff_wasm_bg.wasm';

/** Undefined if it isn't installed. */
export function ruffFolder(): string | undefined {
  try {
    return dirname(createRequire(import.meta.filename).resolve(RUFF_PACKAGE));
  } catch {
    return undefined;
  }
}
