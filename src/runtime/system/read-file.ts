import type { HostFailure } from '../../host/host.ts';
import { makeStr, S } from '../define/index.ts';
import { osError } from '../types/exceptions/index.ts';

const READING = { read: true, write: false, append: false, create: false, exclusive: false, truncate: false, mode: 0 };

/** The whole of one of the host's regular files. Raises OSError. */
export function readFile(path: string): Uint8Array {
  const { files } = S.interpreter.host;
  if (files === undefined) throw osError('ENOENT', makeStr(path));
  try {
    const file = files.open(path, READING);
    try {
      const data = new Uint8Array(file.status().size);
      let size = 0;
      for (let count = 1; count > 0 && size < data.length; size += count) count = file.read(data.subarray(size), size);
      return data.subarray(0, size);
    } finally {
      file.close();
    }
  } catch (failure) {
    const { code } = failure as Partial<HostFailure>;
    throw code === undefined ? failure : osError(code, makeStr(path));
  }
}
