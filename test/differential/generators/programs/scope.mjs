// What the statements and expressions of one generated function may use, and how much work they may ask for.

/** Roughly how many statements one call may run. */
const MOST_WORK = 120;

export class Scope {
  /** The functions that this one may call, each with its `name`, `kind` and `work`. */
  callees;
  loops = 0;
  isHandling = false;

  /** `kind` is module, function, generator, coroutine or stream (an asynchronous generator). `weights` favours some themes. */
  constructor(random, weights, kind, callees) {
    Object.assign(this, { random, weights, kind, callees, repeats: 1, total: { work: 0 }, isNested: false });
  }

  with(changes) {
    return Object.assign(Object.create(Scope.prototype), this, changes);
  }

  inLoop() {
    return this.with({ repeats: this.repeats * 3, loops: this.loops + 1 });
  }

  /** A lambda or comprehension can't suspend the function around it. */
  nested() {
    return this.with({ repeats: this.repeats * 3, kind: 'function', isNested: true });
  }

  spend(work) {
    this.total.work += work * this.repeats;
  }

  /** The name of a function of this kind that there is still time to call, if any. */
  callee(kind) {
    const fits = (one) => one.kind === kind && this.total.work + one.work * this.repeats <= MOST_WORK;
    const choices = this.callees.filter(fits);
    if (choices.length === 0) return undefined;
    const { name, work } = this.random.pick(choices);
    this.spend(work);
    return name;
  }

  /** Picks a theme by weight, and one of its forms. A form gives something false where it doesn't fit. */
  choose(themes, ...args) {
    const names = Object.keys(themes).flatMap((name) => Array(this.weights[name] ?? 1).fill(name));
    for (;;) {
      const text = this.random.pick(themes[this.random.pick(names)])(this, ...args);
      if (text) return text;
    }
  }
}

/** Replaces each `$x` by what `parts.x` makes. Gives undefined if one of them can't be made. */
export function fill(template, parts) {
  let isComplete = true;
  const text = template.replace(/\$(\w)/g, (_, letter, offset) => {
    const part = isComplete ? parts[letter]() : undefined;
    isComplete = part !== undefined;
    const margin = template.slice(template.lastIndexOf('\n', offset) + 1).match(/^ */)[0];
    return part?.replaceAll('\n', `\n${margin}`);
  });
  return isComplete ? text : undefined;
}
