/** How the host writes paths. Windows takes both kinds of slash, and Python writes backslashes there. */
import { S } from '../define/index.ts';

export const isWindows = (): boolean => S.interpreter.host.isWindows === true;

/** The path of `name` in `folder`, which may end with a separator. */
export function pathIn(folder: string, name: string): string {
  if (isWindows()) return /[/\\:]$/.test(folder) ? folder + name : `${folder}\\${name}`;
  return folder.endsWith('/') ? folder + name : `${folder}/${name}`;
}

/** The index of the last separator in a path, or -1. */
export function lastSeparator(path: string): number {
  return Math.max(path.lastIndexOf('/'), isWindows() ? path.lastIndexOf('\\') : -1);
}

/** What Python is shown for a path within the library, where slashes part the folders on every host. */
export function libraryFile(root: string, path: string): string {
  return /^(?:[A-Za-z]:|\\)\\/.test(root) ? `${root}\\${path.replaceAll('/', '\\')}` : `${root}/${path}`;
}
