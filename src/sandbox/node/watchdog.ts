/**
 * A second thread in the guest's process, which works even while the first is deep in one operation of the engine.
 * It passes on interrupts, and ends the process when the host has gone or when memory has got far past its limit.
 */

/** V8 says so too, when it aborts. */
export const OUT_OF_MEMORY = 'out of memory';

export interface WatchdogSettings {
  /** Its one item is the latest run that the host has interrupted. */
  readonly interrupted: Int32Array;
  readonly mostResidentBytes: number;
  readonly lastWords: string;
}

/** Its text is the thread's script, so it may refer to nothing else. */
export function watch(load: NodeJS.Require): void {
  const CONTROL_PIPE = 3;
  const CHECK_INTERVAL_MS = 10;
  const { interrupted, mostResidentBytes, lastWords } = load('node:worker_threads').workerData as WatchdogSettings;
  const { Socket } = load('node:net') as typeof import('node:net');
  const die = (): boolean => process.kill(process.pid, 'SIGKILL');
  new Socket({ fd: CONTROL_PIPE })
    .on('data', (data) => Atomics.store(interrupted, 0, new Int32Array(new Uint8Array(data.subarray(-4)).buffer)[0]))
    .on('error', die)
    .on('end', die);
  setInterval(() => {
    if (process.memoryUsage.rss() < mostResidentBytes) return;
    load('node:fs').writeSync(2, lastWords);
    die();
  }, CHECK_INTERVAL_MS);
}
