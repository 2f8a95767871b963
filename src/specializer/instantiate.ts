/** Prints specialised IR, and has the engine compile it. */
import type { IrFunction } from '../compiler/ir/nodes.ts';
import { ExpressionPrinter } from '../compiler/printer/expressions.ts';
import { printFunction } from '../compiler/printer/functions.ts';
import { S } from '../runtime/index.ts';

let count = 0;

/** The embedded objects become parameters of a function around it, which the engine treats as constants. */
export function instantiate(ir: IrFunction): unknown {
  const printer = new ExpressionPrinter(true);
  const { code } = printFunction(ir, printer);
  S.interpreter.showCode?.(`${code}\n\n`);
  // Without the number, the engine would share one compiled function, and its feedback, between equal sources.
  const source = `"use strict";// ${count++}\nreturn (${code})`;
  const { embedded } = printer;
  return new Function(...embedded.values(), source)(...embedded.keys());
}
