/**
 * The first pass: breaks expressions up, so that each statement does one thing to variables and constants.
 *
 * Every operation then has a statement of its own, at which the first tier can take over from specialised code.
 * `and`, `or` and the like become jumps, so that what a test has shown is known in the branch that follows it.
 */
import { ABSENT, assign, block, branch, breakFrom, endsAbruptly, same, variable } from '../../compiler/ir/build.ts';
import type {
  Expression,
  If,
  IrFunction,
  Operation,
  Primitive,
  Region,
  Statement,
  Variable,
} from '../../compiler/ir/nodes.ts';

const isCompound = (expression: Expression): expression is Operation | Primitive =>
  expression.kind === 'operation' || expression.kind === 'primitive';

function isJumping(test: Expression): boolean {
  if (test.kind !== 'primitive') return false;
  return test.name === 'not'
    ? isJumping(test.operands[0])
    : test.name === 'and' || test.name === 'or' || test.name === 'choose';
}

class Flattener {
  readonly temps: Variable[] = [];
  private tempsInUse = 0;
  private out: Statement[] = [];

  list(statements: readonly Statement[]): Statement[] {
    return this.nested(() => {
      for (const statement of statements) {
        this.tempsInUse = 0;
        this.statement(statement);
      }
    });
  }

  private nested(write: () => void): Statement[] {
    const outer = this.out;
    const inner: Statement[] = [];
    this.out = inner;
    write();
    this.out = outer;
    return inner;
  }

  private statement(statement: Statement): void {
    const { out } = this;
    switch (statement.kind) {
      case 'assign':
        this.into(statement.target, statement.value);
        break;
      case 'store': {
        const value = this.atom(statement.value);
        out.push({ ...statement, place: this.shallow(statement.place), value });
        break;
      }
      case 'return':
      case 'throw':
        out.push({ ...statement, value: this.atom(statement.value) });
        break;
      case 'if':
        this.conditional(statement.test, ...this.arms(statement));
        break;
      case 'block':
      case 'loop':
        statement.body = this.list(statement.body);
        out.push(statement);
        break;
      case 'try':
        out.push({ ...statement, body: this.list(statement.body), handler: this.list(statement.handler) });
        break;
      case 'position':
        break;
      default:
        out.push(statement);
    }
  }

  private arms({ whenTrue, whenFalse }: If): [Statement[], Statement[]] {
    const arms: [Statement[], Statement[]] = [this.list(whenTrue), this.list(whenFalse)];
    this.tempsInUse = 0;
    return arms;
  }

  private conditional(test: Expression, whenTrue: Statement[], whenFalse: Statement[]): void {
    if (test.kind === 'primitive' && test.name === 'not') this.conditional(test.operands[0], whenFalse, whenTrue);
    else if (!isJumping(test)) this.out.push(branch(this.atom(test), whenTrue, whenFalse));
    else {
      const truePart = block();
      truePart.body = this.nested(() => this.jumpIf(test, false, truePart)).concat(whenTrue);
      if (whenFalse.length === 0) this.out.push(truePart);
      else {
        const whole = block([truePart, ...whenFalse]);
        if (!endsAbruptly(whenTrue)) truePart.body.push(breakFrom(whole));
        this.out.push(whole);
      }
    }
  }

  /** Leaves `target` if the test comes out as `outcome`. */
  private jumpIf(test: Expression, outcome: boolean, target: Region): void {
    if (!isJumping(test)) {
      const jump = [breakFrom(target)];
      this.conditional(test, outcome ? jump : [], outcome ? [] : jump);
      return;
    }
    const { name, operands } = test as Primitive;
    const arm = (operand: Expression): Statement[] => this.nested(() => this.jumpIf(operand, outcome, target));
    if (name === 'not') this.jumpIf(operands[0], !outcome, target);
    else if (name === 'choose') this.conditional(operands[0], arm(operands[1]), arm(operands[2]));
    else if ((name === 'or') === outcome) for (const operand of operands) this.jumpIf(operand, outcome, target);
    else {
      const undecided = block();
      undecided.body = this.nested(() => {
        for (const operand of operands.slice(0, -1)) this.jumpIf(operand, !outcome, undecided);
        this.jumpIf(operands[operands.length - 1], outcome, target);
      });
      this.out.push(undecided);
    }
  }

  private into(target: Variable | undefined, value: Expression): void {
    if (value.kind === 'primitive' && value.name === 'choose') {
      const [test, ...arms] = value.operands;
      const [whenTrue, whenFalse] = arms.map((arm) => this.nested(() => this.into(target, arm)));
      this.conditional(test, whenTrue, whenFalse);
    } else if (isJumping(value)) {
      const outcome = (truth: boolean): Statement[] => [assign(target, { kind: 'literal', value: truth })];
      this.conditional(value, outcome(true), outcome(false));
    } else if (value.kind === 'primitive' && value.name === 'orElse')
      this.out.push(assign(target, this.firstPresent(value.operands)));
    else this.out.push(assign(target, isCompound(value) ? this.shallow(value) : value));
  }

  private firstPresent([first, ...others]: readonly Expression[]): Variable {
    const found = this.temp();
    this.into(found, first);
    for (const other of others) {
      const fallback = this.nested(() => this.into(found, other));
      this.conditional(same(found, ABSENT), fallback, []);
    }
    return found;
  }

  private shallow<Compound extends Operation | Primitive>(expression: Compound): Compound {
    return { ...expression, operands: expression.operands.map((operand) => this.atom(operand)) };
  }

  private atom(expression: Expression): Expression {
    if (!isCompound(expression)) return expression;
    if (expression.kind === 'primitive' && expression.name === 'orElse') return this.firstPresent(expression.operands);
    const temp = this.temp();
    this.into(temp, expression);
    return temp;
  }

  private temp(): Variable {
    this.temps[this.tempsInUse] ??= variable('temporary');
    return this.temps[this.tempsInUse++];
  }
}

/** Takes over the function. Each variable's `ordinal` becomes its position in `variables`, where the old ones stay put. */
export function flatten(ir: IrFunction): IrFunction {
  const flattener = new Flattener();
  const body = flattener.list(ir.body);
  const variables = [...ir.variables, ...flattener.temps];
  for (const [i, one] of variables.entries()) one.ordinal = i;
  return { ...ir, variables, body };
}
