/** Every name that generated code declares. No two kinds of name can clash, nor can any clash with a helper's. */
import type { Role, Variable } from '../ir/nodes.ts';
import { encodeName } from './text.ts';

const PREFIXES: Readonly<Record<Role, string>> = {
  python: '$',
  classCell: 'own$',
  temporary: 't',
  function: 'f',
  namespace: 'n',
  depth: 'd',
  outerException: 'h',
  handlers: 'g',
};

export const NAMES = {
  abi: 'abi',
  linkage: 'L',
  routine: 'this',
  /** The unit, in the code that makes its `co_consts`. */
  unit: 'unit',
  /** What a `catch` clause takes. */
  thrown: 'z',
  /** The block that a hot loop leaves in order to go on in specialised code. */
  handOver: 'hot',
} as const;

/** A second variable named `x`, such as a comprehension's, is `x1$x`. */
export function variableName({ role, name, ordinal }: Variable): string {
  if (role === 'temporary') return PREFIXES.temporary + ordinal;
  return (ordinal === 0 ? '' : `x${ordinal}`) + PREFIXES[role] + encodeName(name);
}

export const functionName = (name: string): string => `_${encodeName(name.replace(/\W/g, ''))}`;
export const globalName = (name: string): string => `g$${encodeName(name)}`;
export const sharedName = (index: number): string => `k${index}`;
export const labelName = (depth: number): string => `b${depth}`;

/** The hint makes specialised code easier to read. */
export const embeddedName = (index: number, hint: string): string =>
  `K${index}${hint && `_${hint.replace(/\W/g, '')}`}`;
