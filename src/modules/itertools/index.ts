/** `itertools`. */
import { asSize, asValue, def, defineModule, optional } from '../../runtime/index.ts';
import { COMBINATORIC_TYPES } from './combinatorics.ts';
import { INFINITE_TYPES } from './infinite.ts';
import { JOINING_TYPES } from './joining.ts';
import { SELECTING_TYPES } from './selecting.ts';
import { SPLITTING_TYPES, tee } from './splitting.ts';

export const itertools = defineModule('itertools', 'Building blocks for loops.', (module) => {
  module.types(...INFINITE_TYPES, ...SELECTING_TYPES, ...JOINING_TYPES, ...SPLITTING_TYPES, ...COMBINATORIC_TYPES);
  module.functions(
    def('tee(iterable, n=2, /)', 'Make n independent iterators from one iterable.', [asValue, optional(asSize)], tee),
  );
});
