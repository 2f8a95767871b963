// `_random`: the generator under the `random` module.
import {
  allocate,
  asInt32,
  asValue,
  builtinType,
  checkBits,
  defineModule,
  defineType,
  hash,
  type Int,
  intFromBytes,
  intValue,
  joinUnsigned,
  lowHalf,
  type NativeModule,
  None,
  newBytes,
  optionalValue,
  overflowError,
  PyFloat,
  PyTuple,
  S,
  TypeFlag,
  toSize,
  tupleOf,
  typeError,
  type Value,
  valueError,
} from '../../runtime/index.ts';
import { type MersenneTwister, STATE_WORDS } from './mersenne-twister.ts';
import { addShortcuts, Random } from './shortcuts.ts';

/** The 32-bit words of a seed's magnitude, least significant first. */
function seedWords(seed: Value): ArrayLike<number> {
  if (seed === None) {
    const entropy = new Uint32Array(STATE_WORDS);
    S.interpreter.host.fillRandom(new Uint8Array(entropy.buffer));
    return entropy;
  }
  const hex = (intValue(seed) ?? BigInt.asUintN(64, BigInt(hash(seed)))).toString(16).replace('-', '');
  const words: number[] = [];
  for (let end = hex.length; end > 0; end -= 8) words.push(Number.parseInt(hex.slice(Math.max(0, end - 8), end), 16));
  return words;
}

function randomBits(generator: MersenneTwister, count: number): Int {
  if (count < 0) throw valueError('number of bits must be non-negative');
  if (count <= 53) return count === 0 ? 0 : generator.safeBits(count);
  if (count <= 64) {
    const low = generator.bits(32);
    return joinUnsigned(generator.bits(count - 32) | 0, low | 0);
  }
  checkBits(count);
  return intFromBytes(generator.fill(newBytes(Math.ceil(count / 8)), count), true, false);
}

function stateWord(item: Value): number {
  const word = intValue(item);
  if (word === undefined) throw typeError('an integer is required');
  if (word < 0) throw overflowError("can't convert negative value to unsigned int");
  if (word >= 2 ** 64) throw overflowError('Python int too large to convert to C unsigned long');
  return lowHalf(word);
}

function setState(generator: MersenneTwister, state: Value): Value {
  if (!(state instanceof PyTuple)) throw typeError('state vector must be a tuple');
  if (state.size !== STATE_WORDS + 1) throw valueError('state vector is the wrong size');
  const words = state.view().slice(0, STATE_WORDS).map(stateWord);
  const index = toSize(state.at(STATE_WORDS));
  if (index < 0 || index > STATE_WORDS) throw valueError('invalid state');
  generator.state.set(words);
  generator.index = index;
  return None;
}

function reseed(generator: MersenneTwister, seed: Value = None): Value {
  generator.seed(seedWords(seed));
  return None;
}

const randomType = builtinType('_random.Random', Random, TypeFlag.Subclassable);

defineType<Random, MersenneTwister>(randomType, {
  doc: 'A Mersenne Twister.',
  unwrap: (self) => self.generator,
  members(m) {
    m.constructEmpty((cls) => allocate(cls, Random));
    m.init('Random(seed=None, /)', 'Seed the generator.', [optionalValue], reseed);
    m.method('seed(n=None, /)', 'Seed from an object, or from the host.', [optionalValue], reseed);
    m.method('random()', 'Return a float in [0, 1).', [], (generator) => new PyFloat(generator.fraction()));
    m.method('getrandbits(k, /)', 'Return an int of k random bits.', [asInt32], randomBits);
    // Simulations call these two in their inner loops, mostly as bound methods.
    const [fraction, bits] = [m.native('random'), m.native('getrandbits')];
    fraction.c1 = (self) => (self instanceof Random ? new PyFloat(self.generator.fraction()) : fraction.call([self]));
    bits.c2 = (self, count) =>
      self instanceof Random && typeof count === 'number' && count <= 64 && count > 0
        ? randomBits(self.generator, count)
        : bits.call([self, count]);
    m.method('getstate()', 'Return the state.', [], ({ state, index }) =>
      tupleOf([...new Uint32Array(state.buffer), index]),
    );
    m.method('setstate(state, /)', 'Restore a state.', [asValue], setState);
  },
});

export const random: NativeModule = {
  ...defineModule('_random', 'The generator under the random module.', (module) => module.types(randomType)),
  amend: addShortcuts,
};
