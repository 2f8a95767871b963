/**
 * A flattened function as a graph of points, with the variables that are live at each: those whose values may still be
 * read. Specialised code hands exactly those to the first tier, whose interpreter then follows the graph.
 */
import type { Expression, IrFunction, Region, Statement, Variable } from '../../compiler/ir/nodes.ts';

export interface Catch {
  readonly thrown: Variable;
  readonly point: Point;
}

export class Point {
  next: Point = this;
  /** Where a test goes if it fails. */
  otherwise: Point | undefined = undefined;
  /** A bit for each variable. */
  readonly live: Int32Array;

  constructor(
    readonly statement: Statement,
    readonly handler: Catch | undefined,
    words: number,
  ) {
    this.live = new Int32Array(words);
  }

  isLive(ordinal: number): boolean {
    return (this.live[ordinal >> 5] & (1 << ordinal)) !== 0;
  }

  /** Whether the variable is still needed while this point's call or suspension is under way. */
  isLiveAcross(ordinal: number): boolean {
    const { handler, statement } = this;
    if (handler !== undefined && handler.thrown.ordinal !== ordinal && handler.point.isLive(ordinal)) return true;
    return this.next.isLive(ordinal) && !(statement.kind === 'assign' && statement.target?.ordinal === ordinal);
  }
}

function addUses(expression: Expression, live: Int32Array): void {
  if (expression.kind === 'variable') live[expression.ordinal >> 5] |= 1 << expression.ordinal;
  else if ('operands' in expression) for (const operand of expression.operands) addUses(operand, live);
}

function addAll(live: Int32Array, from: Int32Array, except: Variable | undefined): boolean {
  let hasGrown = false;
  for (let i = 0; i < live.length; i++) {
    const added = except !== undefined && except.ordinal >> 5 === i ? from[i] & ~(1 << except.ordinal) : from[i];
    if ((added & ~live[i]) === 0) continue;
    live[i] |= added;
    hasGrown = true;
  }
  return hasGrown;
}

export class Flow {
  readonly entry: Point;
  /** By site, with the loop whose turn each begins. */
  readonly turns = new Map<number, { readonly point: Point; readonly loop: Region }>();
  /** The site of a `yield`. A generator expression has just one. */
  yieldSite: number | undefined = undefined;
  private readonly starts = new Map<Statement, Point>();
  private readonly ends = new Map<Statement, Point>();
  private readonly handlers = new Map<Statement, Point>();
  /** Later ones first. */
  private readonly points: Point[] = [];
  private readonly words: number;

  constructor(readonly ir: IrFunction) {
    this.words = (ir.variables.length + 31) >> 5;
    this.entry = this.link(ir.body, new Point({ kind: 'block', body: [] }, undefined, this.words), undefined);
    this.findLive();
  }

  pointOf(statement: Statement): Point {
    return this.starts.get(statement) as Point;
  }

  pointAfter(statement: Statement): Point {
    return this.ends.get(statement) as Point;
  }

  handlerOf(statement: Statement): Point {
    return this.handlers.get(statement) as Point;
  }

  private link(statements: readonly Statement[], following: Point, handler: Catch | undefined): Point {
    let next = following;
    for (let i = statements.length - 1; i >= 0; i--) {
      this.ends.set(statements[i], next);
      next = this.linkOne(statements[i], next, handler);
      this.starts.set(statements[i], next);
    }
    return next;
  }

  private linkOne(statement: Statement, next: Point, handler: Catch | undefined): Point {
    switch (statement.kind) {
      case 'block':
        return this.link(statement.body, next, handler);
      case 'loop': {
        const [turn, ...rest] = statement.body;
        const point = new Point(turn, handler, this.words);
        this.starts.set(statement, point).set(turn, point);
        if (turn.kind === 'turn') this.turns.set(turn.site, { point, loop: statement });
        point.next = this.link(rest, point, handler);
        this.points.push(point);
        return point;
      }
      case 'break':
        return this.pointAfter(statement.region);
      case 'continue':
        return this.pointOf(statement.region);
      case 'try': {
        const point = this.link(statement.handler, next, handler);
        this.handlers.set(statement, point);
        return this.link(statement.body, next, { thrown: statement.thrown, point });
      }
      default: {
        const point = new Point(statement, handler, this.words);
        if (statement.kind === 'assign' && statement.value.kind === 'operation' && statement.value.name === 'yielding')
          this.yieldSite = statement.value.site;
        if (statement.kind === 'if') {
          point.otherwise = this.link(statement.whenFalse, next, handler);
          point.next = this.link(statement.whenTrue, next, handler);
        } else if (statement.kind !== 'return' && statement.kind !== 'throw') point.next = next;
        this.points.push(point);
        return point;
      }
    }
  }

  private findLive(): void {
    for (const { statement, live } of this.points) {
      if ('value' in statement) addUses(statement.value, live);
      if (statement.kind === 'store') addUses(statement.place, live);
      else if (statement.kind === 'if') addUses(statement.test, live);
    }
    for (let hasGrown = true; hasGrown; ) {
      hasGrown = false;
      for (const { statement, live, next, otherwise, handler } of this.points) {
        if (addAll(live, next.live, statement.kind === 'assign' ? statement.target : undefined)) hasGrown = true;
        if (otherwise !== undefined && addAll(live, otherwise.live, undefined)) hasGrown = true;
        if (handler !== undefined && addAll(live, handler.point.live, handler.thrown)) hasGrown = true;
      }
      if (this.turns.size === 0) break;
    }
  }
}
