/**
 * A second thread in the guest's process, which works even while the first is deep in one operation of the engine.
 * It passes on interrupts, and ends the process when the host has gone or when memory has got far past its limit.
 */

/** V8 says so too, when it aborts. */
export const OUT_OF_MEMORY = 'out of memory';

export interface WatchdogSettings {
  /** Its one item is the latest run that the host has interrupted, or negative when the process must end. */
  readonly interrupted: Int32Array;
  readonly mostResidentBytes: number;
  readonly lastWords: string;
}

/** Its text is the thread's script, so it may refer to nothing else. */
export function watch(load: NodeJS.Require): void {
  const CONTROL_PIPE = 3;
  const CHECK_INTERVAL_MS = 10;
  const { interrupted, mostResidentBytes, lastWords } = load('node:worker_threads').workerData as WatchdogSettings;
  const fs = load('node:fs') as typeof import('node:fs');
  const { Socket } = load('node:net') as typeof import('node:net');
  const die = (): void => {
    // Deno forbids the kill. There the first thread ends the process, when it next looks for an interrupt.
    Atomics.store(interrupted, 0, -1);
    try {
      process.kill(process.pid, 'SIGKILL');
    } catch {}
  };
  // Bun can't make a socket of a descriptor.
  const control: NodeJS.EventEmitter = process.versions.bun
    ? fs.createReadStream('', { fd: CONTROL_PIPE })
    : new Socket({ fd: CONTROL_PIPE });
  control
    .on('data', (data: Buffer) =>
      Atomics.store(interrupted, 0, new Int32Array(new Uint8Array(data.subarray(-4)).buffer)[0]),
    )
    .on('error', die)
    .on('end', die);
  setInterval(() => {
    if (process.memoryUsage.rss() < mostResidentBytes) return;
    fs.writeSync(2, lastWords);
    die();
  }, CHECK_INTERVAL_MS);
}
