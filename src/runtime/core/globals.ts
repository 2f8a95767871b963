/** Global variables, as compiled code holds them. The dict stays the truth and writes through to its cells. */
import { type Assumable, invalidateDependents } from './dependents.ts';
import type { PyDict } from './dict.ts';
import { makeStr } from './text.ts';
import type { Value } from './values.ts';
import { weakly } from './weak.ts';

export class GlobalCell {
  /** The global's value; failing that the builtin's, once it has been looked up. */
  v: Value | undefined = undefined;
  /** Where the dict holds the global, or -1. */
  position = -1;
  /** Gives the global's value, where the import that binds it has been put off. */
  postponed: (() => Value) | undefined = undefined;
  /** Whether it has had more than one value. Until then, specialised code takes it for a constant. */
  isRebound = false;
  dependents: Assumable['dependents'] = undefined;
  /** In the builtins: the cells that have borrowed this value. */
  private borrowers: WeakRef<GlobalCell>[] | null = null;

  constructor(
    readonly dict: PyDict,
    readonly name: string,
  ) {}

  update(position: number, value: Value | undefined): void {
    if (this.v !== undefined && this.v !== value) this.noteRebinding();
    this.position = position;
    this.v = value;
    this.postponed = undefined;
    if (this.borrowers !== null) this.recall(this.borrowers);
  }

  store(value: Value): void {
    if (this.position < 0 || this.borrowers !== null || !this.isRebound) this.dict.set(makeStr(this.name), value);
    else this.dict.values[this.position] = this.v = value;
  }

  /** Binds the global now, if that was put off. */
  settle(): Value | undefined {
    const value = this.postponed?.();
    if (value !== undefined) this.store(value);
    return value;
  }

  /** Takes on the builtin of the same name until either dict changes it. */
  borrow(builtins: PyDict): Value | undefined {
    const lender = cellOf(builtins, this.name);
    if (lender.position < 0) return undefined;
    lender.borrowers ??= [];
    if (lender.borrowers.length % 1024 === 1023) lender.recall(lender.borrowers);
    lender.borrowers.push(weakly(this));
    this.v = lender.v;
    return this.v;
  }

  private noteRebinding(): void {
    this.isRebound ||= this.position >= 0;
    invalidateDependents(this);
  }

  private recall(borrowers: WeakRef<GlobalCell>[]): void {
    for (const reference of borrowers.splice(0)) {
      const borrower = reference.deref();
      if (borrower === undefined || borrower.position >= 0) continue;
      borrower.v = undefined;
      invalidateDependents(borrower);
    }
  }
}

export function cellOf(dict: PyDict, name: string): GlobalCell {
  dict.cells ??= new Map();
  let cell = dict.cells.get(name);
  if (cell === undefined) {
    cell = new GlobalCell(dict, name);
    const position = dict.find(makeStr(name));
    if (position >= 0) cell.update(position, dict.values[position]);
    dict.cells.set(name, cell);
  }
  return cell;
}

export function settleGlobal(dict: PyDict, name: string): Value | undefined {
  return dict.cells?.get(name)?.settle();
}

export function settleGlobals(dict: PyDict): PyDict {
  for (const cell of dict.cells?.values() ?? []) cell.settle();
  return dict;
}
