/** The native modules that compiled programs have brought along. The build makes the runtime load them from here. */

export type Chunk = (exports: object[], imports: unknown[]) => void;

const chunks: Record<string, Chunk> = {};

export function addChunks(more: Readonly<Record<string, Chunk>>): void {
  Object.assign(chunks, more);
}

/** Runs one part that the build split off, and gives the exports of its entries. */
export function loadChunk(name: string, imports: unknown[]): object[] {
  const exports: object[] = [];
  chunks[name](exports, imports);
  return exports;
}
