/** Calling special methods. One that is written in Python is called directly, or inlined. */
import { same } from '../../compiler/ir/build.ts';
import {
  isSubtype,
  NotImplemented,
  PyFunction,
  type PyType,
  Seen,
  type Shape,
  type SlotName,
  type Value,
} from '../../runtime/index.ts';
import type { Continuation } from '../exits/exit.ts';
import {
  calling,
  constantFact,
  constantIn,
  embed,
  type Fact,
  type Knowledge,
  type KnownShape,
  typeOfShape,
} from '../inference/facts.ts';
import { cases } from '../inference/joins.ts';
import type { Walker } from '../inference/walker.ts';
import { planCall } from './python-calls.ts';
import { dispatch, expect, knownShape, type Plan, testable } from './shapes.ts';

/** How a Python method's result is checked or converted. `emit` does in specialised code what an exit leaves to the rest. */
export interface Finish extends Continuation {
  emit(result: Fact): Fact;
}

export interface SlotOptions {
  /** What is known of the slot's result. */
  readonly known?: Knowledge;
  readonly finish?: () => Finish;
  /** Whether `finish` also applies to what a native slot gives. */
  readonly alwaysFinishes?: boolean;
}

/** The first argument is the instance. */
export function slotPlan(
  w: Walker,
  type: PyType,
  name: SlotName,
  args: readonly Fact[],
  options: SlotOptions = {},
): Plan | undefined {
  const method = type.isHeap ? type.lookup(name) : undefined;
  const direct = method instanceof PyFunction ? planCall(w, method, constantFact(method), args, []) : undefined;
  if (direct !== undefined) return { key: method, emit: () => direct(options.finish?.()) };
  const slot = type.slots[name];
  if (slot === undefined) return undefined;
  const emit = (): Fact => {
    const finish = options.alwaysFinishes ? options.finish?.() : undefined;
    const result = w.act(calling(slot, ...w.boxAll(args)), options.known);
    return finish === undefined ? result : finish.emit(result);
  };
  return { key: slot, emit };
}

export function onSlot(
  w: Walker,
  name: SlotName,
  args: readonly Fact[],
  shapes: readonly Shape[],
  generic: () => Fact,
  options?: SlotOptions,
): Fact | undefined {
  const plan = (shape: KnownShape): Plan | undefined => slotPlan(w, typeOfShape(shape) as PyType, name, args, options);
  return dispatch(w, args[0], { shapes, hasDict: w.seen.has(Seen.Dict), plan, generic });
}

/** Passes on a result that is known to be right, and has `convert` check any other. */
export function converting(
  w: Walker,
  convert: (result: Value) => unknown,
  known: Knowledge,
  isRight: (known: Knowledge) => boolean,
): () => Finish {
  const emit = (result: Fact): Fact =>
    isRight(w.known(result) ?? {}) ? result : w.act(calling(convert, w.box(result)), known);
  return () => ({ apply: convert, operands: [], emit });
}

export interface BinaryMethod {
  readonly name: SlotName;
  /** What happens if the left operand has no such method, or that declines. */
  decline(left: Value, right: Value): Value;
}

/** Tries the left operand's method. The right one's type is checked too, since a subclass there would go first. */
export function binaryMethod(
  w: Walker,
  facts: readonly Fact[],
  generic: () => Fact,
  methodFor: (shape: KnownShape) => BinaryMethod | undefined,
): Fact | undefined {
  const { seen } = w;
  const rightShape = knownShape(w, facts[1]);
  const [rights, isComplete] = rightShape === undefined ? testable(w, seen.second) : [[rightShape], true];
  if (!isComplete) return undefined;
  const plan = (shape: KnownShape): Plan | undefined => {
    const type = typeOfShape(shape) as PyType;
    const method = methodFor(shape);
    const goesSecond = (other: KnownShape): boolean =>
      typeOfShape(other) === type || !isSubtype(typeOfShape(other) as PyType, type);
    if (method === undefined || !rights.every(goesSecond)) return undefined;
    const declined = (): Fact => w.act(calling(method.decline, ...w.boxAll(facts)));
    const finish = (): Finish => ({
      apply: (result: Value, left: Value, right: Value) =>
        result === NotImplemented ? method.decline(left, right) : result,
      operands: w.boxAll(facts),
      emit(result) {
        if (constantIn(result) === NotImplemented) return declined();
        const shape = w.known(result)?.shape;
        if (result.kind !== 'value' || (shape !== undefined && shape !== NotImplemented.type)) return result;
        return cases(w, [[same(result.value, embed(NotImplemented)), declined]], () => result);
      },
    });
    const called = slotPlan(w, type, method.name, facts, { finish, alwaysFinishes: true });
    const emit = (): Fact => {
      expect(w, facts[1], rights, seen.secondHas(Seen.Dict));
      return called === undefined ? declined() : called.emit();
    };
    return { key: called?.key, emit };
  };
  return dispatch(w, facts[0], { shapes: seen.first, hasDict: seen.has(Seen.Dict), plan, generic });
}
