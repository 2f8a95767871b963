/** `Task`: a future that gets its result by driving a coroutine. */
import {
  allocate,
  asBool,
  asValue,
  attempt,
  bindDescriptor,
  builtinType,
  call,
  call0,
  call1,
  callMethod,
  coroutineType,
  defineType,
  Exc,
  ensure,
  generatorType,
  getAttr,
  importAttribute,
  instanceOf,
  isInstance,
  type KeywordNames,
  type Members,
  None,
  noneOr,
  optional,
  optionalValue,
  PyException,
  type PyType,
  Resumable,
  reprText,
  runtimeError,
  setAttr,
  str,
  truthy,
  tryGetAttr,
  typeError,
  typeOf,
  type Value,
} from '../../runtime/index.ts';
import { assigned, CONTEXT_KEYWORD, complain, FUTURE_FLAGS, Future, finalizeFuture, futureType } from './future.ts';
import { asyncState, cancelledErrorType, enterTask, invalidState, leaveTask, swapCurrentTask } from './state.ts';

const MESSAGE_KEYWORD: KeywordNames = ['msg'];

class Task extends Future {
  coroutine: Value = None;
  context: Value = None;
  /** A number stands for `Task-N`. */
  label: Value = None;
  awaited: Value | undefined = undefined;
  /** The coroutine gets a CancelledError at its next step. */
  mustCancel = false;
  cancelRequests = 0;
  warnsIfPending = true;
  /** Its own methods, bound once. */
  private stepper: Value = None;
  private waker: Value | undefined = undefined;

  begin(isEager: boolean): void {
    this.stepper = bindDescriptor(taskType.lookup('task_step') as Value, this, this.type);
    if (isEager && truthy(callMethod(this.loop, 'is_running'))) this.startNow();
    else this.schedule(this.context, this.stepper);
    if (!this.isDone) asyncState().scheduledTasks.add(this);
  }

  private startNow(): void {
    const { eagerTasks } = asyncState();
    // The step itself enters the task.
    const outer = swapCurrentTask(this.loop, None);
    eagerTasks.add(this);
    ensure(
      () => callMethod(this.context, 'run', this.stepper),
      () => {
        eagerTasks.delete(this);
        swapCurrentTask(this.loop, outer);
      },
    );
    if (this.isDone) this.coroutine = None;
  }

  requestCancel(message: Value): boolean {
    this.isUnretrieved = false;
    if (this.isDone) return false;
    this.cancelRequests++;
    if (!this.cancelAwaited(message)) {
      this.mustCancel = true;
      this.cancelMessage = message;
    }
    return true;
  }

  private cancelAwaited(message: Value): boolean {
    return this.awaited !== undefined && truthy(call(getAttr(this.awaited, 'cancel'), [message], MESSAGE_KEYWORD));
  }

  wake(future: Value): Value {
    const outcome = (): undefined => void (isPlain(future) ? future.outcome() : callMethod(future, 'result'));
    return this.step(attempt(outcome, (exception) => exception));
  }

  step(given: PyException | undefined): Value {
    if (this.isDone) throw invalidState(`_step(): already done: ${reprText(this)} ${reprText(given ?? None)}`);
    const isCancelled = this.mustCancel && (given === undefined || !isInstance(given, cancelledErrorType()));
    const thrown = isCancelled ? this.cancelledError() : given;
    this.mustCancel = false;
    this.awaited = undefined;
    enterTask(this.loop, this);
    ensure(
      () => this.advance(thrown),
      () => leaveTask(this.loop, this),
    );
    return None;
  }

  private advance(thrown: PyException | undefined): void {
    const { coroutine } = this;
    let ending: PyException | undefined;
    const yielded = attempt(
      () => {
        if (coroutine instanceof Resumable) return coroutine.resume(None, thrown);
        return thrown === undefined ? callMethod(coroutine, 'send', None) : callMethod(coroutine, 'throw', thrown);
      },
      (exception) => {
        ending = exception;
        return undefined;
      },
    );
    if (yielded !== undefined) this.waitFor(yielded);
    else if (ending === undefined) this.finish((coroutine as Resumable).takeResult());
    else this.endWith(ending);
  }

  private finish(value: Value): void {
    if (this.mustCancel) this.abandon(this.cancelMessage);
    else this.succeed(value);
    this.mustCancel = false;
  }

  private endWith(exception: PyException): void {
    if (isInstance(exception, Exc.StopIteration)) this.finish(getAttr(exception, 'value'));
    else if (isInstance(exception, cancelledErrorType())) {
      this.cancellation = exception;
      this.abandon(None);
    } else {
      this.fail(exception);
      if (isInstance(exception, Exc.KeyboardInterrupt) || isInstance(exception, Exc.SystemExit)) throw exception;
    }
  }

  private waitFor(yielded: Value): void {
    const objection = yielded === None ? undefined : this.objectionTo(yielded);
    if (yielded === None) this.schedule(this.context, this.stepper);
    else if (objection !== undefined) this.schedule(this.context, this.stepper, runtimeError(objection));
    else {
      this.waker ??= bindDescriptor(taskType.lookup('task_wakeup') as Value, this, this.type);
      if (isPlain(yielded)) {
        yielded.isBlocking = false;
        yielded.addWaiter(this.waker, this.context);
      } else {
        setAttr(yielded, '_asyncio_future_blocking', false);
        call(getAttr(yielded, 'add_done_callback'), [this.waker, this.context], CONTEXT_KEYWORD);
      }
      this.awaited = yielded;
      if (this.mustCancel && this.cancelAwaited(this.cancelMessage)) this.mustCancel = false;
    }
  }

  /** Why the task can't wait for what its coroutine yielded. */
  private objectionTo(yielded: Value): string | undefined {
    const blocking = isPlain(yielded) ? yielded.isBlocking : (tryGetAttr(yielded, '_asyncio_future_blocking') ?? None);
    if (blocking === None) {
      if (typeOf(yielded) !== generatorType) return `Task got bad yield: ${reprText(yielded)}`;
      return `yield was used instead of yield from for generator in task ${reprText(this)} with ${reprText(yielded)}`;
    }
    const loop = isPlain(yielded) ? yielded.loop : call1(importAttribute('asyncio.futures', '_get_loop'), yielded);
    if (loop !== this.loop)
      return `Task ${reprText(this)} got Future ${reprText(yielded)} attached to a different loop`;
    if (!truthy(blocking))
      return `yield was used instead of yield from in task ${reprText(this)} with ${reprText(yielded)}`;
    return yielded === this ? `Task cannot await on itself: ${reprText(this)}` : undefined;
  }

  protected override settle(state: 'CANCELLED' | 'FINISHED'): void {
    asyncState().scheduledTasks.delete(this);
    super.settle(state);
  }
}

/** A future whose methods no program has replaced. */
const isPlain = (value: Value): value is Future => value instanceof Future && !value.type.isHeap;

export const taskType: PyType = builtinType('_asyncio.Task', Task, FUTURE_FLAGS, futureType);

function initialize(self: Task, coroutine: Value, loop?: Value, name?: Value, context?: Value, isEager = false): Value {
  self.attach(loop);
  if (
    typeOf(coroutine) !== coroutineType &&
    !truthy(call1(importAttribute('asyncio.coroutines', 'iscoroutine'), coroutine))
  ) {
    self.warnsIfPending = false;
    throw typeError(`a coroutine was expected, got ${reprText(coroutine)}`);
  }
  const state = asyncState();
  self.coroutine = coroutine;
  self.context = context ?? call0(state.copyContext);
  self.label = name === undefined ? ++state.tasksMade : str(name);
  self.begin(isEager);
  return None;
}

function finalizeTask(self: Task): Value {
  if (self.ownLoop !== undefined && !self.isDone && self.warnsIfPending)
    complain(self, 'Task was destroyed but it is pending!', { task: self });
  return finalizeFuture(self);
}

const helper = (name: string, ...args: Value[]): Value => call(importAttribute('asyncio.base_tasks', name), args);

function declareInternals(m: Members<Task>): void {
  m.property('_coro', (self) => self.coroutine);
  m.property('_fut_waiter', (self) => self.awaited ?? None);
  m.property('_must_cancel', (self) => self.mustCancel);
  m.property(
    '_log_destroy_pending',
    (self) => self.warnsIfPending,
    (self, value) => {
      self.warnsIfPending = truthy(assigned(value));
    },
  );
  m.method(
    'task_step(exception=None, /)',
    'Run the coroutine until it waits.',
    [noneOr(instanceOf(PyException))],
    (self, exception) => self.step(exception),
  );
  m.method('task_wakeup(future, /)', 'Go on once an awaited future is done.', [asValue], (self, future) =>
    self.wake(future),
  );
  m.method('__del__()', 'Report an unfinished task, or a failure that nobody asked for.', [], finalizeTask);
}

defineType<Task>(taskType, {
  doc: 'A coroutine that an event loop runs, and the future of its result.',
  slots: { __repr__: (self) => helper('_task_repr', self.ready) },
  members(m) {
    const given = noneOr(asValue);
    m.constructEmpty((cls) => allocate(cls, Task));
    m.init(
      'Task(coro, *, loop=None, name=None, context=None, eager_start=False)',
      'Schedule a coroutine.',
      [asValue, given, given, given, optional(asBool)],
      initialize,
    );
    m.method('get_coro()', 'Its coroutine.', [], (self) => self.coroutine);
    m.method('get_context()', 'The context that it runs in.', [], (self) => self.context);
    m.method('get_name()', 'Its name.', [], ({ label }) => (typeof label === 'number' ? `Task-${label}` : label));
    m.method('set_name(value, /)', 'Rename it.', [asValue], (self, name) => {
      self.label = str(name);
      return None;
    });
    m.method(
      'cancel(msg=None)',
      'Ask for a CancelledError inside the coroutine.',
      [optionalValue],
      (self, message = None) => self.requestCancel(message),
    );
    m.method('cancelling()', 'How many requests to cancel it stand.', [], (self) => self.cancelRequests);
    m.method('uncancel()', 'Withdraw one request to cancel it, and return how many are left.', [], (self) => {
      if (self.cancelRequests > 0 && --self.cancelRequests === 0) self.mustCancel = false;
      return self.cancelRequests;
    });
    m.method('get_stack(*, limit=None)', "A list of its coroutine's frames.", [optionalValue], (self, limit = None) =>
      helper('_task_get_stack', self, limit),
    );
    m.method(
      'print_stack(*, limit=None, file=None)',
      "Print its coroutine's frames.",
      [optionalValue, optionalValue],
      (self, limit = None, file = None) => helper('_task_print_stack', self, limit, file),
    );
    for (const name of ['set_result', 'set_exception']) {
      m.method(`${name}(value, /)`, 'Refused: only the coroutine finishes a task.', [asValue], () => {
        throw runtimeError(`Task does not support ${name} operation`);
      });
    }
    declareInternals(m);
  },
});
