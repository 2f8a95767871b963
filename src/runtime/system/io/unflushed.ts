/**
 * Without reference counts, nothing tells us that a program has dropped a file. So each file that holds data back is
 * listed here, and flushed at exit and whenever the program might look at the file system.
 */
import { Exc, rescue, S } from '../../define/index.ts';

export interface HoldsData {
  flush(): void;
}

const createList = (): Set<HoldsData> => new Set();

export function unflushedFiles(): Set<HoldsData> {
  return S.interpreter.state(createList);
}

/** A file that fails keeps its data, and reports the failure to its owner's next flush or close. */
export function flushOpenFiles(): void {
  const files = unflushedFiles();
  if (files.size === 0) return;
  for (const file of [...files]) {
    rescue(Exc.Exception, () => file.flush());
    files.delete(file);
  }
}
