/** Printing a function. This is the only way by which any tier's IR becomes JavaScript. */
import type { If, IrFunction, Region, Statement } from '../ir/nodes.ts';
import type { ExpressionPrinter } from './expressions.ts';
import { functionName, labelName, NAMES, variableName } from './names.ts';

/** More than the registers that the engine uses for an ordinary statement. Passing as many zeros overwrites them. */
export const SCRUBBED_REGISTERS = 16;

/** Says that the code from `offset` on comes from this place in the Python source. */
export interface Mark {
  readonly offset: number;
  readonly line: number;
  readonly column: number;
}

export interface Printed {
  readonly code: string;
  readonly marks: readonly Mark[];
}

export function shiftMarks(marks: readonly Mark[], distance: number): Mark[] {
  return marks.map((mark) => ({ ...mark, offset: mark.offset + distance }));
}

class BodyPrinter {
  code = '';
  readonly marks: Mark[] = [];
  hasTurn = false;
  /** The depth of each open region. */
  private readonly depths = new Map<Region, number>();
  private innermostLoop: Region | undefined = undefined;

  constructor(private readonly printer: ExpressionPrinter) {}

  statements(list: readonly Statement[]): void {
    for (let i = 0; i < list.length; i++) this.statement(list[i]);
  }

  private statement(statement: Statement): void {
    const { printer } = this;
    switch (statement.kind) {
      case 'assign': {
        const value = printer.print(statement.value);
        this.code += statement.target === undefined ? `${value};\n` : `${variableName(statement.target)}=${value};\n`;
        break;
      }
      case 'store':
        this.code += `${printer.print(statement.place)}=${printer.print(statement.value)};\n`;
        break;
      case 'if':
        this.branch(statement);
        break;
      case 'block':
      case 'loop':
        this.region(statement);
        break;
      case 'break':
      case 'continue': {
        const { kind, region } = statement;
        const label = region === this.innermostLoop ? '' : ` ${labelName(this.depths.get(region) as number)}`;
        this.code += `${kind}${label};\n`;
        break;
      }
      case 'try':
        this.code += 'try{\n';
        this.statements(statement.body);
        this.code += `}catch(${NAMES.thrown}){${variableName(statement.thrown)}=${NAMES.thrown};\n`;
        this.statements(statement.handler);
        this.code += '}\n';
        break;
      case 'return':
      case 'throw':
        this.code += `${statement.kind} ${printer.print(statement.value)};\n`;
        break;
      case 'turn':
        this.hasTurn = true;
        this.code += `if(${printer.helper('turn')}(${statement.site}))break ${NAMES.handOver};\n`;
        break;
      case 'position':
        this.marks.push({ offset: this.code.length, line: statement.line, column: statement.column });
        break;
      default:
        throw new Error(`a pass should have replaced this ${statement.kind}`);
    }
  }

  private branch({ test, whenTrue, whenFalse }: If): void {
    this.code += `if(${this.printer.print(test)})`;
    const isBare = whenTrue.length === 1 && whenFalse.length === 0 && 'region' in whenTrue[0];
    if (isBare) {
      this.statement(whenTrue[0]);
      return;
    }
    this.code += '{\n';
    this.statements(whenTrue);
    if (whenFalse.length === 1 && whenFalse[0].kind === 'if') {
      this.code += '}else ';
      this.branch(whenFalse[0]);
      return;
    }
    if (whenFalse.length > 0) this.code += '}else{\n';
    this.statements(whenFalse);
    this.code += '}\n';
  }

  private region(region: Region): void {
    const { depths, innermostLoop } = this;
    this.code += `${labelName(depths.size)}:${region.kind === 'loop' ? 'for(;;)' : ''}{\n`;
    depths.set(region, depths.size);
    if (region.kind === 'loop') this.innermostLoop = region;
    this.statements(region.body);
    this.innermostLoop = innermostLoop;
    depths.delete(region);
    this.code += '}\n';
  }
}

/** Hands all the variables to the code that goes on with a hot loop. */
function printHandOver({ variables, generator, deletesNames }: IrFunction, printer: ExpressionPrinter): string {
  // This frame stays on the stack, and must not keep alive what the program lets go of.
  const held = deletesNames ? variables : variables.filter(({ role }) => role === 'python');
  const clearing = [...held.map(variableName), 'void 0'].join('=');
  const scrubbing = deletesNames ? ',0'.repeat(SCRUBBED_REGISTERS) : '';
  const args = `([${variables.map(variableName)}],${clearing}${scrubbing});\n`;
  return generator ? `yield ${printer.helper('handOverSteps')}${args}` : `return ${printer.helper('handOver')}${args}`;
}

/** Gives a JS expression for the function. */
export function printFunction(ir: IrFunction, printer: ExpressionPrinter): Printed {
  const { parameters, variables, generator } = ir;
  const body = new BodyPrinter(printer);
  body.statements(ir.body);
  const others = variables.slice(parameters.length).map(variableName);
  let opening = `function${generator ? '*' : ' '}${functionName(ir.name)}(${parameters.map(variableName)}){\n`;
  if (others.length > 0) opening += `var ${others};\n`;
  if (body.hasTurn) opening += `${NAMES.handOver}:{\n`;
  let closing = body.hasTurn ? `}\n${printHandOver(ir, printer)}}` : '}';
  if (generator) {
    opening = `${printer.helper('resumable')}(${printer.helper(generator.layout)},${generator.traits},${opening}`;
    closing += ')';
  }
  return { code: opening + body.code + closing, marks: shiftMarks(body.marks, opening.length) };
}
