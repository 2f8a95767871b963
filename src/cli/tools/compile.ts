// `voom --compile app.py -o app.mjs`
import { mkdirSync, writeFileSync } from 'node:fs';
import { basename, dirname, relative, resolve, sep } from 'node:path';

const USAGE = 'usage: voom --compile file.py [-o file.mjs]';

function fail(message: string, status: number): number {
  console.error(message);
  return status;
}

export async function compileToModule(args: readonly string[]): Promise<number> {
  const rest = [...args];
  const option = rest.indexOf('-o');
  const output = option < 0 ? `${rest[0]?.replace(/\.py$/, '')}.mjs` : rest.splice(option, 2)[1];
  const [input] = rest;
  if (rest.length !== 1 || input.startsWith('-') || !output) return fail(USAGE, 2);
  if (resolve(input) === resolve(output) || output.endsWith('.py'))
    return fail(`voom: '${output}' would overwrite Python source`, 2);

  const { CompileError, compileModule } = await import('../../aot/compile-module.ts');
  try {
    const { code, map, warnings } = compileModule(input);
    for (const warning of warnings) console.error(`voom: warning: ${warning}`);
    const folder = dirname(resolve(output));
    const sources = map.sources.map((file) => relative(folder, file).replaceAll(sep, '/'));
    mkdirSync(folder, { recursive: true });
    writeFileSync(output, `${code}//# sourceMappingURL=${encodeURIComponent(basename(output))}.map\n`);
    writeFileSync(`${output}.map`, JSON.stringify({ ...map, file: basename(output), sources }));
    return 0;
  } catch (failure) {
    if (failure instanceof CompileError) return fail(failure.message, 1);
    if (failure instanceof Error && 'syscall' in failure) return fail(`voom: ${failure.message}`, 2);
    throw failure;
  }
}
