/** Which rule each operation has. One that has none, or whose rule declines, calls its helper as the first tier does. */

import type { Helper, Operation } from '../../compiler/ir/nodes.ts';
import { BOOL, type Fact, isConstant, type Knowledge, PRESENT } from '../inference/facts.ts';
import type { Walker } from '../inference/walker.ts';
import { ARITHMETIC_RULES } from './arithmetic.ts';
import { ATTRIBUTE_RULES } from './attributes.ts';
import { CALL_RULES } from './calls.ts';
import { COMPARISON_RULES } from './comparisons.ts';
import { DISPLAY_RULES } from './displays.ts';
import { EXCEPTION_RULES } from './exceptions.ts';
import { FUSION_RULES } from './fusion.ts';
import { GENERATOR_RULES } from './generators.ts';
import { PATTERN_RULES } from './instance-tests.ts';
import { ITEM_RULES } from './items.ts';
import { lookUpByHelper, METHOD_RULES } from './methods.ts';
import { NAME_RULES } from './names.ts';
import { type Rule, viaHelper } from './shapes.ts';
import { LOOP_RULES } from './sources.ts';

/** Thrown on meeting code that looks for dead objects, and so would notice that variables are dropped early. */
export const COLLECTS = { reason: 'collects' };

const FRAME_RULES: Partial<Record<Helper, Rule>> = {
  enter: (w) => w.value(w.depthOf(w.frame.level)),
  leave: (w, [result]) => (w.isForLoop && w.frame.caller === undefined ? w.leaveLoop(w.frame.point) : result),
  // Specialised code keeps no variable beyond its last use, and hot code doesn't look for deaths.
  dropping: (_, [passed]) => passed,
  dropped: (_, [passed]) => passed,
  at: (_, [passed]) => (isConstant(passed) ? passed : undefined),
  letGo(w, [passed]) {
    const { routine } = w.frame;
    if (routine.holdsGenerators) return undefined;
    w.assume(routine);
    return passed;
  },
};

const RULES: Partial<Record<Helper, Rule>> = {
  ...ARITHMETIC_RULES,
  ...ATTRIBUTE_RULES,
  ...CALL_RULES,
  ...COMPARISON_RULES,
  ...DISPLAY_RULES,
  ...EXCEPTION_RULES,
  ...FRAME_RULES,
  ...FUSION_RULES,
  ...GENERATOR_RULES,
  ...ITEM_RULES,
  ...LOOP_RULES,
  ...METHOD_RULES,
  ...NAME_RULES,
  ...PATTERN_RULES,
};

/** These rules know what to do about guards that keep failing, or have none of their own. */
const UNAFRAID = new Set<string>([
  'advance',
  'yielding',
  'gather',
  'letGo',
  ...Object.keys(NAME_RULES),
  ...Object.keys(EXCEPTION_RULES),
]);

/** What is known of a helper's result, where that is other than that it is a value. */
const RESULTS: Readonly<Record<string, Knowledge | undefined>> = {
  truth: BOOL,
  isIn: BOOL,
  matches: BOOL,
  isSequence: BOOL,
  isMapping: BOOL,
  testItem: BOOL,
  beats: BOOL,
  at: undefined,
  letGo: undefined,
  lookUp: undefined,
  matchClass: undefined,
  matchKeys: undefined,
};

export function specializeOperation(w: Walker, operation: Operation, operands: Fact[]): Fact {
  const { name, site } = operation;
  if (site !== undefined && w.frame.routine.collectingSites?.has(site)) throw COLLECTS;
  const result = w.isWary && !UNAFRAID.has(name) ? undefined : RULES[name]?.(w, operands, operation);
  w.previous = operation;
  if (result !== undefined) return result;
  return name in METHOD_RULES
    ? lookUpByHelper(w, operation, operands)
    : viaHelper(w, operation, operands, name in RESULTS ? RESULTS[name] : PRESENT);
}
