// V8 aborts the process when its heap is full, so a program has to get its MemoryError well before that.

import { builtinModule } from './builtin-modules.ts';
import { runtime } from './runtime.ts';

const MEGABYTE = 1 << 20;
/** No heap is so small that this much needs a closer look. */
const SURELY_FITS = 16 * MEGABYTE;
/** The rest is for the collector, and for an array that is copied as it grows. */
const USABLE_SHARE = 0.7;
/** Part of V8's limit, but no place for what stays alive. */
const YOUNG_GENERATION = 48 * MEGABYTE;
const ROUTINE_CHECK_INTERVAL_S = 0.02;
/** What a program may add, after a refusal, while it handles the error. */
const GRACE = 8 * MEGABYTE;

const PRESSURE_BYTES = 32 * MEGABYTE;
const MOST_PRESSURE_STEPS = 64;
/** After this many buffers, an object has left the young generation, and only a full collection frees it. */
const AGING_STEPS = 4;

/** Deno can't turn `gc` on once it has started. But V8 collects when enough buffers are held, even untouched ones. */
function collectByPressure(): void {
  const held: object[] = [{}];
  const witness = new WeakRef(held[0]);
  try {
    for (let step = 0; step < MOST_PRESSURE_STEPS && witness.deref() !== undefined; step++) {
      if (step === AGING_STEPS) held.shift();
      releaseWeakTargets();
      held.push(new ArrayBuffer(PRESSURE_BYTES));
    }
  } catch {
    // V8 collects before it refuses a buffer.
  }
}

function findCollector(): () => void {
  const { Bun, gc } = globalThis as { Bun?: { gc(isSynchronous: boolean): void }; gc?: () => void };
  if (runtime === 'bun') return () => Bun?.gc(true);
  if (runtime === 'deno') return gc ?? collectByPressure;
  builtinModule('node:v8').setFlagsFromString('--expose-gc');
  const exposed = builtinModule('node:vm').runInNewContext('gc') as () => void;
  // V8 accepts a code cache only under the flags that it was made with.
  builtinModule('node:v8').setFlagsFromString('--no-expose-gc');
  return exposed;
}

let collector: (() => void) | undefined;

function collect(): void {
  collector ??= findCollector();
  collector();
}

/** While V8 optimises a closure in the background, it keeps alive all that the closure has captured. */
function waitForOptimiser(): void {
  const { setFlagsFromString } = builtinModule('node:v8');
  const wasAllowed = process.execArgv.some((flag) => /^--allow[-_]natives[-_]syntax$/.test(flag));
  setFlagsFromString('--allow-natives-syntax');
  try {
    builtinModule('node:vm').runInThisContext('%FinalizeOptimization()');
  } catch (failure) {
    // A release of V8 may lack the function.
    if (!(failure instanceof SyntaxError)) throw failure;
  } finally {
    if (!wasAllowed) setFlagsFromString('--no-allow-natives-syntax');
  }
}

/** For finding out which objects have died. */
export function collectGarbage(): void {
  if (runtime === 'node') waitForOptimiser();
  collect();
}

let checkpoint: (() => void) | undefined;

/** V8 lets go of them after it drains a microtask queue, and a context with a queue of its own can do that at any time. */
export function releaseWeakTargets(): void {
  if (checkpoint === undefined) {
    const { createContext, Script } = builtinModule('node:vm');
    const context = createContext({}, { microtaskMode: 'afterEvaluate' });
    const nothing = new Script('');
    checkpoint = () => nothing.runInContext(context);
  }
  checkpoint();
}

function bytesInUse(): number {
  // Bun walks its whole heap for V8's statistics. Its own two figures overlap, so they can't be added.
  if (runtime === 'bun') {
    const { heapUsed, external } = process.memoryUsage();
    return Math.max(heapUsed, external);
  }
  const { used_heap_size, external_memory } = builtinModule('node:v8').getHeapStatistics();
  return used_heap_size + external_memory;
}

/** Makes a host's `hasMemory`. A limit applies to what the whole thread has gained since it was first checked. */
export function memoryGauge(): (bytes: number, limit?: number) => boolean {
  let baseline: number | undefined;
  let nextRoutineCheck = process.uptime() + ROUTINE_CHECK_INTERVAL_S;
  let refusedAt = 0;

  function withinLimit(bytes: number, limit: number): boolean {
    const used = bytesInUse();
    baseline ??= used;
    return used - baseline + bytes <= limit;
  }

  function withinHeap(bytes: number): boolean {
    // Bun's engine has no limit on its heap.
    if (runtime === 'bun') return true;
    const used = process.memoryUsage().heapUsed;
    if (used + bytes < Math.max(SURELY_FITS, refusedAt + GRACE)) return true;
    const { heap_size_limit } = builtinModule('node:v8').getHeapStatistics();
    return used + bytes < Math.max(heap_size_limit - YOUNG_GENERATION, heap_size_limit / 4) * USABLE_SHARE;
  }

  return (bytes, limit) => {
    if (bytes === 0 && limit === undefined) {
      if (process.uptime() < nextRoutineCheck) return true;
      nextRoutineCheck = process.uptime() + ROUTINE_CHECK_INTERVAL_S;
    }
    const fits = (): boolean => (limit === undefined ? withinHeap(bytes) : withinLimit(bytes, limit));
    if (fits()) return true;
    releaseWeakTargets();
    // The memory of dead buffers is given back in the background, and surely only by the next collection.
    for (let collections = limit === undefined ? 1 : 2; collections > 0; collections--) {
      collect();
      if (fits()) return true;
    }
    refusedAt ||= limit === undefined ? process.memoryUsage().heapUsed : 0;
    return false;
  };
}
