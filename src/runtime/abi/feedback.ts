/** Marking the running site and, in a warm routine, noting what passes through it. */
import {
  allocate,
  dictType,
  frames,
  isExactFloat,
  isWord,
  ListKind,
  listType,
  MAX_INLINE_ITEMS,
  MAX_OBSERVED,
  None,
  Observation,
  objectType,
  type PyDict,
  PyFloat,
  PyFunction,
  PyList,
  PyMethod,
  PyModule,
  type PyObject,
  PyTuple,
  PyType,
  type Routine,
  S,
  SECOND_OPERAND,
  Seen,
  type Shape,
  SiteFlag,
  type Spread,
  sites,
  tupleType,
  typeOf,
  type Value,
  WideStr,
} from '../core/index.ts';
import { NativeFunction } from '../define/index.ts';
import { warmUp } from './tiers.ts';

/** Specialised code passes the complement of a site, which says that it wants no more feedback from there. */
export function mark(site: number): void {
  sites[S.depth] = site < 0 ? ~site : site;
}

/** Passes a value through, marking the site. */
export function at<Passed>(value: Passed, site: number): Passed {
  mark(site);
  return value;
}

/** Marks the site, and gives its feedback if the routine is warm. */
export function observe(site: number): Observation | undefined {
  mark(site);
  const { feedback } = (frames[S.depth] as Routine).routine;
  return feedback === null || site < 0 ? undefined : countVisit(feedback, site);
}

function countVisit(feedback: (Observation | undefined)[], site: number): Observation {
  feedback[site] ??= new Observation();
  feedback[site].count++;
  return feedback[site];
}

export function watch(site: number, first: Value | undefined, second?: Value): Observation | undefined {
  const seen = observe(site);
  if (seen !== undefined) note(seen, first, second, undefined);
  return seen;
}

/** For an operation that depends on which object `target` is, and perhaps on the shapes of two more. */
export function watchTarget(site: number, target: Value, first?: Value, second?: Value): Observation | undefined {
  const seen = observe(site);
  if (seen !== undefined) note(seen, first, second, typeof target === 'object' ? target : None);
  return seen;
}

export function watchCall(site: number, callee: Value, first?: Value, second?: Value): Observation | undefined {
  const seen = watchTarget(site, callee, first, second);
  if ((callee instanceof PyMethod ? callee.callable : callee) instanceof PyFunction) sites[S.depth] |= SiteFlag.Direct;
  return seen;
}

export function watchReceiver(site: number, object: Value): Observation | undefined {
  const seen = observe(site);
  if (seen === undefined) return undefined;
  if (object instanceof PyModule || object instanceof PyType) note(seen, undefined, undefined, object);
  else note(seen, object, undefined, undefined);
  return seen;
}

export function noteResult<Result extends Value | undefined>(seen: Observation | undefined, result: Result): Result {
  if (seen !== undefined && result !== undefined)
    seen.note(typeof result === 'number' ? Seen.GaveInt : isExactFloat(result) ? Seen.GaveFloat : Seen.GaveOther);
  return result;
}

export function shapeOf(value: Value): Shape {
  if (typeof value === 'number') return (value | 0) === value ? 'int' : 'wide';
  if (typeof value === 'object') return value instanceof WideStr ? 'other' : value.type;
  return typeof value === 'string' ? 'str' : typeof value === 'boolean' ? 'bool' : 'big';
}

export function noteShape(seen: Observation, shapes: Shape[], shape: Shape): void {
  if (shapes.length === MAX_OBSERVED || shapes.includes(shape)) return;
  shapes.push(shape);
  seen.noteNews();
}

export function flagsOf(value: Value): number {
  if (typeof value !== 'object') {
    if (typeof value === 'string' || typeof value === 'boolean' || isWord(value)) return 0;
    return value < 0 ? Seen.BeyondWord | Seen.Negative : Seen.BeyondWord;
  }
  return (value.tag <= 0 ? Seen.Dict : 0) | storageOf(value);
}

function storageOf(value: PyObject): number {
  if (value instanceof PyTuple) return value.size > MAX_INLINE_ITEMS ? Seen.LongTuple : Seen.ShortTuple;
  if (value instanceof PyFloat) return value.value < 0 ? Seen.Negative : 0;
  if (!(value instanceof PyList) || value.size === 0) return 0;
  return value.kind === ListKind.Objects
    ? Seen.ObjectList
    : value.kind === ListKind.Floats
      ? Seen.FloatList
      : Seen.OtherList;
}

function isSameTarget(a: PyObject, b: PyObject): boolean {
  if (a instanceof PyFunction) return b instanceof PyFunction && a.routine === b.routine;
  return a === b || (a instanceof PyMethod && b instanceof PyMethod && a.callable === b.callable);
}

/** Feedback outlives the call, so it must not keep the program's objects alive. */
function sampleOf(target: PyObject): PyObject {
  if (target instanceof PyFunction)
    return new PyFunction(target.routine, undefined, target.defaults, target.keywordDefaults);
  return target instanceof PyMethod ? allocate(target.type, PyMethod, target.callable, None) : target;
}

const isWorthKnowing = (target: PyObject): boolean =>
  target instanceof PyFunction ||
  target instanceof PyType ||
  target instanceof PyMethod ||
  target instanceof PyModule ||
  target instanceof NativeFunction;

function noteTarget(seen: Observation, candidate: PyObject): void {
  const { targets } = seen;
  if (targets[0] === candidate || targets.length === MAX_OBSERVED) return;
  const target = isWorthKnowing(candidate) ? candidate : None;
  for (let i = 0; i < targets.length; i++) if (isSameTarget(targets[i], target)) return;
  targets.push(sampleOf(target));
  seen.noteNews();
  // A callee can only be inlined if it has feedback of its own by the time that its caller is hot.
  if (target instanceof PyFunction && target.routine.feedback === null && target.code.unit.reluctance === 1)
    warmUp(target.routine);
}

function noteOperands(seen: Observation, first: Value | undefined, second: Value | undefined, target?: PyObject): void {
  if (target !== undefined) noteTarget(seen, target);
  if (first !== undefined) {
    noteShape(seen, seen.first, shapeOf(first));
    seen.note(flagsOf(first));
  }
  if (second !== undefined) {
    noteShape(seen, seen.second, shapeOf(second));
    seen.note(flagsOf(second) * SECOND_OPERAND);
  }
}

/** The engine doesn't inline a proxy. It would otherwise spend longer compiling a copy into each helper than this ever runs. */
const note = new Proxy(noteOperands, {});

const MAX_SPREAD = 8;

export function noteSpread(seen: Observation, positional: Value, keywords: Value | undefined): void {
  const sequence = typeOf(positional);
  const isPlain =
    (sequence === tupleType || sequence === listType) && (keywords === undefined || typeOf(keywords) === dictType);
  const count = isPlain ? (positional as PyTuple).size : Number.POSITIVE_INFINITY;
  const keys = isPlain && keywords !== undefined ? (keywords as PyDict).keys : [];
  const isUsable = count + keys.length <= MAX_SPREAD && keys.every((key) => typeof key === 'string');
  const spread = isUsable ? { sequence, count, names: keys.slice() } : { sequence: objectType, count: -1, names: [] };
  const isSame = (known: Spread): boolean =>
    known.sequence === spread.sequence && known.count === spread.count && `${known.names}` === `${spread.names}`;
  if (seen.spreads.length === MAX_OBSERVED || seen.spreads.some(isSame)) return;
  seen.spreads = [...seen.spreads, spread];
  seen.noteNews();
}
