/** Marking the running site and, in a warm routine, noting what passes through it. */
import {
  allocate,
  dictType,
  frames,
  isWord,
  listType,
  MAX_OBSERVED,
  None,
  Observation,
  objectType,
  type PyDict,
  PyFloat,
  PyFunction,
  PyMethod,
  PyModule,
  type PyObject,
  type PyTuple,
  PyType,
  type Routine,
  S,
  type Shape,
  type Spread,
  sites,
  tupleType,
  typeOf,
  type Value,
  WideStr,
} from '../core/index.ts';
import { NativeFunction } from '../define/index.ts';
import { poll, surprise } from './tiers.ts';

/** Specialised code that calls nothing itself leaves the limits to its callers, and to the helpers that come here. */
export function mark(site: number): void {
  sites[S.depth] = site;
  if (S.steps < 0) poll();
}

/** Passes a value through, marking the site. */
export function at<Passed>(value: Passed, site: number): Passed {
  sites[S.depth] = site;
  return value;
}

/** Marks the site and gives its routine if that is warm. Specialised code complements a site that has no more to teach. */
function watcher(site: number): Routine | undefined {
  mark(site < 0 ? ~site : site);
  if (site < 0) return undefined;
  const { routine } = frames[S.depth] as Routine;
  return routine.feedback === null ? undefined : routine;
}

export function watch(site: number, first: Value | undefined, second?: Value): void {
  const routine = watcher(site);
  if (routine !== undefined) note(routine, site, first, second, undefined);
}

/** For an operation that depends on which object `target` is, and perhaps on the shapes of two more. */
export function watchTarget(site: number, target: Value, first?: Value, second?: Value): void {
  const routine = watcher(site);
  if (routine !== undefined) note(routine, site, first, second, typeof target === 'object' ? target : undefined);
}

export function watchReceiver(site: number, object: Value): void {
  const routine = watcher(site);
  if (routine === undefined) return;
  if (object instanceof PyModule || object instanceof PyType) note(routine, site, undefined, undefined, object);
  else note(routine, site, object, undefined, undefined);
}

function shapeOf(value: Value): Shape {
  if (typeof value === 'number') return (value | 0) === value ? 'int' : 'wide';
  if (typeof value === 'object') return value instanceof WideStr ? 'other' : value.type;
  return typeof value === 'string' ? 'str' : typeof value === 'boolean' ? 'bool' : 'big';
}

function isSameTarget(a: PyObject, b: PyObject): boolean {
  if (a instanceof PyFunction) return b instanceof PyFunction && a.routine === b.routine;
  return a === b || (a instanceof PyMethod && b instanceof PyMethod && a.callable === b.callable);
}

type Flag =
  | 'hasDict'
  | 'hasNegative'
  | 'hasNegativeSecond'
  | 'exceedsWord'
  | 'secondExceedsWord'
  | 'hasLongShift'
  | 'widens'
  | 'overflows';

function raise(seen: Observation, flag: Flag): void {
  if (!seen[flag]) seen[flag] = seen.isNew = true;
}

/** Gives the sum of the versions of the types among the shapes. */
function noteShape(seen: Observation, shapes: Shape[], shape: Shape): number {
  let versions = 0;
  let isKnown = shapes.length === MAX_OBSERVED;
  for (let i = 0; i < shapes.length; i++) {
    const known = shapes[i];
    if (known === shape) isKnown = true;
    if (typeof known !== 'string') versions += known.version;
  }
  if (isKnown) return versions;
  shapes.push(shape);
  seen.isNew = true;
  return typeof shape === 'string' ? versions : versions + shape.version;
}

function noteOperand(seen: Observation, shapes: Shape[], value: Value, negative: Flag, exceeds: Flag): number {
  if (typeof value === 'object') {
    if (value.tag < 0) raise(seen, 'hasDict');
    else if (value instanceof PyFloat && value.value < 0) raise(seen, negative);
  } else if (typeof value !== 'string' && typeof value !== 'boolean' && !isWord(value)) {
    raise(seen, exceeds);
    if (value < 0) raise(seen, negative);
  }
  return noteShape(seen, shapes, shapeOf(value));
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

function noteTarget(seen: Observation, candidate: PyObject): number {
  const target = isWorthKnowing(candidate) ? candidate : None;
  const { targets } = seen;
  if (targets.length < MAX_OBSERVED && !targets.some((known) => isSameTarget(known, target))) {
    targets.push(sampleOf(target));
    seen.isNew = true;
  }
  let versions = 0;
  for (const known of targets) if (known instanceof PyType) versions += known.version;
  return versions;
}

function observationAt(routine: Routine, site: number): Observation {
  const feedback = routine.feedback as (Observation | undefined)[];
  feedback[site] ??= new Observation();
  return feedback[site];
}

/** Specialised code that keeps coming here with news is made again. */
function settle(routine: Routine, seen: Observation, versions: number): void {
  if (versions > seen.versions) {
    seen.versions = versions;
    seen.isNew = true;
  }
  if (seen.isNew && routine.patience > 0) surprise(routine);
}

function noteOperation(routine: Routine, site: number, first?: Value, second?: Value, target?: PyObject): void {
  const seen = observationAt(routine, site);
  let versions = target === undefined ? 0 : noteTarget(seen, target);
  if (first !== undefined) versions += noteOperand(seen, seen.first, first, 'hasNegative', 'exceedsWord');
  if (second !== undefined)
    versions += noteOperand(seen, seen.second, second, 'hasNegativeSecond', 'secondExceedsWord');
  settle(routine, seen, versions);
}

/** The engine doesn't inline a proxy. It would otherwise spend longer compiling a copy into each helper than this ever runs. */
const note = new Proxy(noteOperation, {});

export function watchFlag(site: number, flag: Flag): void {
  const routine = watcher(site);
  if (routine === undefined) return;
  const seen = observationAt(routine, site);
  raise(seen, flag);
}

/** For a loop, whose source stands for the shape of what it loops over. */
export function watchSource<Watched>(site: number, source: Watched, shapeOfSource: (source: Watched) => Shape): void {
  const routine = watcher(site);
  if (routine === undefined) return;
  const seen = observationAt(routine, site);
  settle(routine, seen, noteShape(seen, seen.first, shapeOfSource(source)));
}

const MAX_SPREAD = 8;

export function watchSpread(site: number, callee: Value, positional: Value, keywords: Value | undefined): void {
  watchTarget(site, callee);
  const routine = watcher(site);
  if (routine === undefined) return;
  const seen = observationAt(routine, site);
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
  seen.spreads.push(spread);
  seen.isNew = true;
}
