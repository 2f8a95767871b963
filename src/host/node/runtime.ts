// Deno and Bun run Node's modules and claim a version of Node, but differ from it in places.

export const runtime = process.versions.bun ? 'bun' : process.versions.deno ? 'deno' : 'node';
