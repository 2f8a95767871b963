/** Calling a Python function whose routine is known. Its arguments are bound now, and its body is inlined or called directly. */

import { array, create, differs, element, field, literal, primitive, same } from '../../compiler/ir/build.ts';
import {
  CodeFlag,
  coroutineType,
  dictType,
  emptyTuple,
  generatorType,
  PyDict,
  type PyFunction,
  S,
  Seen,
  SiteFlag,
  tuple1,
  tuple2,
  tuple3,
  tupleOf,
  tupleType,
} from '../../runtime/index.ts';
import { calling, computing, constantFact, embed, type Fact, isConstant, PRESENT } from '../inference/facts.ts';
import { inline, isWorthInlining, sourceOf } from '../inference/inlining.ts';
import { cases } from '../inference/joins.ts';
import type { Walker } from '../inference/walker.ts';
import { takeEscaped } from '../version.ts';
import { tupleItem } from './sequences.ts';
import { allOf } from './shapes.ts';
import type { Finish } from './slots.ts';

const SUSPENDS = CodeFlag.Generator | CodeFlag.Coroutine | CodeFlag.AsyncGenerator;
const SHORT_TUPLES = [tuple1, tuple2, tuple3];

export function tupleFact(w: Walker, parts: readonly Fact[]): Fact {
  if (parts.length === 0) return constantFact(emptyTuple);
  const short = SHORT_TUPLES[parts.length - 1];
  const made = short === undefined ? computing(tupleOf, array(w.boxAll(parts))) : computing(short, ...w.boxAll(parts));
  return w.make(made, { shape: tupleType }, { maker: 'tuple', parts });
}

/** A new dict of keyword arguments. Its parts are the names and then the values, as they were at first. */
export function keywordsFact(w: Walker, names: readonly string[], values: readonly Fact[]): Fact {
  const made =
    names.length === 0 ? create(embed(PyDict)) : computing(PyDict.ofSharedText, embed(names), array(w.boxAll(values)));
  const dict = w.make(made, { shape: dictType }, { maker: 'keywords', parts: [...names.map(constantFact), ...values] });
  // A dict can change, so its parts only count until something may have done that.
  w.remember(`${w.idOf(w.box(dict))}.untouched`, dict);
  return dict;
}

/** A way to get each parameter's value. Gives undefined for a call that would fail, which the runtime then explains. */
function bind(
  w: Walker,
  sample: PyFunction,
  callee: Fact,
  args: readonly Fact[],
  keywords: readonly string[],
): (() => Fact)[] | undefined {
  const { argCount, keywordOnlyCount, positionalOnlyCount, varNames, flags } = sample.code;
  const given = args.length - keywords.length;
  const named = argCount + keywordOnlyCount;
  if ((flags & CodeFlag.Optimized) === 0 || (given > argCount && (flags & CodeFlag.VarArgs) === 0)) return undefined;
  const supplied: (Fact | undefined)[] = args.slice(0, Math.min(given, argCount));
  const extra: number[] = [];
  for (const [i, keyword] of keywords.entries()) {
    const position = varNames.indexOf(keyword, positionalOnlyCount);
    const isNamed = position >= 0 && position < named;
    if (
      isNamed
        ? supplied[position] !== undefined
        : (flags & CodeFlag.VarKeywords) === 0 || /[\ud800-\udfff]/.test(keyword)
    )
      return undefined;
    if (isNamed) supplied[position] = args[given + i];
    else extra.push(i);
  }
  const makers: (() => Fact)[] = [];
  for (let i = 0; i < named; i++) {
    const fact = supplied[i];
    const maker = fact === undefined ? defaultOf(w, sample, callee, i) : () => fact;
    if (maker === undefined) return undefined;
    makers.push(maker);
  }
  if (flags & CodeFlag.VarArgs) makers.push(() => tupleFact(w, args.slice(argCount, given)));
  if (flags & CodeFlag.VarKeywords)
    makers.push(() =>
      keywordsFact(
        w,
        extra.map((i) => keywords[i]),
        extra.map((i) => args[given + i]),
      ),
    );
  return makers;
}

function defaultOf(w: Walker, sample: PyFunction, callee: Fact, parameter: number): (() => Fact) | undefined {
  const { argCount, varNames } = sample.code;
  const { defaults = emptyTuple, keywordDefaults } = sample;
  const position =
    parameter < argCount
      ? parameter - argCount + defaults.size
      : (keywordDefaults?.keys.indexOf(varNames[parameter]) ?? -1);
  if (position < 0) return undefined;
  if (parameter < argCount && isConstant(callee)) return () => constantFact(defaults.at(position));
  return () => {
    const holder = w.name(field(w.box(callee), parameter < argCount ? 'defaults' : 'keywordDefaults'));
    const isAlike =
      parameter < argCount
        ? same(field(holder, 'size'), literal(defaults.size))
        : same(element(field(holder, 'keys'), literal(position)), literal(varNames[parameter]));
    w.guard(allOf([differs(holder, literal(undefined)), isAlike]));
    return parameter < argCount
      ? tupleItem(w, holder, position, defaults.size)
      : w.value(element(field(holder, 'values'), literal(position)));
  };
}

function callBody(w: Walker, sample: PyFunction, parameters: readonly Fact[], site: number): Fact {
  const call = primitive('callMethod', [embed(sample.routine), ...w.boxAll(parameters)], 'body');
  const hasRaised = w.frame.routine.feedback?.[w.site as number]?.has(Seen.Raises) === true;
  const { flags } = sample.code;
  if (flags & SUSPENDS)
    return w.act(
      call,
      { shape: flags & CodeFlag.Generator ? generatorType : flags & CodeFlag.Coroutine ? coroutineType : undefined },
      site,
    );
  if (!hasRaised) return w.act(call, PRESENT, site);
  const result = w.actOptional(call, site | SiteFlag.Quiet);
  const returned = (): Fact => {
    w.showFrames(w.site);
    w.learn(result, PRESENT);
    return result;
  };
  return cases(w, [[same(w.box(result), literal(undefined)), () => w.raise(w.name(calling(takeEscaped)))]], returned);
}

/**
 * `callee` is known to be a function with the routine of `sample`, or is `sample` itself. `isDirect` says that the result
 * is that of a call in the program. Gives a way to emit the call, or undefined if it is left to the runtime.
 */
export function planCall(
  w: Walker,
  sample: PyFunction,
  callee: Fact,
  args: readonly Fact[],
  keywords: readonly string[],
  isDirect = false,
): ((finish?: Finish) => Fact) | undefined {
  // `code.replace` can give a body flags that say otherwise than it does.
  const isAltered = ((sample.code.flags ^ sample.code.unit.code(sample.code.index).flags) & SUSPENDS) !== 0;
  const makers = S.interpreter.isDiverted || isAltered ? undefined : bind(w, sample, callee, args, keywords);
  if (makers === undefined) return undefined;
  return (finish) => {
    const { routine } = sample;
    w.assume(routine);
    const parameters = [callee, ...makers.map((make) => make())];
    const site = (w.site as number) | (isDirect ? SiteFlag.Direct : 0);
    const source = (routine.code.flags & SUSPENDS) === 0 && isWorthInlining(w, routine) ? sourceOf(routine) : undefined;
    const result =
      source === undefined ? callBody(w, sample, parameters, site) : inline(w, source, parameters, site, finish);
    return finish === undefined ? result : finish.emit(result);
  };
}
