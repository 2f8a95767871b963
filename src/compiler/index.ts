/**
 * The compiler: an analysed syntax tree in, JavaScript out. It raises no SyntaxError; the analysis has found them all.
 *
 * `lowering/` turns each function into IR, which `ir/` defines, and `printer/` turns IR into JavaScript.
 */
import { lowerCode } from './lowering/bodies.ts';
import { codeTablesOf } from './lowering/code-tables.ts';
import { ExpressionPrinter } from './printer/expressions.ts';
import { type Mark, type Printed, printFunction, shiftMarks } from './printer/functions.ts';
import { NAMES } from './printer/names.ts';
import { quote } from './printer/text.ts';
import type { Program } from './program.ts';

export type { Mark } from './printer/functions.ts';
export { quote } from './printer/text.ts';
export { Program } from './program.ts';

/** A JS expression for a function that takes the runtime's ABI and gives a CompiledUnit. */
export function printUnit(program: Program): Printed {
  const printer = new ExpressionPrinter();
  const marks: Mark[][] = [];
  const records: string[] = [];
  let bodies = '';
  for (const scope of program.scopes) {
    const { ir, record } = lowerCode(program, scope);
    const printed = printFunction(ir, printer);
    if (bodies !== '') bodies += ',\n';
    if (printed.marks.length > 0) marks.push(shiftMarks(printed.marks, bodies.length));
    bodies += printed.code;
    records.push(`[${record.map((field) => (typeof field === 'string' ? quote(field) : field))}]`);
  }
  const link = `link(${NAMES.linkage}){\n${printer.constantDeclarations()}return [\n`;
  const opening = `(function(${NAMES.abi}){"use strict";\n${printer.helperDeclarations()}return {\n${link}`;
  return {
    code: `${opening}${bodies}\n]},\nrecords:[\n${records.join(',\n')}\n]}})`,
    marks: shiftMarks(marks.flat(), opening.length),
  };
}

export const emitUnit = (program: Program): string => printUnit(program).code;

/** A JS expression for a function that takes the ABI and the unit, and gives the tables of one code object. */
export function emitCodeTables(program: Program, index: number): string {
  const printer = new ExpressionPrinter();
  const { names, constants } = codeTablesOf(program, index);
  const values = constants.map((one) => (typeof one === 'number' ? `${NAMES.unit}.code(${one})` : printer.print(one)));
  const result = `{names:[${names.map(quote)}],constants:[${[...new Set(values)]}]}`;
  return `(${NAMES.abi},${NAMES.unit})=>{${printer.helperDeclarations()}${printer.constantDeclarations()}return ${result}}`;
}
