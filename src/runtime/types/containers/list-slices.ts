/** Reading, replacing and deleting the slices of a list. */
import {
  checkLength,
  countSteps,
  doubles,
  floatList,
  isExactList,
  isIterable,
  ListKind,
  None,
  PyList,
  toArray,
  typeError,
  type Value,
  valueError,
} from '../../define/index.ts';
import { sliceItems } from './sequences.ts';
import { isPlainSlice, plainBound, type SliceIndices, unpackBounds } from './slice.ts';

/** The engine limits the number of arguments in a call. */
const MAX_SPLICED = 1024;

/** `list[start:stop:step]`. */
export function sliceList(list: PyList, start: Value, stop: Value, step: Value): PyList {
  if (!isPlainSlice(start, stop, step)) return sliceWithStep(list, start, stop, step);
  const { size } = list;
  const first = plainBound(start, size, 0);
  const count = Math.max(0, plainBound(stop, size, size) - first);
  checkLength(count);
  return list.cut(first, count);
}

function sliceWithStep(list: PyList, start: Value, stop: Value, step: Value): PyList {
  const isReversal = typeof step === 'number' && step === -1 && isPlainSlice(start, stop, None);
  if (!isReversal || list.kind !== ListKind.Objects)
    return pickItems(list, unpackBounds(start, stop, step).clip(list.size));
  const items = list.objects();
  const first = backwardBound(start, items.length, items.length - 1);
  return new PyList(sliceItems(items, first, -1, Math.max(0, first - backwardBound(stop, items.length, -1))));
}

/** As `plainBound`, for a negative step. */
function backwardBound(bound: Value, length: number, missing: number): number {
  if (typeof bound !== 'number') return missing;
  return (bound < 0 ? Math.max(-1, bound + length) : Math.min(bound, length - 1)) | 0;
}

function pickItems(list: PyList, { start, step, count }: SliceIndices): PyList {
  if (list.kind !== ListKind.Floats) return new PyList(sliceItems(list.view(), start, step, count));
  checkLength(count);
  const values = list.floats();
  const picked = doubles(count);
  for (let i = 0; i < count; i++) picked[i] = values[start + i * step];
  return floatList(picked);
}

export function removeRun(list: PyList, start: number, count: number): void {
  if (count === 0) return;
  list.remove(start, count);
  countSteps(start === 0 ? count >> 4 : (list.size - start) >> 6);
}

function overwrite(list: PyList, start: number, step: number, added: PyList): void {
  if (list.kind === ListKind.Objects && added.kind === ListKind.Objects) {
    const target = list.objects();
    const source = added.objects();
    for (let i = 0; i < source.length; i++) target[start + i * step] = source[i];
  } else for (let i = 0; i < added.size; i++) list.put(start + i * step, added.at(i));
}

function replaceRun(list: PyList, start: number, count: number, added: PyList): void {
  const { size } = list;
  const growth = added.size - count;
  checkLength(size + growth, added.size + (growth <= 0 ? 0 : (size - start) >> 4));
  if (count === size && size > 0) list.adopt(added.cut(0, added.size));
  else if (growth <= 0) {
    overwrite(list, start, 1, added);
    removeRun(list, start + added.size, -growth);
  } else if (added.size <= MAX_SPLICED) list.objects().splice(start, count, ...added.view());
  else
    list.setItems(
      list
        .objects()
        .slice(0, start)
        .concat(added.view(), list.objects().slice(start + count)),
    );
}

/** The items to store, in a list other than the target. */
function itemsToAssign(target: PyList, value: Value): PyList {
  if (value === target) return target.cut(0, target.size);
  if (isExactList(value)) return value;
  if (!isIterable(value)) throw typeError('must assign iterable to extended slice');
  return new PyList(toArray(value));
}

/** `list[start:stop:step] = value`. */
export function assignListSlice(list: PyList, start: Value, stop: Value, step: Value, value: Value): void {
  if (isPlainSlice(start, stop, step)) {
    const added = itemsToAssign(list, value);
    const { size } = list;
    const first = plainBound(start, size, 0);
    replaceRun(list, first, Math.max(0, plainBound(stop, size, size) - first), added);
  } else assignExtended(list, unpackBounds(start, stop, step), value);
}

function assignExtended(list: PyList, indices: SliceIndices, value: Value): void {
  const added = itemsToAssign(list, value);
  const { start, step, count } = indices.clip(list.size);
  if (step === 1) replaceRun(list, start, count, added);
  else if (added.size === count) {
    overwrite(list, start, step, added);
    countSteps(count);
  } else throw valueError(`attempt to assign sequence of size ${added.size} to extended slice of size ${count}`);
}

/** `del list[start:stop:step]`. */
export function deleteListSlice(list: PyList, start: Value, stop: Value, step: Value): void {
  const indices = unpackBounds(start, stop, step).clip(list.size);
  const { count } = indices;
  const lowest = indices.step < 0 ? indices.start + (count - 1) * indices.step : indices.start;
  const stride = Math.abs(indices.step);
  if (stride === 1 || count === 0) {
    removeRun(list, lowest, count);
    return;
  }
  const { size } = list;
  for (let i = lowest, kept = lowest, removed = 0; i < size; i++) {
    if (removed < count && i === lowest + removed * stride) removed++;
    else list.put(kept++, list.at(i));
  }
  list.remove(size - count, count);
  countSteps((size - lowest) >> 4);
}
