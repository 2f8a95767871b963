/** The one object through which generated code reaches the runtime. */
import * as helpers from './abi/index.ts';

export const abi = helpers;
export type Abi = typeof helpers;
