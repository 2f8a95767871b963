/** `select`: waiting on socket pairs, which is how asyncio's event loop sleeps. */
import {
  asValue,
  call0,
  def,
  defineModule,
  Exc,
  intValue,
  isIterable,
  None,
  notImplementedError,
  optionalValue,
  PyList,
  toArray,
  tryGetAttr,
  tryToFloat,
  tupleOf,
  typeError,
  type Value,
  valueError,
} from '../../runtime/index.ts';
import { endpoints, waitUntil } from './pairs.ts';

function descriptorOf(object: Value): number {
  const fileno = intValue(object) === undefined ? tryGetAttr(object, 'fileno') : undefined;
  const descriptor = intValue(fileno === undefined ? object : call0(fileno));
  if (descriptor === undefined) {
    throw typeError(
      fileno === undefined ? 'argument must be an int, or have a fileno() method.' : 'fileno() returned a non-integer',
    );
  }
  if (descriptor < 0) throw valueError(`file descriptor cannot be a negative integer (${descriptor})`);
  return Number(descriptor);
}

/** Gives a function that lists the objects that are ready. */
function watch(objects: Value, condition: 'canReceive' | 'canSend' | undefined): () => Value[] {
  if (!isIterable(objects)) throw typeError('arguments 1-3 must be sequences');
  const items = toArray(objects);
  const watched = items.map((item) => {
    const endpoint = endpoints().get(descriptorOf(item));
    if (endpoint === undefined) throw notImplementedError('Voom can wait only on sockets from socket.socketpair()');
    return endpoint;
  });
  return () => items.filter((_, i) => condition !== undefined && watched[i][condition]);
}

function select(readers: Value, writers: Value, others: Value, timeout: Value = None): Value {
  const seconds = timeout === None ? Number.POSITIVE_INFINITY : tryToFloat(timeout);
  if (seconds === undefined) throw typeError('timeout must be a float or None');
  if (Number.isNaN(seconds)) throw valueError('Invalid value NaN (not a number)');
  if (seconds < 0) throw valueError('timeout must be non-negative');
  const lists = [watch(readers, 'canReceive'), watch(writers, 'canSend'), watch(others, undefined)];
  waitUntil(() => lists.some((ready) => ready().length > 0), seconds);
  return tupleOf(lists.map((ready) => new PyList(ready())));
}

export const selectModule = defineModule('select', 'Waits until sockets are ready.', (module) => {
  module.values({ error: Exc.OSError, PIPE_BUF: 4096 });
  module.functions(
    def(
      'select(rlist, wlist, xlist, timeout=None, /)',
      'Wait, and list the sockets that are ready.',
      [asValue, asValue, asValue, optionalValue],
      select,
    ),
  );
});
