/** Telling specialised code that something it has assumed is no longer so. */
import { S } from './state.ts';
import { WeakList } from './weak.ts';

export interface Dependent {
  invalidate(): void;
}

/** Something that specialised code may assume to stay as it is: a global, a class, a routine or an interpreter. */
export interface Assumable {
  dependents: WeakList<Dependent> | undefined;
}

export function dependOn(subject: Assumable, dependent: Dependent): void {
  subject.dependents ??= new WeakList();
  subject.dependents.add(dependent);
}

/** Tells whether anything had assumed it. */
export function invalidateDependents(subject: Assumable): boolean {
  const { dependents } = subject;
  if (dependents === undefined) return false;
  subject.dependents = undefined;
  for (const dependent of dependents.alive()) dependent.invalidate();
  return true;
}

/** For when cells are written from outside, or given to code that they were not made for. */
export function distrustCells(): void {
  const { interpreter } = S;
  if (interpreter.hasSteadyCells) invalidateDependents(interpreter);
  interpreter.hasSteadyCells = false;
}
