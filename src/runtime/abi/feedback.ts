/** Marking the running site and, in a warm routine, noting what passes through it. */
import {
  frames,
  MAX_OBSERVED,
  Observation,
  PyFunction,
  PyMethod,
  PyModule,
  type PyObject,
  PyType,
  type Routine,
  S,
  type Shape,
  sites,
  type Value,
  WideStr,
} from '../core/index.ts';
import { retire } from './tiers.ts';

export function mark(site: number): void {
  sites[S.depth] = site;
}

/** Passes a value through, marking the site. */
export function at<Passed>(value: Passed, site: number): Passed {
  sites[S.depth] = site;
  return value;
}

/** Marks the site and gives its routine if that is warm. Specialised code complements a site that has no more to teach. */
function watcher(site: number): Routine | undefined {
  const depth = S.depth;
  sites[depth] = site < 0 ? ~site : site;
  if (site < 0) return undefined;
  const { routine } = frames[depth] as Routine;
  return routine.feedback === null ? undefined : routine;
}

export function watch(site: number, first: Value, second?: Value): void {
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
  if (typeof value === 'object') return value.tag < 0 || value instanceof WideStr ? 'other' : value.type;
  return typeof value === 'string' ? 'str' : typeof value === 'boolean' ? 'bool' : 'big';
}

function isSameTarget(a: PyObject, b: PyObject): boolean {
  if (a instanceof PyFunction) return b instanceof PyFunction && a.routine === b.routine;
  return a === b || (a instanceof PyMethod && b instanceof PyMethod && a.callable === b.callable);
}

function note(routine: Routine, site: number, first?: Value, second?: Value, target?: PyObject): void {
  const feedback = routine.feedback as (Observation | undefined)[];
  feedback[site] ??= new Observation();
  const seen = feedback[site];
  if (first !== undefined && addShape(seen, seen.first, shapeOf(first))) seen.samples.push(first);
  if (second !== undefined) addShape(seen, seen.second, shapeOf(second));
  const { targets } = seen;
  let versions = 0;
  let isKnown = target === undefined || targets.length === MAX_OBSERVED;
  for (const known of targets) {
    isKnown ||= isSameTarget(known, target as PyObject);
    if (known instanceof PyType) versions += known.version;
  }
  for (const shape of seen.first) if (typeof shape !== 'string') versions += shape.version;
  if (!isKnown) targets.push(target as PyObject);
  if (!isKnown || versions !== seen.versions) seen.isNew = true;
  seen.versions = isKnown || !(target instanceof PyType) ? versions : versions + target.version;
  if (seen.isNew && routine.patience > 0 && --routine.patience === 0) retire(routine);
}

function addShape(seen: Observation, shapes: Shape[], shape: Shape): boolean {
  if (shapes.length === MAX_OBSERVED || shapes.includes(shape)) return false;
  shapes.push(shape);
  seen.isNew = true;
  return true;
}
