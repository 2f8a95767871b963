/** Calls to what a site has seen called: arguments are bound once, and the body is entered directly. */

import { type CallTerm, opaque, stable } from '../compiler/terms.ts';
import { prepareCallee } from '../runtime/abi/tiers.ts';
import { isSubtype } from '../runtime/core/index.ts';
import {
  asValue,
  constructionOf,
  dictType,
  finishInstance,
  initialize,
  NativeFunction,
  None,
  type Observation,
  PyFunction,
  PyMethod,
  type PyObject,
  PyType,
  typeOf,
  typeType,
  untracedCall,
} from '../runtime/index.ts';
import type { Backend } from './backend.ts';
import { bind, bindNative } from './binding.ts';
import { nameOf } from './intrinsics.ts';
import { slotCase } from './items.ts';
import { callMethod } from './methods.ts';
import { allOf, type Case, casesFor, choose, dotted, shapesTest } from './shapes.ts';

/** With more callees than this, testing for each costs more than it saves. */
export const MAX_CALLEES = 4;
/** The engine inlines nothing much larger than this many sites. */
const INLINABLE_SITES = 24;

/** Calls a Python function. `callee` is JS for a value, which the test checks for being an untraced one with the same routine. */
export function callKnown(
  b: Backend,
  sample: PyFunction,
  callee: string,
  args: readonly string[],
  keywords: readonly string[],
  site: number,
): Case | undefined {
  const { routine } = sample;
  const bound = bind(b, sample, callee, args, keywords);
  if (bound === undefined) return undefined;
  prepareCallee(routine, b.routine, routine.code.sites.length <= INLINABLE_SITES);
  const known = b.embed(routine);
  return [
    allOf([`${callee}.call===${b.embed(untracedCall)}`, `${callee}.routine===${known}`, ...bound.tests]),
    `(${b.mark(site)},${known}.body(${[callee, ...bound.values]}))`,
  ];
}

/** Calls any object, through an inline cache of the site's own. */
export function callObject(
  b: Backend,
  callee: string,
  args: readonly string[],
  keywords: readonly string[],
  site: number,
): string {
  const entry =
    keywords.length === 0 && args.length <= 4
      ? `c${args.length}(${args})`
      : `call([${args}],${b.c.unit.names(keywords)})`;
  return `(${b.mark(site)},${callee}.${entry})`;
}

/** `isChecked` says that the first argument is of the type that the method is for. */
function callNative(
  b: Backend,
  target: NativeFunction,
  args: readonly string[],
  keywords: readonly string[],
  site: number,
  isChecked: boolean,
): string {
  const hasOwnEntry = keywords.length === 0 && Object.hasOwn(target, `c${args.length}`);
  const bound = hasOwnEntry ? undefined : bindNative(b, target, args, keywords);
  if (bound === undefined) return callObject(b, b.embed(target), args, keywords, site);
  const converted = bound.map((arg, i) => {
    if (arg === undefined) return 'void 0';
    const converter = target.converters[i];
    const isAsIs = converter === asValue || (i === 0 && isChecked && target.takesReceiverAsIs);
    return isAsIs ? arg : b.run(converter, arg, b.embed(target.parameters[i]));
  });
  return `(${b.mark(site)},${b.run(target.body, ...converted)})`;
}

function construct(
  b: Backend,
  type: PyType,
  args: readonly string[],
  keywords: readonly string[],
  site: number,
): Case | undefined {
  const meta = type.type;
  if (meta.slots.__call__ !== typeType.slots.__call__) return undefined;
  if (!type.isHeap) return constructNative(b, type, args, keywords, site);
  const { isDirect, make, isMakeBound, init } = type.construction ?? constructionOf(type);
  const known = b.embed(type);
  const isUnchanged = allOf([
    `${known}.version===${type.version}`,
    meta.isHeap ? `${known}.type.version===${meta.version}` : 'true',
  ]);
  const instance = b.c.temp();
  if (make instanceof PyFunction && isMakeBound) {
    const made = callKnown(b, make, b.embed(make), [known, ...args], keywords, site);
    const isDone = init === undefined ? `${instance}.tag===${type.version}` : 'false';
    const rest = b.run(initialize, known, instance, `[${args}]`, b.c.unit.names(keywords));
    return made && [allOf([isUnchanged, made[0]]), `(${instance}=${made[1]},${isDone}?${instance}:${rest})`];
  }
  if (!isDirect || make !== undefined || !(init instanceof PyFunction)) return undefined;
  const result = b.c.temp();
  const called = callKnown(b, init, b.embed(init), [instance, ...args], keywords, site);
  if (called === undefined) return undefined;
  const checked = `(${result}=${called[1]})===${b.c.use('None')}?${instance}:${b.run(finishInstance, instance, result)}`;
  return [allOf([isUnchanged, called[0]]), `(${instance}=new ${b.embed(type.Instance)}(),${checked})`];
}

/** Calls a built-in type, whose `__new__` and `__init__` never change. */
function constructNative(
  b: Backend,
  type: PyType,
  args: readonly string[],
  keywords: readonly string[],
  site: number,
): Case | undefined {
  if (type === typeType)
    return args.length === 1 && keywords.length === 0 ? ['true', b.run(typeOf, args[0])] : undefined;
  const { isDirect, make, init } = type.construction ?? constructionOf(type);
  if (!isDirect || !(make instanceof NativeFunction)) return undefined;
  const made = callNative(b, make, [b.embed(type), ...args], keywords, site, false);
  if (init === undefined) return ['true', made];
  if (!(init instanceof NativeFunction)) return undefined;
  const instance = b.c.temp();
  return [
    'true',
    `(${instance}=${made},${callNative(b, init, [instance, ...args], keywords, site, true)},${instance})`,
  ];
}

/** Calls one particular object. */
export function callConstant(
  b: Backend,
  target: PyObject,
  args: readonly string[],
  keywords: readonly string[],
  site: number,
  isChecked = false,
): Case {
  const known = b.embed(target);
  if (target instanceof NativeFunction) return ['true', callNative(b, target, args, keywords, site, isChecked)];
  const direct =
    target instanceof PyFunction
      ? callKnown(b, target, known, args, keywords, site)
      : target instanceof PyType
        ? construct(b, target, args, keywords, site)
        : undefined;
  return direct ?? ['true', callObject(b, known, args, keywords, site)];
}

function targetCase(
  b: Backend,
  target: PyObject,
  callee: string,
  args: readonly string[],
  { keywords, site }: CallTerm,
): Case | undefined {
  const behind = (test: string, called: Case | undefined): Case | undefined =>
    called && [allOf([test, called[0]]), called[1]];
  if (target === None) return undefined;
  if (target instanceof PyFunction) return callKnown(b, target, callee, args, keywords, site);
  const forwarding = args.length > 0 ? b.dialect?.forwarding(target) : undefined;
  if (forwarding !== undefined) {
    const seen = b.seen(site) as Observation;
    const receivers = seen.first.filter((shape) => typeof shape !== 'string' && isSubtype(shape, forwarding[0]));
    const test = `${callee}===${b.embed(target)}&&${shapesTest(b, args[0], receivers, seen)}`;
    return behind(test, callConstant(b, forwarding[1], args, keywords, site));
  }
  if (!(target instanceof PyMethod))
    return behind(`${callee}===${b.embed(target)}`, callConstant(b, target, args, keywords, site));
  const { callable } = target;
  if (typeof callable !== 'object') return undefined;
  const test = `${callee}.type===${b.embed(target.type)}&&${callee}.callable===${b.embed(callable)}`;
  return behind(test, callConstant(b, callable, [`${callee}.self`, ...args], keywords, site));
}

function lengthCases(b: Backend, seen: Observation, isLen: string, value: string, site: number): Case[] {
  return seen.first.slice(0, MAX_CALLEES).flatMap((shape): Case[] => {
    const called = slotCase(b, shape, seen, '__len__', [value], site, false);
    return called === undefined ? [] : [[`${isLen}&&${called[0]}`, called[1]]];
  });
}

export function call(b: Backend, term: CallTerm): string {
  const { keywords, site } = term;
  const method =
    term.callee.op === 'attribute' || term.callee.op === 'super' ? callMethod(b, term, term.callee) : undefined;
  if (method !== undefined) return method;
  const seen = b.seen(site) as Observation;
  if (seen === undefined || term.callee.op === 'super') return b.generic(term);
  const setup: string[] = [];
  const callee = dotted(b.operand(term.callee, setup));
  const args = term.args.map((arg) => b.operand(arg, setup));
  const targets = seen.targets.length > MAX_CALLEES ? [] : seen.targets;
  const [cases, slowSite] = casesFor(targets, site, (target) => targetCase(b, target, callee, args, term));
  if (targets.length === 1 && args.length === 1 && keywords.length === 0 && nameOf(targets[0]) === 'builtins.len') {
    cases.unshift(...lengthCases(b, seen, `${callee}===${b.embed(targets[0])}`, dotted(args[0]), site));
  }
  if (targets.length === 0 || slowSite < 0)
    cases.push([`typeof ${callee}==="object"`, callObject(b, callee, args, keywords, site)]);
  return choose(setup, cases, b.generic({ ...term, callee: stable(callee), args: args.map(stable) }));
}

/** A call with `*` or `**` that keeps supplying the same arguments is an ordinary call behind a guard. */
export function callSpread(
  b: Backend,
  calleeCode: string,
  positionalCode: string,
  keywordsCode: string,
  site: number,
): string {
  const { c } = b;
  const [callee, positional, keywords] = [c.temp(), c.temp(), c.temp()];
  const setup = [`${callee}=${calleeCode}`, `${positional}=${positionalCode}`, `${keywords}=${keywordsCode}`];
  const spreads = b.seen(site)?.spreads ?? [];
  const [cases, slowSite] = casesFor(spreads, site, (spread): Case | undefined => {
    const { sequence, count, names } = spread;
    if (count < 0 || spreads.indexOf(spread) >= MAX_CALLEES) return undefined;
    const tests = [`${positional}.type===${b.embed(sequence)}&&${positional}.size===${count}`];
    if (keywordsCode !== 'void 0')
      tests.push(`${keywords}.type===${b.embed(dictType)}&&${keywords}.keys.length===${names.length}`);
    tests.push(...names.map((name, i) => `${keywords}.keys[${i}]===${c.unit.str(name)}`));
    const items = Array.from({ length: count }, (_, i) => `${positional}.at(${i})`);
    const args = [...items, ...names.map((_, i) => `${keywords}.values[${i}]`)].map(opaque);
    return [allOf(tests), call(b, { op: 'call', callee: stable(callee), args, keywords: names, site })];
  });
  return choose(setup, cases, c.call('callSpread', callee, positional, keywords, slowSite));
}
