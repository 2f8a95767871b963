/** What an interpreter's event loops share. */
import {
  call0,
  callMethod,
  importAttribute,
  makeStr,
  None,
  newException,
  PyDict,
  type PyException,
  type PyType,
  reprText,
  runtimeError,
  S,
  setOf,
  type Value,
} from '../../runtime/index.ts';

class AsyncState {
  runningLoop: Value = None;
  tasksMade = 0;
  futuresMade = 0;
  /** The task that each loop is running. */
  readonly currentTasks = new PyDict();
  /** Unfinished tasks. Ours leave as they finish, which is far cheaper than a weak set. */
  readonly scheduledTasks = setOf();
  readonly eagerTasks = setOf();
  readonly copyContext = importAttribute('_contextvars', 'copy_context');
}

const createState = (): AsyncState => new AsyncState();
export const asyncState = (): AsyncState => S.interpreter.state(createState);

export const cancelledErrorType = (): PyType => importAttribute('asyncio.exceptions', 'CancelledError') as PyType;

export function invalidState(message: string): PyException {
  return newException(importAttribute('asyncio.exceptions', 'InvalidStateError'), makeStr(message));
}

export function runningLoop(): Value {
  const loop = asyncState().runningLoop;
  if (loop === None) throw runtimeError('no running event loop');
  return loop;
}

export function eventLoop(): Value {
  const loop = asyncState().runningLoop;
  if (loop !== None) return loop;
  return callMethod(call0(importAttribute('asyncio.events', 'get_event_loop_policy')), 'get_event_loop');
}

/** Makes a task, or with None no task, the loop's current one. Gives the one before. */
export function swapCurrentTask(loop: Value, task: Value): Value {
  const { currentTasks } = asyncState();
  const previous = currentTasks.get(loop) ?? None;
  if (task === None) currentTasks.delete(loop);
  else currentTasks.set(loop, task);
  return previous;
}

export function enterTask(loop: Value, task: Value): Value {
  const current = asyncState().currentTasks.setDefault(loop, task);
  if (current === task) return None;
  throw runtimeError(
    `Cannot enter into task ${reprText(task)} while another task ${reprText(current)} is being executed.`,
  );
}

export function leaveTask(loop: Value, task: Value): Value {
  const { currentTasks } = asyncState();
  const current = currentTasks.get(loop) ?? None;
  if (current !== task)
    throw runtimeError(`Leaving task ${reprText(task)} does not match the current task ${reprText(current)}.`);
  currentTasks.delete(loop);
  return None;
}
