import type { PythonFunction } from '../types.ts';

export type Keywords = Readonly<Record<string, unknown>>;

/** The form that a Python callable has in JavaScript. */
export function pythonFunction(invoke: (args: unknown[], keywords?: Keywords) => unknown): PythonFunction {
  return Object.assign((...args: unknown[]) => invoke(args), {
    withKeywords:
      (keywords: Keywords) =>
      (...args: unknown[]) =>
        invoke(args, keywords),
  });
}
