// What a browser loads only along with some other pack; see rare-code.mjs. A page may be unable to fetch anything while
// Python runs, so whatever a program can reach without an import has to stay in the core.

/** The table of what the chunks import. Whatever else only chunks use follows it. */
export const isRare = (file) => file.startsWith('chunks:chunks:');
