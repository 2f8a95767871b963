/** The IR that the specialiser starts from. It is made once for each function, and shared by all its versions. */
import type { Expression, IrFunction, Statement } from '../../compiler/ir/nodes.ts';
import { lowerCode } from '../../compiler/lowering/bodies.ts';
import type { Program } from '../../compiler/program.ts';
import { abi } from '../../runtime/abi.ts';
import type { Linkage, Routine } from '../../runtime/index.ts';
import { type Environment, evaluate } from '../exits/evaluate.ts';
import { forEachStatement } from '../passes/walk.ts';
import { flatten } from './flatten.ts';
import { Flow } from './flow.ts';

export type Helpers = Readonly<Record<string, unknown>>;

/** What some statements do. */
export interface Summary {
  /** The ordinals of the variables that they assign. Taking an item from a loop's source counts as that. */
  readonly assigned: ReadonlySet<number>;
  readonly suspends: boolean;
  /** Whether they store in a cell, or suspend and so let the cell's owner run. */
  readonly changesCells: boolean;
}

export class SourceFunction {
  readonly flow: Flow;
  readonly helpers: Helpers;
  readonly linkage: Linkage;
  /** Its forms with a consumer fused in, by the kind of consumer. */
  readonly variants = new Map<string, SourceFunction>();
  private readonly constants = new Map<Expression, unknown>();
  private readonly summaries = new Map<readonly Statement[], Summary>();

  constructor(
    readonly routine: Routine,
    readonly ir: IrFunction,
    /** Lowers the function afresh, for a pass that changes it. */
    readonly lowerAgain: () => IrFunction,
    moreHelpers?: Helpers,
  ) {
    this.flow = new Flow(ir);
    this.linkage = routine.linkage;
    const helpers = (routine.code.unit.dialect?.abi ?? abi) as Helpers;
    this.helpers = moreHelpers === undefined ? helpers : { ...helpers, ...moreHelpers };
  }

  static of(routine: Routine, program: Program): SourceFunction {
    const lower = (): IrFunction => lowerCode(program, program.scopes[routine.code.index]).ir;
    return new SourceFunction(routine, flatten(lower()), lower);
  }

  /** The value of an expression that is neither a variable nor made of others. */
  constant(expression: Expression): unknown {
    switch (expression.kind) {
      case 'runtime':
        return this.helpers[expression.name];
      case 'ambient':
        return expression.name === 'routine' ? this.routine : this.linkage;
      case 'literal':
      case 'embedded':
        return expression.value;
    }
    let value = this.constants.get(expression);
    if (value === undefined) {
      const environment: Environment = { source: this, read: () => undefined };
      if (expression.kind === 'global') value = this.linkage.cell(expression.name);
      else if (expression.kind === 'shared') value = evaluate(expression.value, environment);
      this.constants.set(expression, value);
    }
    return value;
  }

  summaryOf(statements: readonly Statement[]): Summary {
    const known = this.summaries.get(statements);
    if (known !== undefined) return known;
    const summary = { assigned: new Set<number>(), suspends: false, changesCells: false };
    forEachStatement(statements, (statement) => {
      if (statement.kind === 'try') summary.assigned.add(statement.thrown.ordinal);
      else if (statement.kind === 'turn' && statement.source !== undefined)
        summary.assigned.add(statement.source.ordinal);
      else if (statement.kind === 'store') summary.changesCells = true;
      else if (statement.kind === 'assign') {
        if (statement.target !== undefined) summary.assigned.add(statement.target.ordinal);
        summary.suspends ||= statement.value.kind === 'primitive' && statement.value.name === 'yield';
      }
    });
    summary.changesCells ||= summary.suspends;
    this.summaries.set(statements, summary);
    return summary;
  }
}
