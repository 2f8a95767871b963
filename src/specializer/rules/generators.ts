/** `yield`, `yield from` and `await` in a generator's state machine. */

import {
  ABSENT,
  assign,
  branch,
  breakFrom,
  choose,
  create,
  differs,
  field,
  literal,
  loop,
  primitive,
  returning,
  same,
} from '../../compiler/ir/build.ts';
import type { Expression, Helper } from '../../compiler/ir/nodes.ts';
import {
  CodeFlag,
  coroutineType,
  Delegation,
  endIteration,
  generatorType,
  None,
  type PyException,
  PyFunction,
  type PyType,
  S,
  Seen,
  Sendable,
  sendTo,
  type Value,
} from '../../runtime/index.ts';
import { ExitKind } from '../exits/exit.ts';
import {
  calling,
  constantFact,
  embed,
  type Fact,
  type KnownShape,
  type Local,
  originOf,
  PRESENT,
  valueFact,
} from '../inference/facts.ts';
import type { Walker } from '../inference/walker.ts';
import { planCall } from './python-calls.ts';
import { dispatch, isClass, type Plan, type Rule, viaHelper } from './shapes.ts';

/** Returns from the state machine, and goes on when it is entered again. Gives what it was sent. */
function suspend(w: Walker, value: Expression, delegate: Expression, site: number): Expression {
  const { generator, sent } = w.machine as { generator: Local; sent: Local };
  const { state } = w;
  w.emit(returning(primitive('callMethod', [generator, value, literal(site), delegate], 'suspend')));
  w.emit({ kind: 'resume', index: ++w.counts.resumePoints });
  state.noteCall();
  state.forgetCells();
  // Entering checks the version, and pushes the frame.
  Object.assign(state, { isStale: false, depth: 0, site: undefined });
  w.emit({ kind: 'guard', test: differs(sent, ABSENT), exit: w.exitHere(ExitKind.Waiting) });
  return sent;
}

let delegateResult: Value | undefined;

/** Gives what a delegate of any kind yields, or undefined at its end. `takeDelegateResult` then has its result. */
function stepDelegate(delegate: Value, sent: Value): Value | undefined {
  const { depth, handled } = S;
  try {
    const yielded = sendTo(delegate, sent);
    if (yielded === undefined) delegateResult = delegate instanceof Sendable ? delegate.takeResult() : None;
    return yielded;
  } catch (thrown) {
    endIteration(thrown, depth, handled);
    delegateResult = (thrown as PyException).fields?.value ?? None;
    return undefined;
  }
}

function takeDelegateResult(): Value | undefined {
  const result = delegateResult;
  delegateResult = undefined;
  return result;
}

/** Passes values to and fro until the delegate ends. */
function delegateTo(w: Walker, delegate: Expression, isResumable: boolean, site: number): Fact {
  const sent = w.local(PRESENT);
  const { out } = w;
  const region = loop();
  w.showFrames();
  out.push(assign(sent, embed(None)), region);
  w.out = region.body;
  w.state.site = undefined;
  const step = isResumable
    ? choose(
        same(field(delegate, 'delegate'), ABSENT),
        primitive('callMethod', [delegate, delegate, sent], 'run'),
        primitive('callMethod', [delegate, sent], 'relay'),
      )
    : calling(stepDelegate, delegate, sent);
  const yielded = w.box(w.actOptional(step, site));
  w.emit(branch(same(yielded, ABSENT), [breakFrom(region)]));
  w.emit(assign(sent, suspend(w, yielded, delegate, site)));
  w.out = out;
  w.state.isStale = true;
  return isResumable
    ? w.change(primitive('callMethod', [delegate], 'takeResult'))
    : valueFact(w.name(calling(takeDelegateResult)));
}

/** The statement before a `yield` is the operation that says what kind it is, and has its site. */
export function specializeYield(w: Walker, yielded: Fact): Fact {
  const { name, site } = w.previous as { name: Helper; site: number };
  if (name === 'yielding') {
    const sent = w.local(PRESENT);
    w.emit(assign(sent, suspend(w, w.box(yielded), ABSENT, site)));
    return valueFact(sent);
  }
  const known = originOf(yielded, 'delegation')?.parts[0];
  return delegateTo(
    w,
    known === undefined ? w.name(field(w.box(yielded), 'iterator')) : w.box(known),
    known !== undefined,
    site,
  );
}

/** For a class whose `__iter__` is a generator function. */
export function generatorMethodPlan(w: Walker, object: Fact, type: PyType): Plan | undefined {
  const method = type.lookup('__iter__');
  const isGenerator = method instanceof PyFunction && (method.code.flags & CodeFlag.Generator) !== 0;
  const call = isGenerator ? planCall(w, method, constantFact(method), [object], [], true) : undefined;
  return call && { key: method, emit: () => call() };
}

function delegating(type: PyType): Rule {
  return (w, facts, operation) => {
    const [fact] = facts;
    const to = (delegate: Fact): Fact =>
      w.make(create(embed(Delegation), w.box(delegate)), PRESENT, { maker: 'delegation', parts: [delegate] });
    const plan = (shape: KnownShape): Plan | undefined => {
      const made = type === generatorType && isClass(shape) ? generatorMethodPlan(w, fact, shape) : undefined;
      if (shape !== type) return made && { key: made.key, emit: () => to(made.emit()) };
      const emit = (): Fact => {
        // The first tier complains of a coroutine that is being awaited already.
        if (type === coroutineType) w.guard(same(field(w.box(fact), 'delegate'), ABSENT));
        return to(fact);
      };
      return { emit };
    };
    return dispatch(w, fact, {
      shapes: w.seen.first,
      hasDict: w.seen.has(Seen.Dict),
      plan,
      generic: () => viaHelper(w, operation, facts, PRESENT),
    });
  };
}

const yielding: Rule = (w, [value]) => w.seen && value;

export const GENERATOR_RULES: Partial<Record<Helper, Rule>> = {
  yielding,
  yieldFrom: delegating(generatorType),
  awaiting: delegating(coroutineType),
};
