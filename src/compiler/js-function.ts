/** The JS function being written: the body of a code object, or a comprehension within one. */

export type Jump = 'break' | 'continue' | 'return';

/** What a `break`, `continue` or `return` has to get past. */
export type Enclosure =
  | { readonly kind: 'loop'; readonly exit: string }
  /** `exception` holds what is being handled, which in a `finally` block may be nothing. */
  | { readonly kind: 'handler'; readonly exception: string }
  /** A jump stores its number in `reason` and leaves the labelled block; it goes on after the cleanup. */
  | {
      readonly kind: 'cleanup';
      readonly label: string;
      readonly reason: string;
      readonly value: string;
      readonly jumps: Jump[];
    };

export class JsFunction {
  readonly enclosures: Enclosure[] = [];
  /** What a running loop hands to its specialised version: Python's variables, and the state of open statements. */
  readonly state = new Set<string>();
  /** The variables of enclosing JS functions that this one uses. */
  readonly captured = new Set<string>();
  /** Other variables to declare. */
  readonly scratch = new Set<string>();
  /** The sites of the open `for` loops. */
  readonly openLoops: number[] = [];
  /** The state variables of the statements that have ended. */
  readonly finished: string[] = [];
  /** Positive inside a statement that can't be entered halfway. */
  sealed = 0;
  hasResumableLoop = false;
  deletesNames = false;
  /** Whether the loop at which this function is to be entered has been written. */
  hasEntry = false;
  /** A comprehension that awaits, or assigns to a variable outside it, has to stay a closure. */
  needsClosure = false;
  suspends = false;
  usesOuterHandled = false;
  tempsInUse = 0;

  constructor(readonly outer: JsFunction | undefined) {}

  /** Free until the current statement ends. */
  temp(): string {
    const name = `t${this.tempsInUse++}`;
    this.scratch.add(name);
    return name;
  }

  /** The variables that may still hold values of earlier statements, with at most `limit` temporaries. */
  takeStale(limit: number): string[] {
    const temps = Array.from({ length: limit }, (_, i) => `t${this.tempsInUse + i}`);
    return [...temps.filter((temp) => this.scratch.has(temp)), ...this.finished.splice(0)];
  }

  /** Notes a use of a variable that may belong to an enclosing function. */
  mention(variable: string): string {
    for (let js: JsFunction | undefined = this; js?.outer !== undefined && !js.state.has(variable); js = js.outer) {
      js.captured.add(variable);
    }
    return variable;
  }

  keep(variable: string): string {
    this.state.add(variable);
    return variable;
  }

  get handover(): string[] {
    return [...this.state, ...[...this.captured].sort()];
  }
}

/** Which variables are sure to be bound. Branches are undone through a log, so that the cost stays linear. */
export class BoundVariables {
  private readonly bound = new Set<unknown>();
  private readonly log: unknown[] = [];

  has(variable: unknown): boolean {
    return this.bound.has(variable);
  }

  add(variable: unknown): void {
    if (this.bound.has(variable)) return;
    this.bound.add(variable);
    this.log.push(variable);
  }

  /** Writes code that may not run. What it binds is forgotten, after being added to `binds`. */
  branch<Result>(write: () => Result, binds?: unknown[][]): Result {
    const start = this.log.length;
    const result = write();
    const added = this.log.splice(start);
    for (const variable of added) this.bound.delete(variable);
    binds?.push(added);
    return result;
  }

  /** One of these branches has run. */
  merge(binds: unknown[][]): void {
    const others = binds.slice(1).map((list) => new Set(list));
    for (const variable of binds[0] ?? []) if (others.every((other) => other.has(variable))) this.add(variable);
  }
}
