/** "Did you mean", for a name, an attribute or an import that wasn't found. */
import { dirOf } from '../../builtins/objects.ts';
import {
  attempt,
  CodeFlag,
  closestName,
  contains,
  Exc,
  isInstance,
  makeStr,
  type PyException,
  type PyFrame,
  PyType,
  S,
  textValue,
  toArray,
  tryGetAttr,
  type Value,
} from '../../define/index.ts';
import { fieldOf } from '../../types/exceptions/index.ts';

const namesIn = (values: readonly Value[]): string[] => values.flatMap((value) => textValue(value) ?? []);

function innermostFrame(exception: PyException): PyFrame | undefined {
  let entry = exception.traceback;
  while (entry?.next !== undefined) entry = entry.next;
  return entry?.frame;
}

/** A frame doesn't keep `self`, so a method's class stands in for it. The qualified name leads to the class. */
function classOfMethod(frame: PyFrame | undefined): PyType | undefined {
  if (frame?.routine.code.varNames[0] !== 'self') return undefined;
  const [outermost, ...path] = frame.routine.code.qualname.split('.').slice(0, -1);
  let owner = outermost === undefined ? undefined : frame.globals.get(makeStr(outermost));
  for (const name of path) owner = owner instanceof PyType ? owner.lookup(name) : undefined;
  return owner instanceof PyType ? owner : undefined;
}

function closestVariable(name: string, frame: PyFrame | undefined, self: Value | undefined): string | undefined {
  if (frame === undefined) return undefined;
  if (self !== undefined && tryGetAttr(self, name) !== undefined) return `self.${name}`;
  const { code, linkage } = frame.routine;
  const locals =
    code.flags & CodeFlag.Optimized
      ? [...code.varNames, ...code.cellNames, ...code.freeNames]
      : namesIn(toArray(frame.locals()));
  return closestName(name, [...locals, ...namesIn(frame.globals.keyArray()), ...namesIn(toArray(linkage.builtins))]);
}

function closestAttribute(name: string, object: Value, isInside: boolean): string | undefined {
  const showsPrivate = isInside || name.startsWith('_');
  return closestName(
    name,
    namesIn(dirOf(object))
      .sort()
      .filter((candidate) => showsPrivate || !candidate.startsWith('_')),
  );
}

function suggestionFor(exception: PyException, name: string): string | undefined {
  const frame = innermostFrame(exception);
  if (isInstance(exception, Exc.NameError)) return closestVariable(name, frame, exception.fields?.self);
  if (isInstance(exception, Exc.AttributeError)) {
    const object = fieldOf(exception, 'obj');
    const owner = classOfMethod(frame);
    return closestAttribute(name, object, owner !== undefined && isInstance(object, owner));
  }
  const module = S.interpreter.modules.get(fieldOf(exception, 'name'));
  return module === undefined ? undefined : closestAttribute(name, module, false);
}

function isLibraryModule(name: string): boolean {
  const names = tryGetAttr(S.interpreter.importModule('sys'), 'stdlib_module_names');
  return names !== undefined && contains(names, makeStr(name));
}

/** What follows the message. */
export function adviceFor(exception: PyException): string {
  const name = textValue(fieldOf(exception, isInstance(exception, Exc.ImportError) ? 'name_from' : 'name'));
  if (name === undefined) return '';
  const suggestion = attempt(
    () => suggestionFor(exception, name),
    () => undefined,
  );
  const advice = suggestion === undefined ? '' : `. Did you mean: '${suggestion}'?`;
  if (
    !isInstance(exception, Exc.NameError) ||
    !attempt(
      () => isLibraryModule(name),
      () => false,
    )
  )
    return advice;
  return `${advice}${advice === '' ? '. Did' : ' Or did'} you forget to import '${name}'?`;
}
