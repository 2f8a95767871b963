/** The unpickler's stack. Nothing below the latest mark can be reached until that mark is taken. */
import { checkLength, cutItems, type PyException, type Value } from '../../runtime/index.ts';
import { unpicklingError } from './protocol.ts';

export class Stack {
  /** Whatever lies from `height` on has been popped. */
  private readonly items: Value[] = [''];
  private height = 0;
  /** The height at the latest mark. */
  private floor = 0;
  private readonly outerFloors: number[] = [];

  push(value: Value): void {
    if (this.height === this.items.length) this.grow();
    this.items[this.height++] = value;
  }

  get top(): Value {
    if (this.height === this.floor) throw this.underflow();
    return this.items[this.height - 1];
  }

  pop(): Value {
    if (this.height === this.floor) throw this.underflow();
    return this.items[--this.height];
  }

  popMany(count: number): Value[] {
    if (this.height - this.floor < count) throw this.underflow();
    this.height -= count;
    return cutItems(this.items, this.height, count);
  }

  /** Drops the top item, which may be a mark. */
  discard(): void {
    if (this.height === this.floor && this.outerFloors.length > 0) this.popToMark();
    else this.pop();
  }

  mark(): void {
    checkLength(this.outerFloors.push(this.floor), 1);
    this.floor = this.height;
  }

  popToMark(): Value[] {
    const below = this.outerFloors.pop();
    if (below === undefined) throw unpicklingError('could not find MARK');
    const items = this.popMany(this.height - this.floor);
    this.floor = below;
    return items;
  }

  underflow(): PyException {
    return unpicklingError(this.outerFloors.length > 0 ? 'unexpected MARK found' : 'unpickling stack underflow');
  }

  private grow(): void {
    checkLength(this.items.push(0), 1);
  }
}
