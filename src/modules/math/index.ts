/** `math`. */
import { defineModule } from '../../runtime/index.ts';
import { elementaryFunctions } from './elementary.ts';
import { floatFunctions } from './floats.ts';
import { integerFunctions } from './integers.ts';
import { CONSTANTS } from './shared.ts';
import { sumFunctions } from './sums.ts';

export const math = defineModule('math', 'Mathematical functions of real numbers.', (module) => {
  module.values(CONSTANTS);
  module.functions(...elementaryFunctions(), ...floatFunctions(), ...integerFunctions(), ...sumFunctions());
});
