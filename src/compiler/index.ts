/**
 * The compiler: an analysed syntax tree in, JavaScript out. It raises no SyntaxError; the analysis has found them all.
 *
 * Python's locals are JS locals and its loops are JS loops. In the output, `$x` is the variable x, `g$x` the global's
 * cell, `f` the running function, `g` the running generator, `n` the namespace of module or class code, `d` the frame's
 * depth, `L` the linkage, `t0` a temporary and `k0` a constant. The last argument of most helpers is the site.
 */
import { Baseline } from './baseline.ts';
import { compileCode, recordOf } from './bodies.ts';
import { quote } from './text.ts';
import { type Program, UnitBuilder } from './unit.ts';

export { Program } from './unit.ts';

/** A JS expression for a function that takes the runtime's ABI and gives a CompiledUnit. */
export function emitUnit(program: Program): string {
  const unit = new UnitBuilder(program);
  const bodies: string[] = [];
  const records: string[] = [];
  for (const scope of program.scopes) {
    const { context, code } = compileCode(unit, scope, (c) => new Baseline(c));
    bodies.push(code);
    records.push(`[${recordOf(context).map((field) => (typeof field === 'string' ? quote(field) : field))}]`);
  }
  const link = `link(L){\n${unit.constantDeclarations()}return [\n${bodies.join(',\n')}\n]}`;
  return `(function(abi){"use strict";\n${unit.helperDeclarations()}return {\n${link},\nrecords:[\n${records.join(',\n')}\n]}})`;
}

export { emitCodeTables } from './code-tables.ts';
