/** Reading what a site has seen, and testing for it. */
import {
  boolType,
  floatType,
  intType,
  MAX_OBSERVED,
  noneType,
  type Observation,
  type PyType,
  type Shape,
  strType,
} from '../runtime/index.ts';
import type { Backend } from './backend.ts';

/** With more cases than this, the tests cost more than the helper behind them. */
const MAX_CASES = 8;

/** A guard, and the JS to run if it passes. */
export type Case = readonly [test: string, code: string];

const isSmall = (shape: Shape): boolean => shape === 'int' || shape === 'wide';

/** The kind of fact that covers these shapes, if they are all numbers. */
export function numberKind(shapes: readonly Shape[]): 'int' | 'integer' | 'float' | 'number' | undefined {
  if (shapes.length === 0) return undefined;
  if (shapes.every((shape) => isSmall(shape) || shape === 'bool')) return 'int';
  if (shapes.every((shape) => isSmall(shape) || shape === 'big')) return 'integer';
  if (shapes.every((shape) => shape === floatType)) return 'float';
  return shapes.every((shape) => isSmall(shape) || shape === floatType) ? 'number' : undefined;
}

export const isOnly = (shapes: readonly Shape[], shape: Shape): boolean => shapes.length === 1 && shapes[0] === shape;
export const isIndex = (shapes: readonly Shape[]): boolean => numberKind(shapes) === 'int';
export const isWhole = (shapes: readonly Shape[]): boolean => isIndex(shapes) || numberKind(shapes) === 'integer';

/** Whether these are all the shapes that came, and each can be tested for. */
export const isComplete = (shapes: readonly Shape[]): boolean =>
  shapes.length > 0 && shapes.length < MAX_OBSERVED && !shapes.includes('other');

export function typeOfShape(shape: Shape): PyType | undefined {
  if (typeof shape !== 'string') return shape;
  if (shape === 'other') return undefined;
  return shape === 'str' ? strType : shape === 'bool' ? boolType : intType;
}

/** JS that may be followed by a dot. */
export const dotted = (code: string): string => (/^\d/.test(code) ? `(${code})` : code);

/** Tests that a value has a shape, and that a class is as it is now. */
export function shapeTest(b: Backend, value: string, shape: Shape, seen: Observation): string {
  if (typeof shape === 'string') {
    const name = { int: 'number', wide: 'number', big: 'bigint', str: 'string', bool: 'boolean', other: '' }[shape];
    return `typeof ${value}==="${name}"`;
  }
  if (shape === noneType) return `${value}===${b.c.use('None')}`;
  if (!shape.isHeap) return `${dotted(value)}.type===${b.embed(shape)}`;
  return `${dotted(value)}.${seen.hasDict ? 'type?.version' : 'tag'}===${shape.version}`;
}

export function anyOf(tests: readonly string[]): string {
  const distinct = [...new Set(tests)];
  return distinct.length === 0 ? 'false' : distinct.length === 1 ? distinct[0] : `(${distinct.join('||')})`;
}

export function allOf(tests: readonly string[]): string {
  return tests.filter((test) => test !== 'true').join('&&') || 'true';
}

export function shapesTest(b: Backend, value: string, shapes: readonly Shape[], seen: Observation): string {
  return anyOf(shapes.map((shape) => shapeTest(b, value, shape, seen)));
}

/** Runs `setup`, then the first case whose test passes. Cases that do the same are joined. */
export function choose(setup: readonly string[], cases: readonly Case[], otherwise: string): string {
  const tests = new Map<string, string[]>();
  for (const [test, code] of cases) tests.set(code, [...(tests.get(code) ?? []), test]);
  const chain = Array.from(tests, ([code, list]) => `${anyOf(list)}?${code}:`).join('');
  return `(${[...setup, chain + otherwise]})`;
}

/**
 * Gives the cases for what a site has seen, and the site to pass to the helper behind them. That helper stops watching
 * if it is going to run regularly.
 */
export function casesFor<Seen>(
  list: readonly Seen[],
  site: number,
  make: (seen: Seen) => Case | readonly Case[] | undefined,
): [cases: Case[], site: number] {
  const made = list.length > MAX_CASES ? [undefined] : list.map(make);
  const cases = made.flatMap((one) =>
    one === undefined ? [] : typeof one[0] === 'string' ? [one as Case] : (one as Case[]),
  );
  return [cases, made.includes(undefined) ? ~site : site];
}
