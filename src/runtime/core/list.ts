/**
 * How a list is stored. `kind` says what `store` holds, and changes as the list is used. Python code can't tell.
 * Only the containers' own files and generated code may rely on this.
 *
 * The engine turns an array of doubles into one of boxed numbers when a line of code that indexes it has also met other
 * arrays. That is why the lines for floats are kept apart from those for objects, even where they look the same.
 */
import { arrayOf, cutItems, doubles, zeros } from './arrays.ts';
import { isUnboxable } from './floats.ts';
import { ListQueue } from './list-queue.ts';
import { PyFloat, PyObject, type Value } from './values.ts';

export const enum ListKind {
  /** `store` is an array of values, without holes. */
  Objects = 0,
  /** `store` is an array of raw doubles, without holes. Each stands for a float. */
  Floats = 1,
  /** `store` is a ListQueue. */
  Queue = 2,
  /** The list is being sorted, and `store` is an empty array. Adding an item changes the kind, which the sort notices. */
  Lent = 3,
}

/** Up to this many items, a loop moves them sooner than a call into the engine does. */
const SHORT_MOVE = 32;
/** The engine itself drops the front of a shorter array cheaply. */
const MIN_QUEUE_LENGTH = 2048;

/** No method here checks positions or limits, or runs Python code. */
export class PyList extends PyObject {
  kind: ListKind = ListKind.Objects;
  private store: Value[] | ListQueue;

  /** Takes over the array, which must have no holes. `listOf` also looks for a better way to store the items. */
  constructor(items: Value[]) {
    super();
    this.store = items;
  }

  get size(): number {
    // The usual kind has a read of its own, which the other kinds of store can't slow down.
    return this.kind === ListKind.Objects ? this.store.length : this.otherSize();
  }

  private otherSize(): number {
    return this.store.length;
  }

  /** The item at a position from 0 up to `size`. */
  at(position: number): Value {
    if (this.kind === ListKind.Objects) return (this.store as Value[])[position];
    if (this.kind === ListKind.Floats) return new PyFloat((this.store as number[])[position]);
    return this.queuedAt(position);
  }

  /** Replaces the item at a position from 0 up to `size`. */
  put(position: number, item: Value): void {
    if (this.kind === ListKind.Objects) (this.store as Value[])[position] = item;
    else if (this.kind === ListKind.Floats && isUnboxable(item)) (this.store as number[])[position] = item.value;
    else this.putOther(position, item);
  }

  /** A loop whose length the program controls uses `appendToList`, which checks the limits. */
  append(item: Value): void {
    const store = this.store as Value[];
    if (this.kind === ListKind.Objects && (store.length > 0 || !isUnboxable(item))) store.push(item);
    else if (this.kind === ListKind.Floats && isUnboxable(item)) store.push(item.value);
    else this.appendOther(item);
  }

  /** Removes the last item of a list that is not empty. */
  pop(): Value {
    if (this.kind === ListKind.Objects) return (this.store as Value[]).pop() as Value;
    if (this.kind === ListKind.Floats) return new PyFloat((this.store as number[]).pop() as number);
    return (this.store as ListQueue).items.pop() as Value;
  }

  /** The items, in a new array. */
  toArray(): Value[] {
    return this.kind === ListKind.Floats ? boxAll(this.store as number[]) : cutItems(this.view());
  }

  /** The items, only to be read, and only until the list next changes or Python code runs. */
  view(): readonly Value[] {
    if (this.kind === ListKind.Floats) return this.toArray();
    return this.kind === ListKind.Lent ? [] : this.objects();
  }

  /** Replaces all the items. Takes over the array. */
  setItems(items: Value[]): void {
    this.kind = ListKind.Objects;
    this.store = items;
  }

  /** Replaces all the items with those of a list that is then dropped. */
  adopt(other: PyList): void {
    this.kind = other.kind;
    this.store = other.store;
  }

  /** Moves the items to a new list, and leaves this one looking empty. */
  lend(): PyList {
    const borrower = new PyList(this.store as Value[]);
    borrower.kind = this.kind;
    this.kind = ListKind.Lent;
    this.store = arrayOf();
    return borrower;
  }

  /** For the containers: makes the kind Objects, and gives the array itself. */
  objects(): Value[] {
    if (this.kind !== ListKind.Objects) this.becomeObjects();
    return this.store as Value[];
  }

  /** For the containers: the array itself, when the kind is Floats. */
  floats(): number[] {
    return this.store as number[];
  }

  /** For the containers: takes over an array of raw doubles. */
  setFloats(values: number[]): void {
    this.kind = ListKind.Floats;
    this.store = values;
  }

  /** A new list of `count` items from `start` on. */
  cut(start: number, count: number): PyList {
    if (this.kind === ListKind.Floats && count > 0) return floatList(this.floats().slice(start, start + count));
    if (this.kind !== ListKind.Queue) return new PyList(cutItems(this.store as Value[], start, count));
    const queue = this.store as ListQueue;
    return new PyList(cutItems(queue.items, queue.start + start, count));
  }

  /** Adds an item before a position from 0 to `size`. */
  insert(position: number, item: Value): void {
    const { size } = this;
    if (position === size) this.append(item);
    else if (this.kind === ListKind.Floats && isUnboxable(item)) this.floats().splice(position, 0, item.value);
    else if (position > 0 || this.kind !== ListKind.Queue || !(this.store as ListQueue).addFront(item)) {
      const items = this.objects();
      if (size - position > SHORT_MOVE) items.splice(position, 0, item);
      else {
        items.push(item);
        for (let i = size; i > position; i--) items[i] = items[i - 1];
        items[position] = item;
      }
    }
  }

  /** Removes `count` items from `start` on. There must be at least one. */
  remove(start: number, count: number): void {
    const following = this.size - start - count;
    if (start === 0 && following >= MIN_QUEUE_LENGTH) this.queue().dropFront(count);
    else if (following === 0 && count === 1) this.pop();
    else if (this.kind === ListKind.Floats) removeByEngine(this.floats(), start, count);
    else if (following > SHORT_MOVE || count > SHORT_MOVE) removeByEngine(this.objects(), start, count);
    else {
      const items = this.objects();
      for (let i = start; i < start + following; i++) items[i] = items[i + count];
      for (let i = 0; i < count; i++) items.pop();
    }
  }

  private becomeObjects(): void {
    const { store } = this;
    if (store instanceof ListQueue) this.setItems(store.flatten());
    else this.setItems(boxAll(store as number[]));
  }

  private queue(): ListQueue {
    if (this.kind !== ListKind.Queue) {
      this.store = new ListQueue(this.objects());
      this.kind = ListKind.Queue;
    }
    return this.store as ListQueue;
  }

  private queuedAt(position: number): Value {
    const queue = this.store as ListQueue;
    const item = queue.items[queue.start + position];
    this.noteVisit(queue);
    return item;
  }

  /** A queue that is indexed far more than it is shortened is better off as a plain array. */
  private noteVisit(queue: ListQueue): void {
    if (++queue.visits > queue.length) this.becomeObjects();
  }

  private putOther(position: number, item: Value): void {
    const { store } = this;
    if (store instanceof ListQueue) {
      store.items[store.start + position] = item;
      this.noteVisit(store);
    } else this.objects()[position] = item;
  }

  private appendOther(item: Value): void {
    const { store } = this;
    if (store instanceof ListQueue) store.items.push(item);
    else if (store.length === 0 && isUnboxable(item)) this.setFloats(doubles(1, item.value));
    else this.objects().push(item);
  }
}

/** True for a list, but not for an instance of a subclass. */
export function isExactList(value: Value): value is PyList & { readonly isExact: true } {
  return value instanceof PyList && value.constructor === PyList;
}

function removeByEngine(store: unknown[], start: number, count: number): void {
  if (start + count === store.length) store.length = start;
  else if (start === 0 && count === 1) store.shift();
  else store.splice(start, count);
}

function boxAll(values: readonly number[]): Value[] {
  const items = zeros(values.length);
  for (let i = 0; i < values.length; i++) items[i] = new PyFloat(values[i]);
  return items;
}

/** A list of floats. Takes over the array, which should come from `doubles` so that the engine keeps it unboxed. */
export function floatList(values: number[]): PyList {
  const list = new PyList(values);
  list.kind = ListKind.Floats;
  return list;
}

/** A list stored in the way that suits the items. Takes over the array. */
export function listOf(items: Value[]): PyList {
  // An empty literal is dropped, so that the engine never learns to make it in the old generation: see `arrayOf`.
  if (items.length === 0) return new PyList(arrayOf());
  return isUnboxable(items[0]) ? unboxedList(items) : new PyList(items);
}

function unboxedList(items: Value[]): PyList {
  for (let i = 1; i < items.length; i++) if (!isUnboxable(items[i])) return new PyList(items);
  const values = doubles(items.length);
  for (let i = 0; i < items.length; i++) values[i] = (items[i] as PyFloat).value;
  return floatList(values);
}
