/** A small seeded generator (a Weyl sequence through an integer mixer): one seed always gives one program. */
export class Random {
  constructor(seed) {
    this.state = 0;
    for (const character of String(seed)) this.state = this.next32() + character.codePointAt(0);
  }

  next32() {
    this.state = (this.state + 0x9e3779b9) | 0;
    const a = Math.imul(this.state ^ (this.state >>> 16), 0x85ebca6b);
    const b = Math.imul(a ^ (a >>> 13), 0xc2b2ae35);
    return (b ^ (b >>> 16)) >>> 0;
  }

  /** An integer from `low` to `high`, both included. */
  between(low, high) {
    return low + (this.next32() % (high - low + 1));
  }

  chance(probability) {
    return this.next32() < probability * 2 ** 32;
  }

  pick(choices) {
    return choices[this.between(0, choices.length - 1)];
  }

  /** `text` with the given probability, else nothing. */
  maybe(probability, text) {
    return this.chance(probability) ? text : '';
  }

  /** From `low` to `high` results of `make`. */
  several(low, high, make) {
    return Array.from({ length: this.between(low, high) }, (_, index) => make(index));
  }

  /** Each of the choices with the given probability, in a random order. */
  subset(choices, probability) {
    const keyed = choices.filter(() => this.chance(probability)).map((choice) => ({ choice, key: this.next32() }));
    return keyed.sort((a, b) => a.key - b.key).map(({ choice }) => choice);
  }
}
