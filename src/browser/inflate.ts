/** Decodes raw DEFLATE (RFC 1951). The browser's own decoder is asynchronous, and `import` can't wait. */

const CODE_LENGTH_ORDER = [16, 17, 18, 0, 8, 7, 9, 6, 10, 5, 11, 4, 12, 3, 13, 2, 14, 1, 15];
const END_OF_BLOCK = 256;
const LONGEST_MATCH_SYMBOL = 285;

const enum Block {
  Stored,
  Fixed,
}

/** Indexed by the next bits of input. An entry is a symbol times 16, plus the length of its code. */
function decodingTable(lengths: readonly number[]): Uint16Array {
  const longest = Math.max(...lengths);
  const table = new Uint16Array(1 << longest);
  for (let length = 1, code = 0; length <= longest; length++, code *= 2) {
    for (let symbol = lengths.indexOf(length); symbol >= 0; symbol = lengths.indexOf(length, symbol + 1), code++) {
      let index = 0;
      for (let bit = 0; bit < length; bit++) index = (index << 1) | ((code >> bit) & 1);
      for (; index < table.length; index += 1 << length) table[index] = symbol * 16 + length;
    }
  }
  return table;
}

/** `input` has one character for each byte. The build made it, so it is trusted to be valid and to hold `size` bytes. */
export function inflate(input: string, size: number): Uint8Array {
  const output = new Uint8Array(size);
  let written = 0;
  let position = 0;

  function peek(): number {
    const i = position >> 3;
    return (input.charCodeAt(i) | (input.charCodeAt(i + 1) << 8) | (input.charCodeAt(i + 2) << 16)) >> (position & 7);
  }
  function bits(count: number): number {
    const value = peek() & ((1 << count) - 1);
    position += count;
    return value;
  }
  function symbolFrom(table: Uint16Array): number {
    const entry = table[peek() & (table.length - 1)];
    position += entry & 15;
    return entry >> 4;
  }
  /** Lengths and distances come in groups of 2**shift symbols, each group with one more extra bit than the last. */
  function ranged(symbol: number, shift: number): number {
    const extra = (symbol >> shift) - 1;
    return extra < 1 ? symbol : ((symbol - (extra << shift)) << extra) + bits(extra);
  }
  function readCodes(): number[][] {
    const literalCount = bits(5) + 257;
    const total = literalCount + bits(5) + 1;
    const codeLengths = CODE_LENGTH_ORDER.map(() => 0);
    for (const symbol of CODE_LENGTH_ORDER.slice(0, bits(4) + 4)) codeLengths[symbol] = bits(3);
    const table = decodingTable(codeLengths);
    const lengths: number[] = [];
    while (lengths.length < total) {
      const symbol = symbolFrom(table);
      const length = symbol < 16 ? symbol : symbol === 16 ? lengths[lengths.length - 1] : 0;
      const count = symbol < 16 ? 1 : symbol < 18 ? bits(symbol - 14) + 3 : bits(7) + 11;
      lengths.push(...new Array(count).fill(length));
    }
    return [lengths.slice(0, literalCount), lengths.slice(literalCount)];
  }

  while (written < size) {
    const kind: Block = bits(3) >> 1;
    if (kind === Block.Stored) {
      position = (position + 7) & ~7;
      const length = bits(16);
      bits(16);
      for (let i = 0; i < length; i++) output[written++] = bits(8);
      continue;
    }
    const [literals, distances] = (kind === Block.Fixed ? fixedCodes() : readCodes()).map(decodingTable);
    for (let symbol = symbolFrom(literals); symbol !== END_OF_BLOCK; symbol = symbolFrom(literals)) {
      if (symbol < END_OF_BLOCK) output[written++] = symbol;
      else {
        const end = written + (symbol === LONGEST_MATCH_SYMBOL ? 258 : ranged(symbol - 257, 2) + 3);
        const distance = ranged(symbolFrom(distances), 1) + 1;
        for (; written < end; written++) output[written] = output[written - distance];
      }
    }
  }
  return output;
}

function fixedCodes(): number[][] {
  const literals = Array.from({ length: 288 }, (_, i) => (i < 144 || i >= 280 ? 8 : i < 256 ? 9 : 7));
  return [literals, new Array(32).fill(5)];
}
