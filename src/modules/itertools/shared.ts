/** Declaring an itertools type. */
import {
  binary,
  checkArgumentCount,
  declareReduce,
  declareSetState,
  Exc,
  isExactFloat,
  iteratorType,
  type Layout,
  normalizeInt,
  Op,
  PyFloat,
  type PyIterator,
  PyTuple,
  type PyType,
  S,
  type TypeDefinition,
  TypeFlag,
  tuple,
  tupleOf,
  typeError,
  type Value,
} from '../../runtime/index.ts';

const DEPRECATION = 'Pickle, copy, and deepcopy support will be removed from itertools in Python 3.14.';

export interface Pickling<Self> {
  /** The arguments that remake the iterator, then perhaps its state. */
  readonly save?: (self: Self) => readonly [args: readonly Value[], state?: Value];
  readonly restore?: (self: Self, state: Value) => void;
}

export function warnOfPickling(): void {
  S.interpreter.warn(Exc.DeprecationWarning, DEPRECATION);
}

export function toolType<Self extends PyIterator>(
  name: string,
  layout: Layout & { prototype: Self },
  definition: TypeDefinition<Self, Self> & Pickling<Self> & { readonly flags?: number },
): PyType {
  const { save, restore } = definition;
  return iteratorType<Self>(`itertools.${name}`, layout, {
    flags: TypeFlag.Subclassable,
    ...definition,
    members(m) {
      definition.members?.(m);
      if (save !== undefined) {
        declareReduce(m, (self) => {
          warnOfPickling();
          const [args, state] = save(self);
          return state === undefined ? tuple(self.type, tupleOf(args)) : tuple(self.type, tupleOf(args), state);
        });
      }
      if (restore !== undefined) {
        declareSetState(m, (self, state) => {
          warnOfPickling();
          restore(self, state);
        });
      }
    },
  });
}

export function stateItems(state: Value, least: number, most = least): readonly Value[] {
  if (!(state instanceof PyTuple)) throw typeError('state is not a tuple');
  checkArgumentCount('__setstate__', state.size, least, most);
  return state.view();
}

export function add(left: Value, right: Value): Value {
  if (typeof left === 'number' && typeof right === 'number' && Number.isSafeInteger(left + right)) return left + right;
  return isExactFloat(left) && isExactFloat(right)
    ? new PyFloat(left.value + right.value)
    : binary(Op.add, left, right);
}

/** A size that Python code can be given back. */
export function sizeValue(size: number): Value {
  return size <= Number.MAX_SAFE_INTEGER
    ? size
    : normalizeInt(BigInt(Math.min(size, 2 ** 63)) - (size >= 2 ** 63 ? 1n : 0n));
}
