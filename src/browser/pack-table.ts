/** Imports one pack. The module's default export is the pack's payload. */
export type PackImport = () => Promise<{ readonly default: string }>;

/**
 * Where each pack is: an import on a page, and a URL or the payload itself in a worker.
 * The build fills this in, with a literal `import()` for each pack so that every bundler takes the packs along.
 */
export const PACKS: readonly (PackImport | string)[] = [];
