/** What the definitions of the exception types share. */
import {
  asKeywords,
  asRest,
  type Members,
  None,
  type PyDict,
  type PyException,
  tupleOf,
  typeError,
  typeName,
  type Value,
} from '../../define/index.ts';

export function fieldOf(exception: PyException, name: string): Value {
  return exception.fields?.[name] ?? None;
}

export function setFields(exception: PyException, fields: Record<string, Value | undefined>): void {
  exception.fields = exception.fields === undefined ? fields : Object.assign(exception.fields, fields);
}

/** Writable attributes that read as None until they are set. */
export function declareFields(m: Members<PyException>, ...names: string[]): void {
  for (const name of names)
    m.field(
      name,
      (self) => fieldOf(self, name),
      (self, value) => setFields(self, { [name]: value }),
    );
}

export function refuseKeywords(self: PyException, keywords: PyDict | undefined): void {
  if (keywords !== undefined) throw typeError(`${typeName(self)}() takes no keyword arguments`);
}

/** An `__init__` that takes no keywords and stores `args` before it calls `fill`. */
export function declareInit(m: Members<PyException>, fill?: (self: PyException, args: readonly Value[]) => void): void {
  m.init('__init__(*args, **kwargs)', 'Store the arguments.', [asRest, asKeywords], (self, args, keywords) => {
    refuseKeywords(self, keywords);
    self.args = tupleOf(args);
    fill?.(self, args);
    return None;
  });
}
