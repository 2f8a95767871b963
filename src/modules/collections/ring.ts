/** The storage of a deque: a ring whose capacity is a power of two. */
import { checkLength, countSteps, indexError, None, PyObject, type Value, zeros } from '../../runtime/index.ts';

const MIN_CAPACITY = 8;

export class Deque extends PyObject {
  private ring: (Value | undefined)[] = new Array(MIN_CAPACITY);
  private head = 0;
  size = 0;
  /** Changes whenever items move, so that iterators can notice. */
  state = 0;
  /** -1 for no bound. */
  maxLength = -1;

  at(position: number): Value {
    return this.ring[(this.head + position) & (this.ring.length - 1)] as Value;
  }

  put(position: number, item: Value | undefined): void {
    this.ring[(this.head + position) & (this.ring.length - 1)] = item;
  }

  append(item: Value): Value {
    if (this.size === this.ring.length) this.resize(this.size * 2);
    this.put(this.size++, item);
    this.touch();
    if (this.maxLength >= 0 && this.size > this.maxLength) this.popLeft();
    return None;
  }

  appendLeft(item: Value): Value {
    if (this.size === this.ring.length) this.resize(this.size * 2);
    this.head = (this.head - 1) & (this.ring.length - 1);
    this.ring[this.head] = item;
    this.size++;
    this.touch();
    if (this.maxLength >= 0 && this.size > this.maxLength) this.pop();
    return None;
  }

  pop(): Value {
    if (this.size === 0) throw indexError('pop from an empty deque');
    const item = this.at(--this.size);
    this.put(this.size, undefined);
    this.touch();
    return item;
  }

  popLeft(): Value {
    if (this.size === 0) throw indexError('pop from an empty deque');
    const { ring, head } = this;
    const item = ring[head] as Value;
    ring[head] = undefined;
    this.head = (head + 1) & (ring.length - 1);
    this.size--;
    this.touch();
    return item;
  }

  rotate(count: number): void {
    const { size } = this;
    if (size < 2) return;
    let turns = (count % size) | 0;
    if (Math.abs(turns) > size >> 1) turns += turns > 0 ? -size : size;
    countSteps(Math.abs(turns));
    this.touch();
    for (; turns > 0; turns--) this.appendLeft(this.pop());
    for (; turns < 0; turns++) this.append(this.popLeft());
  }

  /** The deque must not be at its bound. */
  insert(position: number, item: Value): void {
    countSteps(Math.min(position, this.size - position));
    if (position < this.size >> 1) {
      this.appendLeft(item);
      for (let i = 0; i < position; i++) this.put(i, this.at(i + 1));
    } else {
      this.append(item);
      for (let i = this.size - 1; i > position; i--) this.put(i, this.at(i - 1));
    }
    this.put(position, item);
  }

  removeAt(position: number): void {
    countSteps(Math.min(position, this.size - position));
    if (position < this.size >> 1) {
      for (let i = position; i > 0; i--) this.put(i, this.at(i - 1));
      this.popLeft();
    } else {
      for (let i = position + 1; i < this.size; i++) this.put(i - 1, this.at(i));
      this.pop();
    }
  }

  clear(): void {
    if (this.size === 0) return;
    this.ring = new Array(MIN_CAPACITY);
    this.head = this.size = 0;
    this.touch();
  }

  override allItems(): Value[] {
    checkLength(this.size);
    const items = zeros(this.size);
    for (let i = 0; i < items.length; i++) items[i] = this.at(i);
    return items;
  }

  touch(): void {
    this.state = (this.state + 1) & 0x3fffffff;
  }

  private resize(capacity: number): void {
    checkLength(capacity);
    const ring = new Array(capacity);
    for (let i = 0; i < this.size; i++) ring[i] = this.at(i);
    this.ring = ring;
    this.head = 0;
  }
}
