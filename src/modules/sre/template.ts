// Replacement strings with group references, which `re._parser` parses.
import {
  asBuffer,
  builtinType,
  callMethod,
  defineType,
  indexError,
  intValue,
  PyBytes,
  type PyList,
  PyObject,
  runtimeError,
  S,
  strValue,
  typeError,
  typeName,
  typeOf,
  type Value,
} from '../../runtime/index.ts';
import type { Subject } from './machine.ts';
import type { Pieces } from './pieces.ts';
import { groupOf } from './subject.ts';

export class Template extends PyObject {
  /** Literals alternate with group numbers, and come first and last. */
  constructor(readonly parts: readonly Value[]) {
    super();
  }

  expandInto(pieces: Pieces, subject: Subject, spans: readonly number[], groups: number): void {
    const { parts } = this;
    pieces.add(parts[0]);
    for (let index = 1; index < parts.length; index += 2) {
      if ((parts[index] as number) > groups) throw indexError('no such group');
      pieces.add(groupOf(subject, spans, parts[index] as number));
      pieces.add(parts[index + 1]);
    }
  }
}

defineType(builtinType('_sre.SRE_Template', Template), {});

export function makeTemplate(_pattern: Value, pieces: PyList): Template {
  const items = pieces.toArray();
  if (items.length % 2 === 0) throw typeError('invalid template');
  const parts = items.map((item, index) => {
    if (index % 2 === 0) return item;
    const group = intValue(item);
    if (group === undefined) throw typeError('an integer is required');
    if (typeof group !== 'number' || group < 0) throw typeError('invalid template');
    return group;
  });
  return new Template(parts);
}

export function compileTemplate(pattern: Value, replacement: Value): Template {
  // `re` caches by the replacement, so it must be hashable.
  const isBuffer = typeOf(replacement).slots.buffer !== undefined;
  const key = strValue(replacement) ?? (isBuffer ? new PyBytes(asBuffer(replacement).slice()) : replacement);
  const template = callMethod(S.interpreter.importModule('re'), '_compile_template', pattern, key);
  if (template instanceof Template) return template;
  throw runtimeError(`the result of compiling a replacement string is ${typeName(template)}`);
}
