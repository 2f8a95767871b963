/** Makes one version: inference, then the other passes in order, then the printer. */
import {
  ABSENT,
  assign,
  attempting,
  branch,
  create,
  differs,
  element,
  field,
  literal,
  primitive,
  returning,
  same,
  store,
  throwing,
} from '../compiler/ir/build.ts';
import type { Exit, Expression, IrFunction, Region, Statement, Variable } from '../compiler/ir/nodes.ts';
import { functionText, statementsText } from '../compiler/ir/text.ts';
import { GeneratorTrait } from '../runtime/abi/tiers.ts';
import { type Body, Handlers, type Resumable, type Runner, S } from '../runtime/index.ts';
import type { Activation } from './exits/activation.ts';
import { ExitKind, type ExitRecord } from './exits/exit.ts';
import { calling, embed, type Fact, PRESENT, valueFact } from './inference/facts.ts';
import { follow, join } from './inference/joins.ts';
import { walkLoop } from './inference/loops.ts';
import { Frame } from './inference/state.ts';
import { walkProtected } from './inference/tries.ts';
import { type Strategy, Walker } from './inference/walker.ts';
import { instantiate } from './instantiate.ts';
import { removeDeadCode } from './passes/dead-code.ts';
import { findLifetimes, shareNames } from './passes/lifetimes.ts';
import { nestExpressions } from './passes/nest-expressions.ts';
import { placeExits } from './passes/place-exits.ts';
import { makeStateMachine, PLACE_FIELD, slotField } from './passes/state-machine.ts';
import { tidy } from './passes/tidy.ts';
import { enterHandler } from './rules/exceptions.ts';
import { specializeOperation } from './rules/index.ts';
import { specializePrimitive, specializeStore } from './rules/primitives.ts';
import { adoptSource } from './rules/sources.ts';
import type { SourceFunction } from './source/index.ts';
import { begin, escapeFrom, type Version } from './version.ts';

const COMMON: Omit<Strategy, 'return'> = {
  operation: specializeOperation,
  primitive: specializePrimitive,
  store: specializeStore,
  loop: (w, loop) => walkLoop(w, loop, () => adoptSource(w, loop)),
  try(w, statement) {
    const { flow } = w.frame.source;
    const { conditions } = w.state;
    const point = flow.handlerOf(statement);
    const walkHandler = (): undefined => {
      enterHandler(w, statement.thrown, point, false);
      return w.walk(statement.handler);
    };
    const edges = walkProtected(w, { ...statement, point, hints: w.hintsFor(statement), walkHandler });
    join(w, edges, (i) => flow.pointAfter(statement).isLive(i));
    w.state.conditions = conditions;
  },
  throw: (w, thrown) => w.emit(throwing(thrown)),
};

const FOR_FUNCTION: Strategy = {
  ...COMMON,
  return(w, value) {
    if (w.state.depth !== -1) w.emit(store(field(embed(S), 'depth'), primitive('subtract', [w.depth, literal(1)])));
    w.emit(returning(w.box(value)));
  },
  throw: (w, thrown) => w.emit(returning(calling(escapeFrom, w.depth, thrown))),
};

const FOR_LOOP: Strategy = { ...COMMON, return: (w) => w.leaveLoop(w.frame.point) };

const FOR_GENERATOR: Strategy = {
  ...COMMON,
  return(w, value) {
    w.emit(returning(primitive('callMethod', [w.machine?.generator as Variable, w.box(value)], 'finish')));
  },
};

function startWalk(source: SourceFunction, version: Version, strategy: Strategy, isPushed: boolean): Walker {
  const w = new Walker(version, new Frame(source, undefined, ''), strategy);
  w.assume(source.routine);
  if (isPushed) Object.assign(w.state, { pushed: 1, depth: 0 });
  return w;
}

/** Walks one loop. An exception that a `try` around it would catch is left to the first tier, like all else outside it. */
function walkLoopAlone(w: Walker, loop: Region): undefined {
  const { flow } = w.frame.source;
  const { handler } = flow.pointOf(loop);
  const body: Statement[] = [loop];
  w.isForLoop = true;
  if (handler === undefined) w.walk(body);
  else {
    const walkHandler = (): never => {
      enterHandler(w, handler.thrown, handler.point, true);
      w.leaveLoop(handler.point);
    };
    join(w, walkProtected(w, { ...handler, body, hints: w.hintsFor(loop.body[0]), walkHandler }), () => true);
  }
  w.leaveLoop(flow.pointAfter(loop));
}

/** Runs inference, and the passes that make its output small. */
function optimize(w: Walker, walk: () => undefined): { body: Statement[]; exits: Exit[] } {
  const emitted: Statement[] = [];
  follow(w, w.state, emitted, walk);
  const { body, exits } = removeDeadCode(emitted);
  w.version.exits.push(...(exits as ExitRecord[]));
  w.registerAssumptions();
  const nested = nestExpressions(tidy(body));
  S.interpreter.showCode?.(`${functionText(w.frame.source.ir)}specialised:\n${statementsText(nested, 1)}`);
  return { body: nested, exits };
}

function exitBy(w: Walker, method: keyof Version, ...extra: Expression[]): (exit: Exit, index: number) => Statement {
  return ({ values }, index) =>
    returning(primitive('callMethod', [embed(w.version), literal(index), w.depth, ...extra, ...values], method));
}

function finish<Made>(
  w: Walker,
  parameters: readonly Variable[],
  variables: readonly Variable[],
  body: Statement[],
): Made {
  const ir: IrFunction = { name: w.frame.source.ir.name, parameters, variables, body };
  return instantiate(ir) as Made;
}

export function compileFunction(source: SourceFunction, version: Version): Body {
  const w = startWalk(source, version, FOR_FUNCTION, false);
  const parameters = source.ir.parameters.map(() => w.local(PRESENT));
  w.state.variables = parameters.map(valueFact);
  const { body, exits } = optimize(w, () => w.walk(source.ir.body));
  const inFirstTier = primitive('callMethod', [embed(source.routine), ...parameters], 'baseline');
  const opening = [
    assign(w.depth, calling(begin, embed(version))),
    branch(same(w.depth, literal(0)), [returning(inFirstTier)]),
  ];
  const variables = shareNames(findLifetimes(body), [...parameters, w.depth]);
  return finish(w, parameters, variables, [...opening, ...placeExits(body, exits, exitBy(w, 'leaveFunction'))]);
}

const liveAtTop = ({ ir, flow }: SourceFunction, loop: Region): Variable[] =>
  ir.variables.filter(({ ordinal }) => flow.pointOf(loop).isLive(ordinal));

/** A Python variable may be unbound, but the code then tests for that before it relies on more. */
function arriving(w: Walker, value: Expression): Fact {
  const local = w.local();
  w.emit(assign(local, value));
  return valueFact(local);
}

export function compileLoop(
  source: SourceFunction,
  version: Version,
  loop: Region,
): (variables: unknown[]) => Activation {
  const w = startWalk(source, version, FOR_LOOP, true);
  const values = w.local();
  const { body, exits } = optimize(w, () => {
    for (const { ordinal } of liveAtTop(source, loop))
      w.state.variables[ordinal] = arriving(w, element(values, literal(ordinal)));
    return walkLoopAlone(w, loop);
  });
  const variables = shareNames(findLifetimes(body), [values, w.depth]);
  const opening = assign(w.depth, field(embed(S), 'depth'));
  return finish(w, [values], variables, [opening, ...placeExits(body, exits, exitBy(w, 'leaveLoop'))]);
}

/** Gives a state machine that starts with the values of `inputs`, and a maker of the IR for its first record. */
function compileMachine(
  w: Walker,
  inputs: readonly Variable[],
  loop: Region | undefined,
): [run: Runner, record: (values: readonly Expression[]) => Expression] {
  const { source } = w.frame;
  const [generator, sent, record, place, outer, thrown] = Array.from({ length: 6 }, () => w.local(PRESENT));
  const fixed = [generator, sent, record, place, outer, thrown, w.depth];
  w.machine = { generator, sent };
  const optimized = optimize(w, () => {
    for (const [slot, { ordinal }] of inputs.entries())
      w.state.variables[ordinal] = arriving(w, field(record, slotField(slot)));
    w.state.variables[source.ir.parameters[1].ordinal] = arriving(w, field(generator, 'handlers'));
    const exit = w.exitHere(ExitKind.Unstarted, loop === undefined ? source.flow.entry : source.flow.pointOf(loop));
    w.emit({ kind: 'guard', test: differs(sent, ABSENT), exit });
    return loop === undefined ? w.walk(source.ir.body) : walkLoopAlone(w, loop);
  });
  const lifetimes = findLifetimes(optimized.body);
  const { body, slots } = makeStateMachine(optimized.body, lifetimes, { record, place, unsaved: fixed });
  const method = (name: string, ...args: Expression[]): Expression =>
    primitive('callMethod', [generator, ...args], name);
  const isDeclined = primitive('and', [same(w.depth, literal(0)), differs(sent, ABSENT)]);
  const opening = [
    assign(w.depth, method('enter', sent, embed(w.version))),
    branch(isDeclined, [returning(method('resumeSteps', sent, ABSENT))]),
    assign(record, field(generator, 'body')),
    assign(place, field(record, PLACE_FIELD)),
    assign(outer, field(embed(S), 'handled')),
  ];
  const guarded = [attempting(body, thrown, [returning(method('fail', thrown, outer))])];
  const whole = [...opening, ...placeExits(guarded, optimized.exits, exitBy(w, 'leaveMachine', generator))];
  const fields = Array.from({ length: Math.max(slots, inputs.length) }, (_, slot) => slotField(slot));
  return [
    finish(w, [generator, sent], shareNames(lifetimes, fixed), whole),
    (values) =>
      primitive(
        'record',
        [literal(0), ...fields.map((_, slot) => values[slot] ?? ABSENT)],
        [PLACE_FIELD, ...fields].join(' '),
      ),
  ];
}

function startMachine(generator: Resumable, run: Runner, record: object): Resumable {
  generator.run = run;
  generator.body = record;
  S.steps--;
  return generator;
}

export function compileGenerator(source: SourceFunction, version: Version): Body {
  const w = startWalk(source, version, FOR_GENERATOR, true);
  const inputs = source.ir.parameters.filter(({ role }) => role !== 'handlers');
  const [run, record] = compileMachine(w, inputs, undefined);
  const { layout, traits } = source.ir.generator as NonNullable<IrFunction['generator']>;
  const parameters = inputs.map(() => w.local());
  const handlers =
    traits & GeneratorTrait.UsesHandlers
      ? create(embed(Handlers), literal((traits & GeneratorTrait.HasCleanup) !== 0))
      : ABSENT;
  const generator = create(embed(source.helpers[layout]), parameters[0], handlers);
  return finish(w, parameters, parameters, [
    returning(calling(startMachine, generator, embed(run), record(parameters))),
  ]);
}

/** For a loop that yields. The record is made from all the variables of the running generator. */
export function compileGeneratorLoop(
  source: SourceFunction,
  version: Version,
  loop: Region,
): [run: Runner, record: (variables: unknown[]) => object] {
  const w = startWalk(source, version, FOR_LOOP, true);
  const inputs = liveAtTop(source, loop).filter(({ role }) => role !== 'handlers');
  const [run, record] = compileMachine(w, inputs, loop);
  const values = w.local();
  return [
    run,
    finish(w, [values], [values], [returning(record(inputs.map(({ ordinal }) => element(values, literal(ordinal)))))]),
  ];
}
