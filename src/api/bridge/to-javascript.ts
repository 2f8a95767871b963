/** Copies a Python value out. What is shared or circular stays so. */
import {
  AnySet,
  attempt,
  checkSize,
  countSteps,
  IntObject,
  isCallable,
  None,
  PyByteArray,
  PyBytes,
  PyCoroutine,
  PyDict,
  PyFloat,
  PyList,
  type PyObject,
  PyTuple,
  reprText,
  S,
  textValue,
  typeName,
  type Value,
} from '../../runtime/index.ts';
import type { PythonObject } from '../types.ts';
import type { Bridge } from './bridge.ts';
import { Opaque } from './opaque.ts';
import { setOwn } from './shapes.ts';

function describe(value: PyObject): PythonObject {
  const type = typeName(value);
  return new Opaque(
    type,
    attempt(
      () => reprText(value),
      () => `<${type} object>`,
    ),
  );
}

/** A promise would call the `then` of an object that it was resolved with, and wait for Python to call back. */
const suitsObject = (key: Value, value: Value): boolean =>
  textValue(key) !== undefined && !(textValue(key) === 'then' && isCallable(value));

class Copier {
  private seen: Map<PyObject, unknown> | undefined;

  constructor(private readonly bridge: Bridge) {}

  copy(value: Value): unknown {
    if (typeof value === 'string') return S.interpreter.dialect?.toHost(value) ?? value;
    if (typeof value !== 'object') return value;
    if (value === None) return null;
    if (value instanceof PyFloat || value instanceof IntObject) return value.value;
    return textValue(value) ?? this.seen?.get(value) ?? this.copyObject(value);
  }

  private note<Copy>(original: PyObject, copy: Copy): Copy {
    this.seen ??= new Map();
    this.seen.set(original, copy);
    return copy;
  }

  private copyObject(value: PyObject): unknown {
    if (value instanceof PyList || value instanceof PyTuple) {
      const array = this.note<unknown[]>(value, []);
      this.each(value.view(), (item) => array.push(item));
      return array;
    }
    if (value instanceof PyDict) return this.copyDict(value);
    if (value instanceof AnySet) {
      const set = this.note(value, new Set());
      this.each(value.keyArray(), (item) => set.add(item));
      return set;
    }
    if (value instanceof PyBytes || value instanceof PyByteArray) {
      checkSize(value.data.length);
      return this.note(value, new Uint8Array(value.data));
    }
    const { bridge } = this;
    const known = bridge.javaScriptFor.get(value);
    if (known !== undefined && !(known instanceof Opaque)) return known;
    if (value instanceof PyCoroutine && !bridge.options.isBlocking) return bridge.pair(value, bridge.promiseFor(value));
    if (isCallable(value)) return bridge.pair(value, bridge.functionFor(value));
    const latest = describe(value);
    return this.note(value, known?.repr === latest.repr ? known : bridge.pair(value, latest));
  }

  /** A `__repr__` may change the container meanwhile, so only as many items are taken as there were. */
  private each(items: readonly Value[], visit: (copy: unknown, index: number) => unknown): void {
    const { length } = items;
    for (let i = 0; i < length && i < items.length; i++) {
      countSteps(1);
      visit(this.copy(items[i]), i);
    }
  }

  private copyDict(dict: PyDict): unknown {
    const [keys, values] = [dict.keyArray(), dict.valueArray()];
    if (keys.every((key, i) => suitsObject(key, values[i]))) {
      const object = this.note(dict, {});
      this.each(values, (item, i) => setOwn(object, this.copy(keys[i]) as string, item));
      return object;
    }
    const map = this.note(dict, new Map());
    this.each(values, (item, i) => map.set(this.copy(keys[i]), item));
    return map;
  }
}

export function toJavaScript(bridge: Bridge, value: Value): unknown {
  return new Copier(bridge).copy(value);
}
