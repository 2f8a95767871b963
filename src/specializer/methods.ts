/**
 * Method calls. The method is looked up before the arguments are evaluated, as Python does, and called after them. The
 * engine sees through the two temporaries in between.
 */
import { type AttributeTerm, type CallTerm, type SuperTerm, stable } from '../compiler/terms.ts';
import { quote } from '../compiler/text.ts';
import {
  classMethodType,
  findAfter,
  genericGetAttr,
  isMethodLike,
  isSubtype,
  NativeFunction,
  type Observation,
  PyClassMethod,
  PyFunction,
  type PyObject,
  PyType,
  type Shape,
  superType,
  typeType,
  type Value,
} from '../runtime/index.ts';
import { classTest, instanceTest, layoutsOf, ownAttribute } from './attributes.ts';
import type { Backend } from './backend.ts';
import { callConstant } from './calls.ts';
import { allOf, type Case, casesFor, choose, dotted, shapeTest, typeOfShape } from './shapes.ts';

/** When the test passes, the call is of `method` with `receiver` as its first argument. */
interface Lookup {
  readonly test: string;
  readonly method: PyObject;
  readonly receiver: string;
  /** Whether a native method has no need to check the receiver. */
  readonly isChecked: boolean;
}

function lookupOf(
  b: Backend,
  found: Value | undefined,
  type: PyType,
  test: string,
  instance: string | undefined,
): Lookup | undefined {
  if (found instanceof PyClassMethod && found.type === classMethodType && found.callable instanceof PyFunction) {
    const isSame = `${b.embed(found)}.callable===${b.embed(found.callable)}`;
    return { test: allOf([test, isSame]), method: found.callable, receiver: b.embed(type), isChecked: false };
  }
  if (instance === undefined || !isMethodLike(found)) return undefined;
  const isChecked = found instanceof NativeFunction && found.owner !== undefined && isSubtype(type, found.owner);
  return { test, method: found as PyObject, receiver: instance, isChecked };
}

function instanceLookups(
  b: Backend,
  shape: Shape,
  seen: Observation,
  object: string,
  name: string,
): (Lookup | undefined)[] {
  const type = typeOfShape(shape);
  if (type?.slots.__getattribute__ !== genericGetAttr) return [undefined];
  return layoutsOf(type, seen).map((inDict) => {
    const own = ownAttribute(b, object, type, name, inDict);
    const test =
      own === undefined ? shapeTest(b, object, shape, seen) : `${instanceTest(object, type, inDict)}&&${own}===void 0`;
    return lookupOf(b, b.dialect?.attribute(type, name) ?? type.lookup(name), type, test, object);
  });
}

function attributeLookups(b: Backend, seen: Observation, object: string, name: string): (Lookup | undefined)[] {
  const onClass = (target: PyObject): Lookup | undefined => {
    const test = target instanceof PyType ? classTest(b, target, name) : undefined;
    return test && lookupOf(b, (target as PyType).lookup(name), target as PyType, test(object), undefined);
  };
  return [
    ...seen.first.flatMap((shape) => instanceLookups(b, shape, seen, object, name)),
    ...seen.targets.map(onClass),
  ];
}

function superLookups(
  b: Backend,
  seen: Observation,
  { cell, name }: SuperTerm,
  callee: string,
  self: string,
): (Lookup | undefined)[] {
  const [start] = seen.targets;
  if (seen.targets.length !== 1 || !(start instanceof PyType)) return [undefined];
  const isOrdinary = `${callee}===${b.embed(superType)}&&${cell}.v===${b.embed(start)}&&${self}!==void 0`;
  return seen.first.map((shape) => {
    if (typeof shape === 'string' || !isSubtype(shape, start) || isSubtype(shape, typeType)) return undefined;
    return lookupOf(b, findAfter(start, shape, name), shape, `${isOrdinary}&&${shapeTest(b, self, shape, seen)}`, self);
  });
}

/** Gives undefined, having written nothing, if the attribute is no method. */
export function callMethod(b: Backend, term: CallTerm, callee: AttributeTerm | SuperTerm): string | undefined {
  const { c } = b;
  const seen = b.seen(callee.site);
  if (seen === undefined) return undefined;
  if (callee.op === 'attribute' && attributeLookups(b, seen, '', callee.name).every((one) => one === undefined))
    return undefined;
  const setup: string[] = [];
  const object = dotted(b.operand(callee.op === 'super' ? callee.callee : callee.object, setup));
  const operands = callee.op === 'super' ? [object, callee.cell, b.operand(callee.self, setup)] : [object];
  const lookups =
    callee.op === 'super'
      ? superLookups(b, seen, callee, object, operands[2])
      : attributeLookups(b, seen, object, callee.name);

  const found = c.temp();
  const self = c.temp();
  const [choices, lookupSite] = casesFor(
    lookups,
    callee.site,
    (one): Case | undefined => one && [one.test, `(${self}=${one.receiver},${b.embed(one.method)})`],
  );
  const looked = c.call(callee.op === 'super' ? 'superMethod' : 'method', ...operands, quote(callee.name), lookupSite);
  const slow = c.temp();
  setup.push(
    `${slow}=void 0`,
    `${found}=${choose([], choices, `(${slow}=${looked},${self}=${c.use('S')}.self,null)`)}`,
  );

  const args = term.args.map((arg) => b.operand(arg, setup));
  const methods = new Map<PyObject, boolean>();
  for (const one of lookups)
    if (one !== undefined) methods.set(one.method, one.isChecked && methods.get(one.method) !== false);
  const calls = Array.from(methods, ([method, isChecked]): Case => {
    const [test, code] = callConstant(b, method, [self, ...args], term.keywords, term.site, isChecked);
    return [allOf([`${found}===${b.embed(method)}`, test]), code];
  });
  return choose(setup, calls, b.invoke(`${found}??${slow}`, self, args.map(stable), term.keywords, ~term.site));
}
