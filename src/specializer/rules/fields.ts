/** Reading and writing the JS properties that hold an instance's attributes, as the runtime's `fields.ts` lays them out. */
import { choose, create, differs, field, literal } from '../../compiler/ir/build.ts';
import type { Expression } from '../../compiler/ir/nodes.ts';
import { FieldInt, floatType, fromFloatField, Seen, toFloatField } from '../../runtime/index.ts';
import { computing, embed, type Fact, floatFact, valueFact } from '../inference/facts.ts';
import type { Walker } from '../inference/walker.ts';
import { asFloat } from './numbers.ts';
import { anyOf, isType } from './shapes.ts';

/** The result may be undefined. */
export function peekField(w: Walker, object: Expression, key: string, isFloat: boolean): Fact {
  const stored = field(object, key);
  return (
    w.state.loaded.get(`${w.idOf(object)}.${key}`) ??
    valueFact(w.name(isFloat ? computing(fromFloatField, stored) : stored))
  );
}

/** Requires the field to be there. */
export function readField(w: Walker, object: Expression, key: string, isFloat: boolean): Fact {
  return w.load(`${w.idOf(object)}.${key}`, () => {
    const stored = w.name(field(object, key), {});
    const results = w.seen.flags & Seen.Gave;
    if (!isFloat || results & Seen.GaveOther) {
      w.guard(differs(stored, literal(undefined)));
      return isFloat ? w.value(computing(fromFloatField, stored)) : valueFact(stored);
    }
    if (results === Seen.GaveFloat) {
      w.guard(isType(stored, 'number'));
      return floatFact(stored);
    }
    const isInt = w.name({ kind: 'primitive', name: 'instanceOf', operands: [stored, embed(FieldInt)], key: '' });
    w.guard(anyOf([isInt, isType(stored, 'number')]));
    return { kind: 'number', value: w.name(choose(isInt, field(stored, 'value'), stored)), isInt };
  });
}

function encoded(w: Walker, value: Fact): Expression {
  const known = w.known(value);
  const fact = known?.unboxed ?? value;
  if (fact.kind === 'number') return choose(fact.isInt, create(embed(FieldInt), fact.value), fact.value);
  return known?.shape === floatType ? asFloat(w, fact) : computing(toFloatField, w.box(fact));
}

export function writeField(w: Walker, object: Expression, key: string, isFloat: boolean, value: Fact): void {
  w.write(field(object, key), isFloat ? encoded(w, value) : w.box(value));
  w.forget(`.${key}`);
  w.remember(`${w.idOf(object)}.${key}`, value);
}
