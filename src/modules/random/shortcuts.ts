/** Puts the native draws in front of the library's methods, which run up to four Python functions for one number. */
import {
  type Arguments,
  genericGetAttr,
  getAttr,
  type KeywordNames,
  None,
  type PyDict,
  PyObject,
  type PyType,
  propertiesOf,
  type Value,
} from '../../runtime/index.ts';
import { Shortcut } from '../shortcut.ts';
import { choice, choices, randbytes, randint, randrange, sample, shuffle, uniform } from './draws.ts';
import { MersenneTwister } from './mersenne-twister.ts';

export class Random extends PyObject {
  readonly generator = new MersenneTwister();
}

/** The methods through which the library's draws reach the generator. A subclass or an instance may replace them. */
const SOURCES = ['random', 'getrandbits', '_randbelow', 'randrange'];

/** Tells whether a generator still draws as the library's own class does. */
class Inspector {
  originals: readonly (Value | undefined)[] = [];
  /** The version of the class that was last found to have the original methods. */
  private approvedTag = Number.NaN;

  generatorOf(self: Value): MersenneTwister | undefined {
    if (typeof self !== 'object' || (self.tag !== this.approvedTag && !this.approve(self))) return undefined;
    const { $random, $getrandbits, $_randbelow, $randrange } = propertiesOf(self);
    return ($random ?? $getrandbits ?? $_randbelow ?? $randrange) === undefined
      ? (self as Random).generator
      : undefined;
  }

  private approve(self: PyObject): boolean {
    const { type } = self;
    if (!(self instanceof Random) || self.tag !== type.version) return false;
    if (type.slots.__getattribute__ !== genericGetAttr) return false;
    if (SOURCES.some((name, i) => type.lookup(name) !== this.originals[i])) return false;
    this.approvedTag = type.version;
    return true;
  }
}

class Draw extends Shortcut {
  constructor(
    original: PyObject,
    protected readonly inspector: Inspector,
  ) {
    super(original);
  }
}

// Each method has a class of its own, so that the engine can inline it where it is called.

class Randint extends Draw {
  override c3(self: Value, least: Value, most: Value): Value {
    const generator = this.inspector.generatorOf(self);
    return (generator && randint(generator, least, most)) ?? this.original.c3(self, least, most);
  }
}

class Randrange extends Draw {
  override c2(self: Value, stop: Value): Value {
    const generator = this.inspector.generatorOf(self);
    return (generator && randrange(generator, 0, stop)) ?? this.original.c2(self, stop);
  }
  override c3(self: Value, start: Value, stop: Value): Value {
    const generator = this.inspector.generatorOf(self);
    return (generator && randrange(generator, start, stop)) ?? this.original.c3(self, start, stop);
  }
}

class Uniform extends Draw {
  override c3(self: Value, from: Value, to: Value): Value {
    const generator = this.inspector.generatorOf(self);
    return (generator && uniform(generator, from, to)) ?? this.original.c3(self, from, to);
  }
}

class Choice extends Draw {
  override c2(self: Value, population: Value): Value {
    const generator = this.inspector.generatorOf(self);
    return (generator && choice(generator, population)) ?? this.original.c2(self, population);
  }
}

class Shuffle extends Draw {
  override c2(self: Value, items: Value): Value {
    const generator = this.inspector.generatorOf(self);
    return (generator && shuffle(generator, items)) ?? this.original.c2(self, items);
  }
}

class Randbytes extends Draw {
  override c2(self: Value, count: Value): Value {
    const generator = this.inspector.generatorOf(self);
    return (generator && randbytes(generator, count)) ?? this.original.c2(self, count);
  }
}

class Sample extends Draw {
  override call(args: Arguments, names?: KeywordNames): Value {
    const fits = args.length === 3 && (names === undefined || (names.length === 1 && names[0] === 'k'));
    const generator = fits ? this.inspector.generatorOf(args[0]) : undefined;
    return (generator && sample(generator, args[1], args[2])) ?? this.original.call(args, names);
  }
}

class Choices extends Draw {
  override call(args: Arguments, names?: KeywordNames): Value {
    return this.draw(args, names ?? []) ?? this.original.call(args, names);
  }

  private draw(args: Arguments, names: readonly string[]): Value | undefined {
    const positional = args.length - names.length;
    if (positional < 2 || positional > 3) return undefined;
    let weights = positional === 3 ? args[2] : None;
    let count: Value = 1;
    for (let i = 0; i < names.length; i++) {
      if (names[i] === 'k') count = args[positional + i];
      else if (names[i] === 'weights' && positional === 2) weights = args[positional + i];
      else return undefined;
    }
    const generator = this.inspector.generatorOf(args[0]);
    return generator && choices(generator, args[1], weights, count);
  }
}

const SHORTCUTS: Readonly<Record<string, typeof Draw>> = {
  randint: Randint,
  randrange: Randrange,
  uniform: Uniform,
  choice: Choice,
  shuffle: Shuffle,
  sample: Sample,
  choices: Choices,
  randbytes: Randbytes,
};

/** Changes the library's class `Random`, and the module's functions, which are the methods of one instance. */
export function addShortcuts(globals: PyDict): void {
  const cls = globals.get('Random') as PyType;
  const inspector = new Inspector();
  for (const [name, Layout] of Object.entries(SHORTCUTS)) {
    cls.setAttribute(name, new Layout(cls.lookup(name) as PyObject, inspector));
    globals.set(name, getAttr(globals.get('_inst') as Value, name));
  }
  inspector.originals = SOURCES.map((name) => cls.lookup(name));
}
