/** What a pickler has written, with the number of each. Objects are told apart by identity, and strs by contents. */
import type { Value } from '../../runtime/index.ts';

export class Memo {
  readonly numbers = new Map<Value, number>();
  /** The next number. Some are given to temporary values, which nothing can refer to again. */
  next = 0;

  clear(): void {
    this.numbers.clear();
    this.next = 0;
  }
}
