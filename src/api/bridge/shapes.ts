/** Telling JS values apart in ways that hold for those of another realm too, such as a test runner's. */

export const tagOf = (value: object): string => Object.prototype.toString.call(value).slice('[object '.length, -1);

export function isPlainObject(value: object): boolean {
  const prototype = Object.getPrototypeOf(value);
  return prototype === null || Object.getPrototypeOf(prototype) === null;
}

export const isThenable = (value: object): value is PromiseLike<unknown> =>
  typeof (value as Partial<PromiseLike<unknown>>).then === 'function';

/** Sets an own property, even one called `__proto__`. */
export function setOwn(object: Record<string, unknown>, key: string, value: unknown): void {
  if (key in object)
    Object.defineProperty(object, key, { value, writable: true, enumerable: true, configurable: true });
  else object[key] = value;
}

export function cannotConvert(value: unknown): string {
  const kind = typeof value === 'object' ? `${value?.constructor?.name ?? 'object'}` : typeof value;
  return `a JavaScript ${kind} cannot be passed to Python`;
}

/** The name and message of whatever was thrown, without its stack. */
export function describeThrown(thrown: unknown): { name: string; message: string } {
  try {
    const { name, type, message } = Object(thrown) as Record<string, unknown>;
    const kind = name === 'PythonError' ? type : name;
    return { name: typeof kind === 'string' ? kind : 'Error', message: String(message ?? thrown) };
  } catch {
    return { name: 'Error', message: 'the host threw a value that cannot be shown' };
  }
}
