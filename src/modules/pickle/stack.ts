/** The unpickler's stack. Nothing below the latest mark can be reached until that mark is taken. */
import type { PyException, Value } from '../../runtime/index.ts';
import { unpicklingError } from './protocol.ts';

export class Stack {
  private items: Value[] = [];
  private readonly outer: Value[][] = [];

  push(value: Value): void {
    this.items.push(value);
  }

  get top(): Value {
    if (this.items.length === 0) throw this.underflow();
    return this.items[this.items.length - 1];
  }

  pop(): Value {
    const value = this.items.pop();
    if (value === undefined) throw this.underflow();
    return value;
  }

  popMany(count: number): Value[] {
    if (this.items.length < count) throw this.underflow();
    return this.items.splice(-count);
  }

  /** Drops the top item, which may be a mark. */
  discard(): void {
    if (this.items.length === 0 && this.outer.length > 0) this.popToMark();
    else this.pop();
  }

  mark(): void {
    this.outer.push(this.items);
    this.items = [];
  }

  popToMark(): Value[] {
    const { items } = this;
    const below = this.outer.pop();
    if (below === undefined) throw unpicklingError('could not find MARK');
    this.items = below;
    return items;
  }

  underflow(): PyException {
    return unpicklingError(this.outer.length > 0 ? 'unexpected MARK found' : 'unpickling stack underflow');
  }
}
