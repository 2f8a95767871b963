/** Class patterns, and `isinstance`, answered from the types that a site has seen. */
import type { ClassPattern } from '../compiler/baseline.ts';
import { stable, type Term } from '../compiler/terms.ts';
import {
  isSubtype,
  mayDisguise,
  type Observation,
  type PyTuple,
  PyType,
  type Shape,
  TypeFlag,
  tupleType,
  typeOf,
  typeType,
} from '../runtime/index.ts';
import { instanceRead } from './attributes.ts';
import type { Backend } from './backend.ts';
import { isCrowded } from './crowds.ts';
import { allOf, anyOf, dotted, isComplete, shapesTest, shapeTest, typeOfShape } from './shapes.ts';

/** Gives undefined if only running `isinstance` can tell. */
function isInstanceShape(shape: Shape, classes: readonly PyType[]): boolean | undefined {
  const type = typeOfShape(shape) as PyType;
  for (const cls of classes) {
    if (type === cls) return true;
    if (cls.type !== typeType) return undefined;
    if (isSubtype(type, cls)) return true;
    if (typeof shape !== 'string' && mayDisguise(type)) return undefined;
  }
  return false;
}

/** JS for whether any value is an instance of one of the classes, which is undefined if only `isinstance` can tell. */
export function tabledAnswer(b: Backend, classes: readonly PyType[], value: string): string {
  const table = b.table(`instance of ${classes.map((cls) => b.embed(cls))}`, (type) => isInstanceShape(type, classes));
  return `${table}.ofType(${b.run(typeOf, value)})`;
}

export const suitsTable = (b: Backend, classes: readonly PyType[], seen: Observation): boolean =>
  b.dialect === undefined &&
  isCrowded(seen) &&
  seen.first.every((shape) => shape === 'other' || isInstanceShape(shape, classes) !== undefined);

/** Tests for the shapes seen that are instances of one of the classes, and for those that aren't. */
export function instanceTests(
  b: Backend,
  classes: readonly PyType[],
  seen: Observation,
): ((value: string) => [yes: string, no: string]) | undefined {
  const { first } = seen;
  if (!isComplete(first) || first.some((shape) => isInstanceShape(shape, classes) === undefined)) return undefined;
  const testFor = (value: string, answer: boolean): string =>
    shapesTest(
      b,
      value,
      first.filter((shape) => isInstanceShape(shape, classes) === answer),
      seen,
    );
  return (value) => [testFor(value, true), testFor(value, false)];
}

/** The attribute for each sub-pattern, with null for the subject itself. Gives undefined for a faulty pattern. */
function attributeNames(type: PyType, { positionalCount, keywords }: ClassPattern): (string | null)[] | undefined {
  if (positionalCount === 0) return [...keywords];
  const declared = type.lookup('__match_args__') as PyTuple | undefined;
  if (type.type.lookup('__match_args__') !== undefined) return undefined;
  if (declared === undefined)
    return positionalCount === 1 && type.flags & TypeFlag.MatchesSelf ? [null, ...keywords] : undefined;
  if (declared.type !== tupleType || declared.size < positionalCount) return undefined;
  const names = [...declared.view().slice(0, positionalCount), ...keywords];
  return names.every((name) => typeof name === 'string') && new Set(names).size === names.length ? names : undefined;
}

export function matchClass(b: Backend, pattern: ClassPattern): [test: string, attributes: Term[]] | undefined {
  const { c } = b;
  const { site } = pattern;
  const seen = b.seen(site);
  const type = seen?.targets[0];
  if (seen?.targets.length !== 1 || !(type instanceof PyType) || type.type !== typeType) return undefined;
  const names = attributeNames(type, pattern);
  if (names === undefined) return undefined;
  const setup: string[] = [];
  const subject = dotted(b.operand(pattern.subject, setup));
  const cls = b.operand(pattern.type, setup);
  const attributes = names.map(() => c.temp());

  const matchOf = (shape: Shape): string | undefined => {
    const tests = names.map((name, i) => {
      if (name === null) return `(${attributes[i]}=${subject},true)`;
      const read = instanceRead(b, shape, name, false)?.(subject);
      return read && `${read[0]}&&(${attributes[i]}=${read[1]})!==void 0`;
    });
    return tests.every((test) => test !== undefined)
      ? allOf([shapeTest(b, subject, shape, seen), ...tests])
      : undefined;
  };
  const isTabled = suitsTable(b, [type], seen);
  const candidates = isTabled && type.isHeap ? new Set([type, ...seen.first]) : seen.first;
  const shapes = [...candidates].filter((shape) => shape !== 'other');
  const others = shapes.filter((shape) => isInstanceShape(shape, [type]) === false);
  const matches = shapes.flatMap((shape) => (isInstanceShape(shape, [type]) ? (matchOf(shape) ?? []) : []));
  const isForeseen = isComplete(seen.first) && others.length + matches.length === shapes.length;

  const found = c.temp();
  const helper = c.call(
    'matchClass',
    subject,
    cls,
    pattern.positionalCount,
    c.unit.names(pattern.keywords),
    isForeseen ? site : ~site,
  );
  const slow = allOf([
    `(${found}=${helper})!==void 0`,
    ...attributes.map((name, i) => `(${name}=${found}[${i}],true)`),
  ]);
  const isSameClass = allOf([`${cls}===${b.embed(type)}`, type.isHeap ? `${cls}.version===${type.version}` : 'true']);
  const isMatch = `${isSameClass}&&${anyOf(matches)}`;
  const test = isTabled
    ? `!(${isSameClass}&&${tabledAnswer(b, [type], subject)}===false)&&(${isMatch}||${slow})`
    : `${isMatch}||!(${isSameClass}&&${shapesTest(b, subject, others, seen)})&&${slow}`;
  return [`(${[...setup, test]})`, attributes.map(stable)];
}
