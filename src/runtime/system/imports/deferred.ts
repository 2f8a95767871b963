/** A stand-in for an object of `importlib`, so that programs that never look at one need not load that package. */
import {
  builtinType,
  call,
  defineType,
  equals,
  getAttr,
  PyObject,
  reprObject,
  setAttr,
  tryGetAttr,
  type Value,
} from '../../define/index.ts';

export class Deferred extends PyObject {
  private made: Value | undefined = undefined;

  constructor(
    private readonly make: () => Value,
    /** The attributes that can be read without the real object. */
    readonly known: Map<string, Value> = new Map(),
  ) {
    super();
  }

  get real(): Value {
    if (this.made === undefined) {
      // Making it may load `importlib`, which makes every stand-in real, this one included.
      const made = this.make();
      this.made ??= made;
    }
    return this.made;
  }

  read(name: string): Value | undefined {
    return (this.made === undefined ? this.known.get(name) : undefined) ?? tryGetAttr(this.real, name);
  }

  /** Sets a known attribute, without making the real object. */
  update(name: string, value: Value): void {
    if (this.made === undefined) this.known.set(name, value);
    else setAttr(this.made, name, value);
  }
}

export const realOf = (value: Value): Value => (value instanceof Deferred ? value.real : value);

defineType<Deferred>(builtinType('_imp.Deferred', Deferred), {
  doc: 'Stands for an object of importlib until that package is loaded.',
  slots: {
    __getattribute__: (self, name) => self.read(name) ?? getAttr(self.real, name),
    __setattr__: (self, name, value) => setAttr(self.real, name, value),
    __repr__: (self) => reprObject(self.real),
    __eq__: (self, other) => equals(self.real, realOf(other)),
    __ne__: (self, other) => !equals(self.real, realOf(other)),
    __call__: (self, args, names) => call(self.real, args, names),
  },
});
