// The command's folder in the user's cache. What it holds is run, so nobody but the user may be able to write there.
import { existsSync, mkdirSync, readdirSync, rmSync, type Stats, statSync } from 'node:fs';
import { dirname, isAbsolute, join, resolve } from 'node:path';
import { checksum, engineIdentity } from './code-cache.ts';

const KEPT_MS = 30 * 24 * 60 * 60 * 1000;
const SUBFOLDER_NAME = /^node-[\w.-]+-[\da-f]{16}$/;
const WRITABLE_BY_OTHERS = 0o022;

function cacheRoot(): string | undefined {
  const { VOOM_CACHE_DIR: chosen, XDG_CACHE_HOME: xdg, LOCALAPPDATA: local, HOME: home } = process.env;
  if (chosen !== undefined) return chosen === '' ? undefined : resolve(chosen);
  const inHome = home && join(home, process.platform === 'darwin' ? 'Library/Caches' : '.cache');
  const base = (process.platform === 'win32' ? [local] : [xdg, inHome]).find((path) => path && isAbsolute(path));
  return base && join(base, 'voom');
}

/** Windows has no user ids, and keeps other users out of the profile by itself. */
const isOwn = ({ uid }: Stats): boolean => process.geteuid === undefined || uid === process.geteuid();

const isPrivate = (status: Stats): boolean =>
  status.isDirectory() && isOwn(status) && (process.geteuid === undefined || !(status.mode & WRITABLE_BY_OTHERS));

const hex = (value: number): string => value.toString(16).padStart(8, '0');

export interface CacheFolder {
  readonly path: string;
  readonly exists: boolean;
}

/** The subfolder for one installation under this Node. Undefined if there is to be none, or it can't be trusted. */
export function findCacheFolder(installation: string): CacheFolder | undefined {
  try {
    const root = cacheRoot();
    if (root === undefined) return undefined;
    const identity = hex(engineIdentity()) + hex(checksum(Buffer.from(installation)));
    const path = join(root, `node-${process.versions.node}-${identity}`);
    const status = statSync(path, { throwIfNoEntry: false });
    return status === undefined || isPrivate(status) ? { path, exists: status !== undefined } : undefined;
  } catch {
    return undefined;
  }
}

function removeOldSubfolders(root: string): void {
  for (const name of readdirSync(root).filter((name) => SUBFOLDER_NAME.test(name))) {
    const status = statSync(join(root, name));
    if (isOwn(status) && Date.now() - status.mtimeMs > KEPT_MS) rmSync(join(root, name), { recursive: true });
  }
}

/** Under `sudo` the home may be another user's, who could not remove what was made there. */
function isInForeignHome(path: string): boolean {
  let parent = path;
  while (!existsSync(parent) && parent !== dirname(parent)) parent = dirname(parent);
  const status = statSync(parent);
  return !isOwn(status) && !(status.mode & WRITABLE_BY_OTHERS);
}

/** Makes the folder if need be, and tells whether it is fit to save in. */
export function prepareCacheFolder({ path, exists }: CacheFolder): boolean {
  if (exists) return true;
  try {
    if (isInForeignHome(path)) return false;
    mkdirSync(path, { recursive: true, mode: 0o700 });
    removeOldSubfolders(dirname(path));
    return isPrivate(statSync(path));
  } catch {
    return false;
  }
}
