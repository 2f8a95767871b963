// The commands that run no Python. They are built on their own, as dist/tools.cjs, since they need Node's module loader.
import { servePlayground } from './playground.ts';
import { exportPlayground } from './site.ts';
import { checkStyle } from './style.ts';

const TOOLS = { style: checkStyle, playground: servePlayground, 'export-playground': exportPlayground };

export type Tool = keyof typeof TOOLS;

export async function runTool(tool: Tool, args: readonly string[]): Promise<void> {
  process.exitCode = await TOOLS[tool](args);
}
