/** What `except*` does with exceptions before and after its clauses. */
import {
  call2,
  callMethod,
  countSteps,
  Exc,
  isInstance,
  isSubtype,
  None,
  PyException,
  PyList,
  PyTuple,
  tuple,
  typeError,
  typeName,
  type Value,
} from '../../define/index.ts';
import { divide, isExceptionClass, isGroup, membersOf, type Parts } from './groups.ts';

const groupOf = (members: Value): PyException => call2(Exc.BaseExceptionGroup, '', members) as PyException;

/** The part of an exception that a clause catches, always as a group, and the part that it leaves. */
export function splitExceptionGroup(exception: PyException | undefined, condition: Value): Parts {
  const classes = condition instanceof PyTuple ? condition.view() : [condition];
  if (!classes.every(isExceptionClass))
    throw typeError('catching classes that do not inherit from BaseException is not allowed');
  if (classes.some((cls) => isSubtype(cls, Exc.BaseExceptionGroup))) {
    throw typeError('catching ExceptionGroup with except* is not allowed. Use except instead.');
  }
  if (exception === undefined) return [undefined, undefined];
  if (classes.some((cls) => isInstance(exception, cls)))
    return [isGroup(exception) ? exception : groupOf(tuple(exception)), undefined];
  if (!isGroup(exception)) return [undefined, exception];
  const pair = callMethod(exception, 'split', condition);
  const isPart = (part: Value): boolean => part === None || part instanceof PyException;
  if (!(pair instanceof PyTuple) || pair.size < 2 || !pair.view().slice(0, 2).every(isPart)) {
    throw typeError(`${typeName(exception)}.split must return a pair of exceptions or None`);
  }
  const [match, rest] = pair.view().map((part) => (part instanceof PyException ? part : undefined));
  return [match, rest];
}

function leavesOf(exceptions: readonly PyException[]): Set<PyException> {
  const all = new Set(exceptions);
  for (const exception of all) {
    countSteps(1);
    if (isGroup(exception)) for (const member of membersOf(exception)) all.add(member);
  }
  return new Set([...all].filter((exception) => !isGroup(exception)));
}

/**
 * What is raised after the last clause. `results` holds what the clauses raised, then what none of them caught.
 * Parts of `original` that were raised again go back into its structure.
 */
export function combineStarResults(
  original: PyException,
  results: readonly (PyException | undefined)[],
): PyException | undefined {
  const raised = results.filter((result) => result !== undefined);
  if (raised.length === 0 || !isGroup(original)) return raised[0];
  const isPart = ({ traceback, cause, context }: PyException): boolean =>
    traceback === original.traceback && cause === original.cause && context === original.context;
  const kept = leavesOf(raised.filter(isPart));
  const [remainder] = divide(original, (exception) => kept.has(exception), false);
  const all = raised.filter((exception) => !isPart(exception));
  if (remainder !== undefined) all.push(remainder);
  return all.length > 1 ? groupOf(new PyList(all)) : all[0];
}
