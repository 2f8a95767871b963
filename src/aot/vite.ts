/** The Vite plugin. Each `.py` file that JS imports is compiled ahead of time; they share one copy of the runtime. */
import { compileModule } from './compile-module.ts';
import { readPart } from './parts.ts';

/** The part of Vite's plugin context that is used. The package's types don't depend on Vite's. */
interface Context {
  addWatchFile(path: string): void;
  warn(message: string): void;
}

export interface VoomPlugin {
  readonly name: string;
  readonly enforce: 'pre';
  resolveId(id: string): string | undefined;
  load(this: Context, id: string): { code: string; map?: string } | undefined;
}

const PART = 'virtual:voom/';

export function voom(): VoomPlugin {
  return {
    name: 'voom',
    enforce: 'pre',
    resolveId: (id) => (id.startsWith(PART) ? `\0${id}` : undefined),
    load(id) {
      if (id.startsWith(`\0${PART}`)) return { code: `export default ${readPart(id.slice(PART.length + 1))};` };
      // A query, as in `./app.py?raw`, is left to Vite.
      if (!id.endsWith('.py') || /[\0?]/.test(id)) return undefined;
      const { code, map, warnings } = compileModule(id, {
        specifierOf: (file) => PART + file,
        onRead: (file) => this.addWatchFile(file),
      });
      for (const warning of warnings) this.warn(warning);
      return { code, map: JSON.stringify(map) };
    },
  };
}

export default voom;
