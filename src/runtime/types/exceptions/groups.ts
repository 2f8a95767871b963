/** Exception groups, and dividing them. */
import {
  allocate,
  asKeywords,
  asRest,
  asValue,
  call1,
  call2,
  callMethod,
  countSteps,
  defineType,
  Exc,
  isCallable,
  isInstance,
  isSubtype,
  makeStr,
  None,
  PyDict,
  PyException,
  PyList,
  PyTuple,
  PyType,
  plural,
  recursionError,
  setAttr,
  strText,
  strValue,
  toArray,
  truthy,
  tryGetAttr,
  tuple,
  tupleOf,
  typeError,
  typeName,
  typeOf,
  type Value,
  valueError,
} from '../../define/index.ts';
import { declareInit, fieldOf } from './fields.ts';

export type Parts = [match: PyException | undefined, rest: PyException | undefined];

/** CPython's own bound on native recursion is of this order. */
const MAX_NESTING = 5000;

export function isGroup(value: Value): boolean {
  return isInstance(value, Exc.BaseExceptionGroup);
}

export function membersOf(group: PyException): readonly PyException[] {
  return ((group.fields?.exceptions as PyTuple | undefined)?.view() ?? []) as readonly PyException[];
}

export function isExceptionClass(value: Value): value is PyType {
  return value instanceof PyType && isSubtype(value, Exc.BaseException);
}

const isSequence = (value: Value): boolean =>
  typeOf(value).slots.__getitem__ !== undefined && !(value instanceof PyDict);

function makeGroup(requested: PyType, args: Value[]): PyException {
  if (args.length !== 2)
    throw typeError(`BaseExceptionGroup.__new__() takes exactly 2 arguments (${args.length} given)`);
  const [message, sequence] = args;
  if (strValue(message) === undefined) {
    throw typeError(
      `BaseExceptionGroup.__new__() argument 1 must be str, not ${message === None ? 'None' : typeName(message)}`,
    );
  }
  if (!isSequence(sequence)) throw typeError('second argument (exceptions) must be a sequence');
  const members = toArray(sequence);
  if (members.length === 0) throw valueError('second argument (exceptions) must be a non-empty sequence');
  const stranger = members.findIndex((member) => !(member instanceof PyException));
  if (stranger >= 0) throw valueError(`Item ${stranger} of second argument (exceptions) is not an exception`);
  const areErrors = members.every((member) => isInstance(member, Exc.Exception));
  if (!areErrors && isSubtype(requested, Exc.Exception)) {
    throw typeError(
      `Cannot nest BaseExceptions in ${requested === Exc.ExceptionGroup ? 'an ExceptionGroup' : `'${requested.name}'`}`,
    );
  }
  const group = allocate(
    areErrors && requested === Exc.BaseExceptionGroup ? Exc.ExceptionGroup : requested,
    PyException,
    tupleOf(args),
  );
  group.fields = { message, exceptions: tupleOf(members) };
  return group;
}

/** A group like `original` that holds only `members`. */
function subset(original: PyException, members: PyException[]): PyException | undefined {
  if (members.length === 0) return undefined;
  const group = callMethod(original, 'derive', new PyList(members));
  if (!(group instanceof PyException && isGroup(group)))
    throw typeError('derive must return an instance of BaseExceptionGroup');
  group.traceback = original.traceback ?? group.traceback;
  group.context = original.context;
  group.cause = original.cause;
  group.suppressContext = true;
  const notes = tryGetAttr(original, '__notes__');
  if (notes !== undefined && isSequence(notes)) setAttr(group, '__notes__', new PyList(toArray(notes)));
  return group;
}

export function divide(
  exception: PyException,
  matches: (exception: PyException) => boolean,
  wantsRest: boolean,
  depth = 0,
): Parts {
  countSteps(1);
  if (matches(exception)) return [exception, undefined];
  if (!isGroup(exception)) return [undefined, exception];
  if (depth > MAX_NESTING) throw recursionError();
  const matched: PyException[] = [];
  const others: PyException[] = [];
  for (const member of membersOf(exception)) {
    const [match, rest] = divide(member, matches, wantsRest, depth + 1);
    if (match !== undefined) matched.push(match);
    if (rest !== undefined && wantsRest) others.push(rest);
  }
  return [subset(exception, matched), subset(exception, others)];
}

function matcherFor(condition: Value): (exception: PyException) => boolean {
  if (isCallable(condition) && !(condition instanceof PyType))
    return (exception) => truthy(call1(condition, exception));
  const classes = condition instanceof PyTuple ? condition.view() : [condition];
  if (classes.every(isExceptionClass)) return (exception) => classes.some((cls) => isInstance(exception, cls));
  throw typeError('expected an exception type, a tuple of exception types, or a callable (other than a class)');
}

defineType<PyException>(Exc.BaseExceptionGroup, {
  doc: 'Several exceptions raised as one.',
  slots: {
    __str__(self) {
      const count = membersOf(self).length;
      return makeStr(`${strText(fieldOf(self, 'message'))} (${count} sub-exception${plural(count)})`);
    },
  },
  members(m) {
    m.construct(
      'BaseExceptionGroup(*args, **kwargs)',
      'Group exceptions under a message.',
      [asRest, asKeywords],
      makeGroup,
    );
    declareInit(m);
    m.generic();
    for (const name of ['message', 'exceptions']) m.field(name, (self) => fieldOf(self, name));
    m.method('derive(excs, /)', 'A group with this message and other members.', [asValue], (self, members) =>
      call2(Exc.BaseExceptionGroup, fieldOf(self, 'message'), members),
    );
    m.method('split(condition, /)', 'The part that matches and the rest.', [asValue], (self, condition) => {
      const [match, rest] = divide(self, matcherFor(condition), true);
      return tuple(match ?? None, rest ?? None);
    });
    m.method(
      'subgroup(condition, /)',
      'The part that matches.',
      [asValue],
      (self, condition) => divide(self, matcherFor(condition), false)[0] ?? None,
    );
  },
});

defineType(Exc.ExceptionGroup, {});
