/** Calling a built-in whose identity is known, with its arguments bound and converted ahead of the call. */
import { ABSENT, array, primitive } from '../../compiler/ir/build.ts';
import type { Expression } from '../../compiler/ir/nodes.ts';
import {
  asValue,
  Exc,
  isSubtype,
  NativeFunction,
  PyDict,
  rescue,
  type Supplied,
  textValue,
} from '../../runtime/index.ts';
import { calling, embed, type Fact, typeOfShape } from '../inference/facts.ts';
import type { Walker } from '../inference/walker.ts';
import { keywordsFact } from './python-calls.ts';

const ENTRIES = ['c0', 'c1', 'c2', 'c3', 'c4'] as const;

/** Calls any object, through an inline cache of the site's own. */
export function callObject(
  w: Walker,
  callee: Fact,
  args: readonly Fact[],
  keywords: readonly string[],
  site = w.site,
): Fact {
  const entry = keywords.length === 0 ? ENTRIES[args.length] : undefined;
  const operands =
    entry === undefined ? [array(w.boxAll(args)), embed(keywords.length === 0 ? undefined : keywords)] : w.boxAll(args);
  return w.act(primitive('callMethod', [w.box(callee), ...operands], entry ?? 'call'), {}, site);
}

/** Whether the call would do no more than bind, convert and run the body. A built-in may have a convention of its own. */
function hasUsualConvention(target: NativeFunction, count: number, keywords: readonly string[]): boolean {
  const entry = keywords.length === 0 ? ENTRIES[count] : undefined;
  if (entry !== undefined && target[entry] !== NativeFunction.prototype[entry]) return false;
  return (
    (entry !== undefined && target.signature.isPlain && target.entry.takes(count)) ||
    target.call === NativeFunction.prototype.call
  );
}

/** Each parameter before conversion. Gives undefined for a call that is left to the built-in. */
function bind(
  w: Walker,
  target: NativeFunction,
  args: readonly Fact[],
  keywords: readonly string[],
): (Expression | undefined)[] | undefined {
  if (!hasUsualConvention(target, args.length, keywords)) return undefined;
  const { signature } = target;
  if (keywords.length === 0 && target.entry.takes(args.length)) return w.boxAll(args);
  const receivers = target.hasReceiver ? 1 : 0;
  if (args.length - keywords.length < receivers || keywords.some((name) => /[\ud800-\udfff]/.test(name)))
    return undefined;
  // Each argument's position stands in for its value.
  const positions = args.map((_, i) => i);
  const bound: Supplied[] = positions.slice(0, receivers);
  const fits = rescue(Exc.TypeError, () => {
    signature.bind(positions, receivers, keywords.length === 0 ? undefined : keywords, bound);
    return true;
  });
  if (!fits || (keywords.length > 0 && target.partner !== undefined && !signature.takesKeywords)) return undefined;
  const argument = (position: unknown): Fact => args[position as number];
  return Array.from(bound, (supplied) => {
    if (supplied instanceof PyDict)
      return w.box(
        keywordsFact(w, supplied.keyArray().map(textValue) as string[], supplied.valueArray().map(argument)),
      );
    if (Array.isArray(supplied)) return array(w.boxAll(supplied.map(argument)));
    return supplied === undefined ? undefined : w.box(argument(supplied));
  });
}

export function callNative(
  w: Walker,
  target: NativeFunction,
  args: readonly Fact[],
  keywords: readonly string[],
): Fact {
  const bound = bind(w, target, args, keywords);
  if (bound === undefined) return callObject(w, { kind: 'value', value: embed(target) }, args, keywords);
  const shape = args.length === 0 ? undefined : w.known(args[0])?.shape;
  const receiver = shape && typeOfShape(shape);
  const isChecked =
    target.takesReceiverAsIs &&
    receiver !== undefined &&
    target.owner !== undefined &&
    isSubtype(receiver, target.owner);
  const converted = bound.map((value, i) => {
    const converter = target.converters[i];
    if (value === undefined || converter === asValue || (i === 0 && isChecked)) return value ?? ABSENT;
    return calling(converter, value, embed(target.parameters[i]));
  });
  return w.act(calling(target.body, ...converted));
}
