/** The steps of the built-ins that generator expressions are fused with, for the cases that specialised code leaves. */
import { watch } from '../../runtime/abi/feedback.ts';
import {
  binary,
  causedBy,
  Exc,
  FloatTotal,
  frames,
  isExactFloat,
  isSubtype,
  Op,
  PyException,
  PyFloat,
  richCompare,
  runtimeError,
  S,
  Seen,
  sites,
  truthy,
  unwind,
  type Value,
} from '../../runtime/index.ts';

/** Marks an exception that the consumer has raised, and that so never passes through the generator. */
class FromConsumer {
  constructor(readonly exception: PyException) {}
}

/** Runs the consumer's own work, during which the generator's frame is not on the stack. */
function outsideGenerator<Result>(work: () => Result): Result {
  const depth = S.depth--;
  const [entry, site] = [frames[depth], sites[depth]];
  try {
    return work();
  } catch (thrown) {
    throw new FromConsumer(unwind(thrown, depth - 1, depth));
  } finally {
    [frames[depth], sites[depth], S.depth] = [entry, site, depth];
  }
}

/** Adds as `sum` does: ints exactly, then floats with compensation, then anything by its own `+`. */
export class Summer {
  private floats: FloatTotal | undefined = undefined;
  private isPlain = true;

  constructor(private total: Value) {}

  /** Gives false, having changed nothing, if the total is not a plain number. */
  addFloat(item: number): boolean {
    if (this.floats !== undefined) this.floats.add(item);
    else if (this.isPlain && typeof this.total === 'number') this.floats = new FloatTotal(this.total + item);
    else return false;
    return true;
  }

  add(item: Value): void {
    if (this.floats?.accept(item) || (isExactFloat(item) && this.addFloat(item.value))) return;
    const hadFloats = this.floats !== undefined;
    const total = binary(Op.add, this.result(), item);
    const isSmall = typeof total === 'number' || (typeof total === 'bigint' && BigInt.asIntN(64, total) === total);
    this.isPlain &&= !hadFloats && (isSmall || isExactFloat(total));
    this.floats = this.isPlain && total instanceof PyFloat ? new FloatTotal(total.value) : undefined;
    this.total = total;
  }

  result(): Value {
    return this.floats?.result() ?? this.total;
  }
}

export const CONSUMER_HELPERS = {
  testItem(item: Value, site: number): boolean {
    watch(site, item);
    return typeof item === 'object' ? outsideGenerator(() => truthy(item)) : Boolean(item);
  },
  beats(item: Value, best: Value, isMax: boolean, site: number): boolean {
    watch(site, item);
    return outsideGenerator(() => truthy(richCompare(item, best, isMax ? '__gt__' : '__lt__')));
  },
  /** The total is an int for as long as it can be. */
  addItem(item: Value, total: number | Summer, site: number): number | Summer {
    const seen = watch(site, item);
    const sum =
      typeof total === 'number' && (typeof item === 'number' || typeof item === 'boolean')
        ? total + Number(item)
        : Number.NaN;
    if (typeof total === 'number' && (sum | 0) !== sum)
      seen?.note(Number.isSafeInteger(sum) ? Seen.Widens : Seen.Overflows);
    if (Number.isSafeInteger(sum)) return sum;
    const summer = typeof total === 'number' ? new Summer(total) : total;
    outsideGenerator(() => summer.add(item));
    return summer;
  },
  sumOf: (total: number | Summer): Value => (typeof total === 'number' ? total : total.result()),
  /** What is thrown on when an exception leaves the generator whose frame is at `depth`. */
  leavingGenerator(thrown: unknown, depth: number): unknown {
    if (thrown instanceof FromConsumer) {
      S.depth = depth - 1;
      return thrown.exception;
    }
    if (!(thrown instanceof PyException && isSubtype(thrown.type, Exc.StopIteration))) return thrown;
    return causedBy(runtimeError('generator raised StopIteration'), unwind(thrown, depth - 1, depth));
  },
};
