/** Calling a class whose identity is known. */
import { array, create, field, literal, same } from '../../compiler/ir/build.ts';
import {
  constructionOf,
  finishInstance,
  initialize,
  NativeFunction,
  None,
  PyFunction,
  type PyType,
  typeType,
  type Value,
} from '../../runtime/index.ts';
import { calling, constantFact, constantIn, embed, type Fact, PRESENT } from '../inference/facts.ts';
import { cases } from '../inference/joins.ts';
import type { Walker } from '../inference/walker.ts';
import { callNative } from './native-calls.ts';
import { planCall } from './python-calls.ts';
import { learnShapes } from './shapes.ts';
import type { Finish } from './slots.ts';

const afterInit = (result: Value, instance: Value): Value => finishInstance(instance, result);

/** `__init__` has to give None. */
function initializing(w: Walker, instance: Fact): Finish {
  const check = (result: Fact): Fact => w.act(calling(afterInit, w.box(result), w.box(instance)));
  const emit = (result: Fact): Fact => {
    if (constantIn(result) !== None)
      cases(w, [[same(w.box(result), embed(None)), () => instance]], () => check(result));
    return instance;
  };
  return { apply: afterInit, operands: [w.box(instance)], emit };
}

function withOwnNew(
  w: Walker,
  type: PyType,
  make: PyFunction,
  hasInit: boolean,
  args: readonly Fact[],
  keywords: readonly string[],
): Fact | undefined {
  const names = keywords.length === 0 ? undefined : keywords;
  const rest = (instance: Value, ...values: Value[]): Value => initialize(type, instance, values, names);
  const emit = (instance: Fact): Fact => {
    const finishing = (): Fact =>
      w.act(calling(initialize, embed(type), w.box(instance), array(w.boxAll(args)), embed(names)));
    return hasInit
      ? finishing()
      : cases(w, [[same(field(w.box(instance), 'tag'), literal(type.version)), () => instance]], finishing);
  };
  return planCall(
    w,
    make,
    constantFact(make),
    [constantFact(type), ...args],
    keywords,
  )?.({ apply: rest, operands: w.boxAll(args), emit });
}

export function construct(
  w: Walker,
  type: PyType,
  args: readonly Fact[],
  keywords: readonly string[],
): Fact | undefined {
  const meta = type.type;
  if (meta.slots.__call__ !== typeType.slots.__call__ || !w.canAssume(type) || !w.canAssume(meta)) return undefined;
  const { isDirect, make, isMakeBound, init } = type.construction ?? constructionOf(type);
  w.assumeType(type);
  w.assumeType(meta);
  if (make instanceof PyFunction && isMakeBound) return withOwnNew(w, type, make, init !== undefined, args, keywords);
  if (!isDirect) return undefined;
  if (make instanceof NativeFunction) {
    if (init !== undefined && !(init instanceof NativeFunction)) return undefined;
    const instance = callNative(w, make, [constantFact(type), ...args], keywords);
    if (init !== undefined) callNative(w, init, [instance, ...args], keywords);
    return instance;
  }
  const { Instance } = type;
  if (make !== undefined || !(init instanceof PyFunction) || type.isFinalized) return undefined;
  const instance = w.value(create(embed(Instance)), type.isRestless ? PRESENT : { shape: type, isPlain: true });
  if (type.isRestless) learnShapes(w, instance, [type]);
  return planCall(w, init, constantFact(init), [instance, ...args], keywords)?.(initializing(w, instance));
}
