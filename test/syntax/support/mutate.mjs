const FRAGMENTS = [
  ...'( ) [ ] { } , : ; = := == * ** . ... - + @ -> ! += / < \\ # \' " """ f" f\' b" {x} _ x 1 0x 1. $ é “'.split(' '),
  ...'if else elif for in not is and lambda yield await async def class return del import from as with'.split(' '),
  ...'try except finally match case type global nonlocal print None while raise pass break'.split(' '),
  ...['\n', '\n ', '\n\t', '\n    ', ' '],
];

/** A function that damages one place in a source. The same seed gives the same damage. */
export function mutator(seed) {
  let state = seed;
  const below = (limit) => {
    state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
    return Math.floor((state / 2 ** 32) * limit);
  };
  return (source) => {
    const pieces = source.match(/\w+|\s+|./gsu) ?? [];
    const at = below(pieces.length);
    const fragment = FRAGMENTS[below(FRAGMENTS.length)];
    const edits = [[1], [1, fragment], [0, ` ${fragment} `], [0, fragment], [pieces.length]];
    pieces.splice(at, ...edits[below(edits.length)]);
    return pieces.join('');
  };
}
