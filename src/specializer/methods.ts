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
import { classTest, field, instanceTest, layoutsOf, ownAttribute } from './attributes.ts';
import type { Backend } from './backend.ts';
import { callConstant, callObject, MAX_CALLEES } from './calls.ts';
import { splitCrowd } from './crowds.ts';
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

function attributeLookups(
  b: Backend,
  seen: Observation,
  shapes: readonly Shape[],
  object: string,
  name: string,
): (Lookup | undefined)[] {
  const onClass = (target: PyObject): Lookup | undefined => {
    const test = target instanceof PyType ? classTest(b, target, name) : undefined;
    return test && lookupOf(b, (target as PyType).lookup(name), target as PyType, test(object), undefined);
  };
  return [...shapes.flatMap((shape) => instanceLookups(b, shape, seen, object, name)), ...seen.targets.map(onClass)];
}

const superStart = ({ targets }: Observation): PyType | undefined =>
  targets.length === 1 && targets[0] instanceof PyType ? targets[0] : undefined;

const superTest = (b: Backend, start: PyType, callee: string, cell: string, self: string): string =>
  `${callee}===${b.embed(superType)}&&${cell}.v===${b.embed(start)}&&${self}!==void 0`;

const isBelow = (shape: Shape, start: PyType): shape is PyType =>
  typeof shape !== 'string' && isSubtype(shape, start) && !isSubtype(shape, typeType);

/** Gives the Python function that a class's instances find, if that is what they find. */
type Finder = (type: PyType) => PyFunction | undefined;

const ifFunction = (found: Value | undefined): PyFunction | undefined =>
  found instanceof PyFunction ? found : undefined;

function ownFunction({ dialect }: Backend, name: string): Finder {
  return (type) =>
    type.slots.__getattribute__ === genericGetAttr
      ? ifFunction(dialect?.attribute(type, name) ?? type.lookup(name))
      : undefined;
}

function inheritedFunction(start: PyType | undefined, name: string): Finder {
  return (type) => (start && isBelow(type, start) ? ifFunction(findAfter(start, type, name)) : undefined);
}

/** Looks the method up in a table of classes, leaving the receiver in `self`. */
function crowdChoice(
  b: Backend,
  seen: Observation,
  callee: AttributeTerm | SuperTerm,
  finder: Finder,
  operands: readonly string[],
  self: string,
): Case {
  const isSuper = callee.op === 'super';
  const receiver = operands.at(-1) as string;
  const start = superStart(seen) as PyType;
  const question = `method ${callee.name}${isSuper ? ` after ${b.embed(start)}` : ''}`;
  const found = b.c.temp();
  const isFound = `(${found}=${b.table(question, finder)}.ofInstance(${receiver}))!==void 0`;
  const test = isSuper
    ? `${superTest(b, start, operands[0], operands[1], receiver)}&&${isFound}`
    : `${isFound}&&${field(receiver, `$${callee.name}`)}===void 0`;
  return [test, `(${self}=${receiver},${found})`];
}

function superLookups(
  b: Backend,
  seen: Observation,
  shapes: readonly Shape[],
  { cell, name }: SuperTerm,
  callee: string,
  self: string,
): (Lookup | undefined)[] {
  const start = superStart(seen);
  if (start === undefined) return [undefined];
  const isOrdinary = superTest(b, start, callee, cell, self);
  return shapes.map((shape) => {
    if (!isBelow(shape, start)) return undefined;
    return lookupOf(b, findAfter(start, shape, name), shape, `${isOrdinary}&&${shapeTest(b, self, shape, seen)}`, self);
  });
}

/** Gives undefined, having written nothing, if the attribute is no method. */
export function callMethod(b: Backend, term: CallTerm, callee: AttributeTerm | SuperTerm): string | undefined {
  const { c } = b;
  const seen = b.seen(callee.site);
  if (seen === undefined) return undefined;
  if (
    callee.op === 'attribute' &&
    attributeLookups(b, seen, seen.first, '', callee.name).every((one) => one === undefined)
  )
    return undefined;
  const setup: string[] = [];
  const object = dotted(b.operand(callee.op === 'super' ? callee.callee : callee.object, setup));
  const operands = callee.op === 'super' ? [object, callee.cell, b.operand(callee.self, setup)] : [object];
  const [crowd, others] = splitCrowd(seen);
  const finder = callee.op === 'super' ? inheritedFunction(superStart(seen), callee.name) : ownFunction(b, callee.name);
  const isTabled = crowd.some(finder);
  const shapes = isTabled ? others : seen.first;
  const lookups =
    callee.op === 'super'
      ? superLookups(b, seen, shapes, callee, object, operands[2])
      : attributeLookups(b, seen, shapes, object, callee.name);

  const found = c.temp();
  const self = c.temp();
  const [choices, lookupSite] = casesFor(
    lookups,
    callee.site,
    (one): Case | undefined => one && [one.test, `(${self}=${one.receiver},${b.embed(one.method)})`],
  );
  if (isTabled) choices.unshift(crowdChoice(b, seen, callee, finder, operands, self));
  const helper = callee.op === 'super' ? 'superMethod' : 'method';
  const looked = c.call(helper, ...operands, quote(callee.name), isTabled ? ~callee.site : lookupSite);
  const slow = c.temp();
  setup.push(
    `${slow}=void 0`,
    `${found}=${choose([], choices, `(${slow}=${looked},${self}=${c.use('S')}.self,null)`)}`,
  );

  const args = term.args.map((arg) => b.operand(arg, setup));
  const methods = new Map<PyObject, boolean>();
  const shared = new Set(crowd.flatMap((type) => finder(type) ?? []));
  if (shared.size <= MAX_CALLEES) for (const method of shared) methods.set(method, false);
  for (const one of lookups)
    if (one !== undefined) methods.set(one.method, one.isChecked && methods.get(one.method) !== false);
  const calls = Array.from(methods, ([method, isChecked]): Case => {
    const [test, code] = callConstant(b, method, [self, ...args], term.keywords, term.site, isChecked);
    return [allOf([`${found}===${b.embed(method)}`, test]), code];
  });
  if (isTabled) calls.push([`${found}!==null`, callObject(b, found, [self, ...args], term.keywords, term.site)]);
  return choose(setup, calls, b.invoke(`${found}??${slow}`, self, args.map(stable), term.keywords, ~term.site));
}
