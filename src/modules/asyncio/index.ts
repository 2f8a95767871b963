/** `_asyncio`: futures, tasks, and the record of what is running. */
import {
  asValue,
  callMethod,
  def,
  defineModule,
  type NativeFunction,
  None,
  noneOr,
  type PySet,
} from '../../runtime/index.ts';
import { futureType } from './future.ts';
import { asyncState, enterTask, eventLoop, leaveTask, runningLoop, swapCurrentTask } from './state.ts';
import { taskType } from './task.ts';

function registration(name: string, tasks: PySet): NativeFunction[] {
  return [
    def(`_register_${name}(task)`, 'Have all_tasks() list a task.', [asValue], (task) =>
      callMethod(tasks, 'add', task),
    ),
    def(`_unregister_${name}(task)`, 'Have all_tasks() forget a task.', [asValue], (task) =>
      callMethod(tasks, 'discard', task),
    ),
  ];
}

export const asyncioModule = defineModule('_asyncio', 'The fast side of asyncio.', (module) => {
  const state = asyncState();
  const { scheduledTasks, eagerTasks, currentTasks } = state;
  module.types(futureType, taskType);
  module.values({ _scheduled_tasks: scheduledTasks, _eager_tasks: eagerTasks, _current_tasks: currentTasks });
  module.functions(
    ...registration('task', scheduledTasks),
    ...registration('eager_task', eagerTasks),
    def('_enter_task(loop, task)', "Make a task the loop's current one.", [asValue, asValue], enterTask),
    def('_leave_task(loop, task)', "End a task's turn as the loop's current one.", [asValue, asValue], leaveTask),
    def('_swap_current_task(loop, task)', "Replace the loop's current task.", [asValue, asValue], swapCurrentTask),
    def(
      'current_task(loop=None)',
      'The task that is running, or None.',
      [noneOr(asValue)],
      (loop = runningLoop()) => currentTasks.get(loop) ?? None,
    ),
    def('get_running_loop()', 'The running event loop.', [], runningLoop),
    def('get_event_loop()', "The running event loop, or else the policy's.", [], eventLoop),
    def('_get_running_loop()', 'The running event loop, or None.', [], () => state.runningLoop),
    def('_set_running_loop(loop, /)', 'Record which event loop is running.', [asValue], (loop) => {
      state.runningLoop = loop;
      return None;
    }),
  );
});
