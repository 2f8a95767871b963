// A pattern that can be run. It is interpreted until it has done enough work to be worth compiling.
import { S } from '../../runtime/index.ts';
import { generate } from './generate.ts';
import { Interpreted } from './interpret.ts';
import { type Matcher, machine, type Subject } from './machine.ts';
import type { Sequence } from './tree.ts';

/** In instructions. Generated code is slower than the interpreter until the engine has optimised it, which is costly. */
const WORTH_COMPILING = 500_000;
/** In opcodes. The engine doesn't optimise a larger function. */
const LARGEST_COMPILED = 20_000;

let canGenerateCode = true;

export class Program {
  /** After a match: the start and end of each group from 0, or -1; then the last group closed, or 0. */
  readonly registers: number[] = [];
  private readonly isSmall: boolean;
  private interpreted: Interpreted | undefined = undefined;
  private forStrings: Matcher | undefined = undefined;
  private forArrays: Matcher | undefined = undefined;

  constructor(
    private readonly tree: Sequence,
    readonly groups: number,
    /** In opcodes, roughly. */
    size: number,
  ) {
    this.isSmall = size <= LARGEST_COMPILED;
  }

  private reserve(registers: number): void {
    while (this.registers.length < registers) this.registers.push(-1);
  }

  /** Undefined for as long as the pattern is to be interpreted. */
  private compile(forString: boolean, expectedWork: number): Matcher | undefined {
    const { specialize } = S.interpreter;
    const isHot = specialize === 'always' || (this.interpreted?.work ?? 0) + expectedWork > WORTH_COMPILING;
    if (!isHot || !canGenerateCode || !this.isSmall || specialize === 'never') return undefined;
    const { source, constants, registers } = generate(this.tree, this.groups, forString);
    let link: (...args: unknown[]) => Matcher;
    try {
      link = new Function('machine', 'constants', source) as typeof link;
    } catch (failure) {
      if (!(failure instanceof EvalError)) throw failure;
      canGenerateCode = false;
      return undefined;
    }
    this.reserve(registers);
    const matcher = link(machine, constants);
    if (forString) this.forStrings = matcher;
    else this.forArrays = matcher;
    return matcher;
  }

  private interpreter(): Interpreted {
    this.interpreted ??= new Interpreted(this.tree, this.groups);
    this.reserve(this.interpreted.registerCount);
    return this.interpreted;
  }

  /** With `whole`, the match must reach `end`. With `advance`, an empty match at `start` doesn't count. */
  run(subject: Subject, start: number, end: number, search: boolean, whole: boolean, advance: boolean): boolean {
    if (search && start > end) return false;
    const forString = typeof subject === 'string';
    const forbiddenEnd = advance ? start : -1;
    const matcher =
      (forString ? this.forStrings : this.forArrays) ?? this.compile(forString, search || whole ? end - start : 0);
    const found =
      matcher === undefined
        ? this.interpreter().find(subject, start, end, search, whole, forbiddenEnd, this.registers)
        : matcher(subject, start, end, search, whole, forbiddenEnd, this.registers);
    machine.shrink();
    return found;
  }
}
