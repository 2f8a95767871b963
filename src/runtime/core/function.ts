/** Python functions. */

import { bindArguments } from './binding.ts';
import { type Body, CodeFlag, type PyCode, type Routine } from './code.ts';
import type { PyDict } from './dict.ts';
import { S } from './state.ts';
import type { PyTuple } from './tuple.ts';
import { type Arguments, type KeywordNames, None, type PyCell, PyObject, type Value } from './values.ts';

/** The attributes that most functions never set. One that is absent comes from the code object. */
export interface FunctionDetails {
  name?: Value;
  qualname?: Value;
  doc?: Value;
  annotations?: PyDict;
  typeParams?: PyTuple;
}

export const NO_CELLS: readonly PyCell[] = [];

export class PyFunction extends PyObject {
  module: Value;
  details: FunctionDetails | undefined = undefined;

  constructor(
    public routine: Routine,
    /** In the order of the code's `freeNames`. */
    readonly closure: readonly PyCell[] = NO_CELLS,
    public defaults: PyTuple | undefined = undefined,
    public keywordDefaults: PyDict | undefined = undefined,
  ) {
    super();
    const name = routine.linkage.moduleName;
    this.module = name.position < 0 ? None : (name.v as Value);
  }

  get code(): PyCode {
    return this.routine.code;
  }

  /** Whether that many positional arguments can go straight to the routine's body. */
  takes(count: number): boolean {
    return this.routine.arity === count && !S.interpreter.isDiverted;
  }

  /** The values of the body's parameters, in order. */
  parametersFor(args: Arguments, names: KeywordNames): Arguments {
    return names === undefined && args.length === this.routine.arity ? args : bindArguments(this, args, names);
  }

  override call(args: Arguments, names?: KeywordNames): Value {
    const routine = this.routine;
    const p = this.parametersFor(args, names);
    if (S.interpreter.isDiverted) return divertedCall(this, args, names, p);
    if (p.length === 1) return routine.body(this, p[0]);
    if (p.length === 2) return routine.body(this, p[0], p[1]);
    return p.length === 3 ? routine.body(this, p[0], p[1], p[2]) : routine.body(this, ...p);
  }
  override c0(): Value {
    return this.takes(0) ? this.routine.body(this) : this.call([]);
  }
  override c1(a: Value): Value {
    return this.takes(1) ? this.routine.body(this, a) : this.call([a]);
  }
  override c2(a: Value, b: Value): Value {
    return this.takes(2) ? this.routine.body(this, a, b) : this.call([a, b]);
  }
  override c3(a: Value, b: Value, c: Value): Value {
    return this.takes(3) ? this.routine.body(this, a, b, c) : this.call([a, b, c]);
  }
  override c4(a: Value, b: Value, c: Value, d: Value): Value {
    return this.takes(4) ? this.routine.body(this, a, b, c, d) : this.call([a, b, c, d]);
  }
}

/** Whether it is a Python function whose body that many positional arguments can go straight to. */
export const takes = (callee: Value, count: number): callee is PyFunction =>
  callee instanceof PyFunction && callee.takes(count);

function divertedCall(callee: PyFunction, args: Arguments, names: KeywordNames, bound: Arguments): Value {
  const run = (): Value => bodyToRun(callee.routine).call(callee.routine, callee, ...bound);
  const { observer } = S.interpreter;
  return observer === undefined ? run() : observer.call(callee, args, names, run);
}

export function bodyToRun(routine: Routine): Body {
  return S.interpreter.isTracing ? routine.linkage.tracedBody(routine.code.index) : routine.body;
}

/** Runs code whose parameters Python can't see, such as the namespace of a class body. */
export function runBody(owner: PyFunction, first: Value, second?: Value): Value {
  return bodyToRun(owner.routine).call(owner.routine, owner, first, second as Value);
}

/** Runs module or class code, as `exec` does. Function code must have no parameters. */
export function runCode(code: PyCode, globals: PyDict, namespace: Value = globals, closure = NO_CELLS): Value {
  const owner = new PyFunction(code.routineFor(globals), closure);
  return code.flags & CodeFlag.Optimized ? owner.c0() : runBody(owner, namespace);
}
