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
