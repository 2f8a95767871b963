/** Checks what a caller passes, since a misspelt limit would otherwise be no limit. */
import type { Limits, PythonOptions } from './types.ts';

export const LIMIT_NAMES: readonly (keyof Limits)[] = ['steps', 'timeMs', 'outputBytes'];

function expect(holds: boolean, message: string): void {
  if (!holds) throw new TypeError(message);
}

export const isBytes = (value: unknown): value is Uint8Array =>
  ArrayBuffer.isView(value) && (value as Uint8Array)[Symbol.toStringTag] === 'Uint8Array';

export function checkOptions(
  options: Partial<Record<keyof PythonOptions, unknown>>,
  limitNames: readonly string[] = LIMIT_NAMES,
): void {
  for (const name of ['stdin', 'stdout', 'stderr'] as const)
    expect(options[name] === undefined || typeof options[name] === 'function', `${name} must be a function`);
  for (const [name, limit] of Object.entries(options.limits ?? {})) {
    expect(limitNames.includes(name), `limits.${name} is not one of ${limitNames.join(', ')}`);
    expect(limit === undefined || (typeof limit === 'number' && limit >= 0), `limits.${name} must be a number from 0`);
  }
  for (const [path, content] of Object.entries(options.files ?? {}))
    expect(typeof content === 'string' || isBytes(content), `files['${path}'] must be a string or a Uint8Array`);
  for (const [name, module] of Object.entries(options.modules ?? {}))
    expect(typeof module === 'object' && module !== null, `modules.${name} must be an object`);
  expect([undefined, '3.13', '2.7'].includes(options.dialect as string), "dialect must be '3.13' or '2.7'");
}

export function checkSource(source: unknown): void {
  expect(typeof source === 'string', 'source must be a string');
}

export function checkMaxSteps(maxSteps: unknown = 1): void {
  expect(Number.isInteger(maxSteps) && (maxSteps as number) >= 1, 'maxSteps must be an integer from 1');
}
