// The commands that run no program. They are built on their own, as dist/tools.cjs, since they need Node's module loader.
import { compileToModule } from './compile.ts';
import { servePlayground } from './playground.ts';
import { exportPlayground } from './site.ts';
import { checkStyle } from './style.ts';

const TOOLS = {
  compile: compileToModule,
  style: checkStyle,
  playground: servePlayground,
  'export-playground': exportPlayground,
};

export type Tool = keyof typeof TOOLS;

export async function runTool(tool: Tool, args: readonly string[]): Promise<void> {
  process.exitCode = await TOOLS[tool](args);
}
